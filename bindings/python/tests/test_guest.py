"""Partial results, interrupts, threads and processes."""

import gc
import multiprocessing
import os
import pickle
import resource
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path

import networkx as nx
import pytest

import mib
from common import by_cliques, noise, unordered, windmill

ENDLESS, HARD = mib.Graph(windmill(60)), mib.Graph(noise())
KARATE = mib.Graph(nx.karate_club_graph())
DENSE = mib.Graph(nx.gnp_random_graph(200, 0.5, 1))
# Python warns of a fork beside other threads, which is what these tests are about.
forks = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


def own_threads():
    """Those of Polars and Arrow come and go as they please, and those of an earlier test may still be ending."""
    found = set()
    for task in Path("/proc/self/task").iterdir():
        with suppress(FileNotFoundError, ProcessLookupError):
            if (task / "comm").read_text() == "mib\n":
                found.add(task.name)
    return found


def wait_until(holds):
    """However slow the machine is. Only a fault waits to the end."""
    assert any(holds() or time.sleep(0.01) for _ in range(30_000))


def given_more_time(holds):
    """Whether something holds under a timeout, if that is long enough for this machine."""
    return any(holds(0.02 * 4**doublings) for doublings in range(6))


def test_a_listing_is_lazy_and_can_be_dropped():
    before, peak = own_threads(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    for _ in range(20):
        listing = mib.enumerate(ENDLESS, threads=2)
        assert len(set(islice(listing, 1000))) == 1000
    time.sleep(0.5)
    assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - peak < 50_000
    assert own_threads() - before
    gc.disable()
    del listing
    wait_until(lambda: own_threads() <= before)
    gc.enable()
    with mib.independent_sets(ENDLESS) as listing:
        next(listing)
    with pytest.raises(ValueError, match="closed before its end"):
        next(listing)


def test_a_listing_that_another_thread_reads_says_so():
    stop, ends, reports = threading.Event(), [], []
    listing = mib.enumerate(
        HARD, min_left=15, min_right=15, cancel=stop, progress=lambda *report: reports.append(report)
    )
    reader = threading.Thread(target=lambda: ends.append(pytest.raises(mib.Cancelled, next, listing)))
    reader.start()
    wait_until(lambda: len(reports) > 1)
    try:
        for use in (listing.close, listing.to_numpy, listing.__next__):
            with pytest.raises(ValueError, match="another thread"):
                use()
        assert listing.outcome is None
    finally:
        stop.set()
        reader.join()
    assert ends and listing.outcome == "cancelled"


def test_a_partial_result_never_looks_complete():
    def is_listed(timeout):
        listing, seen = mib.enumerate(ENDLESS, timeout=timeout), []
        for _ in range(2):
            with pytest.raises(TimeoutError, match="partial"):
                seen.extend(listing)
        return seen and listing.outcome == "timed out"

    def partial(ask, *arguments, **settings):
        return pickle.loads(
            pickle.dumps(pytest.raises(mib.TimedOut, ask, *arguments, **settings).value)
        ).partial

    assert given_more_time(is_listed)
    for bulk in (mib.BicliqueListing.to_frame, mib.BicliqueListing.to_numpy):
        assert given_more_time(
            lambda timeout, bulk=bulk: len(partial(bulk, mib.enumerate(ENDLESS, timeout=timeout)).left)
        )
    for ask in (mib.count_by_size, mib.sample):
        partial(ask, HARD, timeout=0.05)
    assert given_more_time(lambda timeout: partial(mib.count, HARD, timeout=timeout) > 0)
    with pytest.warns(mib.PartialWarning, match="lower bound"):
        assert mib.estimate(HARD, timeout=0).is_lower_bound
    for ask in (mib.largest, mib.cover, lambda graph, **settings: mib.oct(graph, exact=True, **settings)):
        with pytest.warns(mib.PartialWarning, match="best"):
            found = next(filter(None, (ask(DENSE, timeout=0.1 * 4**more) for more in range(5))))
        assert (
            found
            and not found.is_complete
            and "PARTIAL (timed out)" in repr(pickle.loads(pickle.dumps(found)))
        )
    listing = mib.enumerate(ENDLESS, limit=3)
    assert (listing.outcome, len(list(listing)), listing.outcome) == (None, 3, "limit reached")


def read_for_ever():
    with subprocess.Popen(["yes", "a b"], stdout=subprocess.PIPE) as source:
        try:
            mib.Graph(f"/dev/fd/{source.stdout.fileno()}")
        except KeyboardInterrupt:
            # The source ends only once the reader has closed its end of the pipe too.
            source.stdout.close()
            source.wait()
            raise


def test_a_lack_of_memory_is_an_error():
    program = """if True:
        import mib, resource
        graph = mib.Graph([edge for i in range(60) for edge in [(-1, 2 * i), (-1, 2 * i + 1), (2 * i, 2 * i + 1)]])
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 2**28,) * 2)
        try:
            list(mib.enumerate(graph))
        except MemoryError:
            print(len(list(mib.enumerate(graph, limit=3))))
    """
    assert (
        subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
        == "3\n"
    )


LONG_CALLS = [
    lambda **settings: mib.count(HARD, threads=2, **settings),
    lambda **settings: mib.estimate(HARD, **settings),
    lambda **settings: mib.sample(HARD, **settings),
    lambda **settings: list(mib.enumerate(HARD, min_left=15, min_right=15, **settings)),
    lambda **settings: all(mib.enumerate(ENDLESS, **settings)),
    lambda **settings: mib.enumerate(HARD, min_left=15, min_right=15, **settings).to_numpy(),
]


@pytest.mark.parametrize(
    "call",
    [
        *LONG_CALLS,
        lambda: mib.largest(HARD),
        lambda: mib.cover(HARD),
        lambda: mib.oct(DENSE, exact=True),
        read_for_ever,
    ],
)
def test_ctrl_c(call):
    """The thread that sends the signal also shows that the GIL is free."""
    before, handler = own_threads(), signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.15, os.kill, (os.getpid(), signal.SIGINT)).start()
        call()
    signal.signal(signal.SIGINT, handler)
    wait_until(lambda: own_threads() <= before)


@pytest.mark.parametrize("call", LONG_CALLS)
def test_cancel_and_a_failing_report(call):
    event = threading.Event()
    threading.Timer(0.05, event.set).start()
    with pytest.raises(mib.Cancelled):
        call(cancel=event)
    with pytest.raises(ZeroDivisionError):
        call(progress=lambda fraction, bicliques: 1 / 0)


def test_progress(capsys):
    reports = []
    assert mib.count(KARATE, progress=lambda *report: reports.append(report)) == 68
    assert reports[-1] == (1, 68)
    assert len(list(mib.enumerate(KARATE, progress=True))) == 68
    assert "[########################] 100%  68 bicliques" in capsys.readouterr().err

    def is_redrawn(timeout):
        pytest.raises(mib.TimedOut, mib.count, HARD, progress=True, timeout=timeout)
        line = capsys.readouterr().err
        return line.count("\r[") > 1 and line.endswith("\n")

    assert given_more_time(is_redrawn)


def test_a_notebook_shows_the_bar_and_the_picture():
    from jupyter_client.manager import start_new_kernel

    manager, client = start_new_kernel()
    shown = {}
    try:
        code = "import mib; mib.draw([('a', 'b')], progress=True)"
        client.execute_interactive(
            code, timeout=60, output_hook=lambda message: shown.update(message["content"].get("data", {}))
        )
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert "<progress" in shown["text/html"] and shown["image/svg+xml"].startswith("<svg")


def list_shard(graph, index):
    return list(mib.enumerate(graph, shard=(index, 5), threads=2)), mib.count(graph, shard=(index, 5))


@forks
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_shards_under_multiprocessing(method):
    graph = nx.gnp_random_graph(40, 0.2, 1)
    built = mib.Graph(graph)
    with mib.enumerate(ENDLESS, threads=2) as running, multiprocessing.get_context(method).Pool(2) as pool:
        parts = pool.starmap_async(list_shard, [(built, index) for index in range(5)]).get(60)
        assert next(running)
    assert all(len(listed) == count > 0 for listed, count in parts)
    assert unordered(chain.from_iterable(listed for listed, _ in parts)) == by_cliques(graph)


@forks
def test_a_listing_does_not_hang_the_child_of_a_fork():
    listings = [mib.enumerate(ENDLESS), mib.enumerate(ENDLESS)]

    def child():
        with pytest.raises(RuntimeError, match="fork"):
            next(listings[0])
        listings.clear()
        assert mib.count(KARATE, threads=2) == 68

    process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
    process.start()
    process.join(30)
    assert process.exitcode == 0 and next(listings[0])


def test_a_stored_graph_keeps_opening():
    """The file was written by release 0.2.0. It is never to be written again."""
    two_mode, triangle = pickle.loads((Path(__file__).parent / "graphs.pickle").read_bytes())
    assert (two_mode.edges(), two_mode.row_count) == ([("Ann", "zoo"), ("Ann", 7), ((1, 2), 7)], 2)
    assert mib.count(triangle, algorithm="oct-mib") == 3


def test_the_command(tmp_path):
    command = Path(sys.executable).with_name("mib")
    done = subprocess.run(
        [command, "list", "-", "-q"], input="a b\nb c\n", text=True, capture_output=True, check=True
    )
    assert sorted(done.stdout.split()) == ["a", "b", "c", "|"]
    assert (
        subprocess.run(
            [command, "count", tmp_path / os.fsdecode(b"\xff")], capture_output=True, check=False
        ).returncode
        == 1
    )
    (tmp_path / "hard").write_text("".join(f"r{row} c{column}\n" for row, column in HARD.edges()))
    with subprocess.Popen(
        [command, "count", tmp_path / "hard"], stderr=subprocess.PIPE, text=True
    ) as process:
        assert "read" in process.stderr.readline()
        time.sleep(0.2)
        process.send_signal(signal.SIGINT)
        said = process.stderr.read()
    assert process.returncode == 130 and "partial" in said and "Traceback" not in said
