"""The examples in the docstrings and in the manual give what they show."""

import doctest
import re
import shutil
from pathlib import Path

import pytest

import mib

ROOT = Path(__file__).resolve().parents[3]
PAGES = [
    page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if "```pycon" in page.read_text()
]


def check(tests):
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    results = [runner.run(test) for test in tests]
    assert sum(result.attempted for result in results) > 0 and not any(result.failed for result in results)


def test_docstrings():
    finder = doctest.DocTestFinder(recurse=False)
    things = [mib, *(getattr(mib, name) for name in mib.__all__)]
    things += [
        member
        for thing in things
        if isinstance(thing, type)
        for member in vars(thing).values()
        if callable(member)
    ]
    documented = [thing for thing in things if ">>>" in (thing.__doc__ or "")]
    check(test for thing in documented for test in finder.find(thing, globs={"mib": mib}))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(), re.DOTALL))
    check([doctest.DocTestParser().get_doctest(examples, {}, page.name, str(page), 0)])


def test_the_page_for_python_is_among_them():
    assert ROOT / "docs/python.md" in PAGES
