"""The questions whose results come one at a time."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar

from . import _native
from ._errors import Outcome, whole
from ._results import Biclique, HasSides
from ._settings import Kind, Run, Settings
from ._tables import Table, Tabular

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

T = TypeVar("T")
U = TypeVar("U")


class Listing(Iterator[T], Tabular):
    """An iterator over results that are found as it is read, in bounded memory.

    The search runs on a thread of its own, and stops when the listing is closed or dropped. After a timeout it
    gives what it has found, and then raises `TimedOut`. The methods that give a table take all results that have not
    been read yet.
    """

    def __init__(self, question: str, source: object, settings: Mapping[str, Any]) -> None:
        run, self._question = Run(question, source, settings), question
        self._native = _native.Listing(run.native, run.options, (*run.graph._sides, run.graph.labels))
        self._run = run

    def __next__(self) -> T:
        try:
            result: T = next(self._native)
        except BaseException as error:
            self._run.close()
            if isinstance(error, StopIteration):
                whole(self.outcome, None)
            raise
        return result

    @property
    def outcome(self) -> Outcome | None:
        """How the search ended, or None until all results have been read."""
        return self._native.outcome

    def close(self) -> None:
        """Stops the search. So does the end of a `with` block."""
        self._native.close()
        self._run.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        # Ends the line of a progress bar.
        if hasattr(self, "_run"):
            self._run.close()

    def __repr__(self) -> str:
        return f"<mib.Listing of {self._question}: {self.outcome or 'not read to its end'}>"

    def _table(self) -> Table:
        with self._run:
            return Table.of(self._native.rest(), self._run.graph._all_labels)

    def _converted(self, convert: Callable[[Table], U]) -> U:
        result = super()._converted(convert)
        return whole(self.outcome, result)


class BicliqueListing(Listing[Biclique], HasSides):
    """A `Listing` of `(left, right)`.

    >>> mib.enumerate({"Ann": ["zoo", "park"]}).to_frame()
         left        right  left_size  right_size
    0  (Ann,)  (zoo, park)          1           2
    >>> mib.enumerate({"Ann": ["zoo", "park"]}).to_frame(long=True)
       biclique   side vertex
    0         0   left    Ann
    1         0  right    zoo
    2         0  right   park
    """


class ItemsetListing(Listing[tuple[tuple[Any, ...], int]]):
    """A `Listing` of `(items, support)`. Its tables have the columns "items" and "support"."""

    def _table(self) -> Table:
        return super()._table().renamed(rows="support")


class Rule(NamedTuple):
    """The rows that have all items of the antecedent tend to have those of the consequent.

    rows, antecedent_rows, consequent_rows
        How many rows have both parts, and each.
    confidence
        The share of the antecedent's rows that have the consequent.
    lift, leverage
        The share of the rows with both parts, divided by and less the share that chance would give.
    conviction
        How many times as often the rule would fail by chance as it does. It is infinite if it never fails.
    """

    antecedent: tuple[Any, ...]
    consequent: tuple[Any, ...]
    rows: int
    antecedent_rows: int
    consequent_rows: int
    confidence: float
    lift: float
    leverage: float
    conviction: float


class RuleListing(Listing[Rule]):
    """A `Listing` of `Rule`, whose fields are the columns of its tables."""

    def __next__(self) -> Rule:
        return Rule._make(super().__next__())


def enumerate(graph: object, **settings: Unpack[Settings]) -> BicliqueListing:
    """Lists each maximal induced biclique once, as two tuples of labels, in no particular order.

    `graph` is anything that `Graph` takes, and `Settings` has the other arguments.

    >>> square_with_tail = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)]
    >>> sorted(sorted(sides) for sides in mib.enumerate(square_with_tail))
    [[(0, 2), (1, 3)], [(0, 2, 4), (3,)]]
    """
    return BicliqueListing("enumerate", graph, settings)


def itemsets(
    graph: object, *, kind: Kind = "closed", top: int | None = None, **settings: Unpack[Settings]
) -> ItemsetListing:
    """Lists the itemsets of a table of transactions, as `(items, support)`.

    `min_left` is the least support, and `max_right` the most items. Of those that are "frequent", one is "closed" if
    any further item would lose a row, and "maximal" if that would leave too few. The closed ones are the bicliques of
    `enumerate` without their rows. With `top` it gives only those with the most rows, in that order.

    >>> baskets = [["tea", "milk"], ["tea", "milk", "jam"], ["tea"]]
    >>> sorted(mib.itemsets(baskets, format="baskets", min_left=2))
    [(('tea',), 3), (('tea', 'milk'), 2)]
    """
    return ItemsetListing("itemsets", graph, {**settings, "kind": kind, "top": top})


def rules(
    graph: object,
    *,
    min_confidence: float | None = None,
    min_lift: float | None = None,
    consequent: Iterable[Hashable] | Hashable = None,
    max_consequent: int = 1,
    non_redundant: bool = False,
    top: int | None = None,
    by: Literal["lift", "confidence", "rows"] = "lift",
    **settings: Unpack[Settings],
) -> RuleListing:
    """Lists the association rules of a table of transactions. The bounds apply to the itemset of both parts.

    Consequents are taken from the items of `consequent`, if that is given. `non_redundant` leaves out a rule if one
    with a part of its antecedent is at least as confident. With `top` it gives only the best, in order.

    >>> baskets = [["tea", "milk"], ["tea", "milk"], ["tea"], ["jam"]]
    >>> [rule[:3] for rule in mib.rules(baskets, format="baskets", min_confidence=0.8)]
    [(('milk',), ('tea',), 2)]
    """
    own = {"min_confidence": min_confidence, "min_lift": min_lift, "non_redundant": non_redundant}
    own |= {"max_consequent": max_consequent, "top": top}
    return RuleListing("rules", graph, {**settings, **own, "consequent": consequent, "by": by})


def crossing(graph: object, members: Iterable[Hashable], **settings: Unpack[Settings]) -> BicliqueListing:
    """The paper's MCB: lists the maximal induced bicliques that have their left side in the independent set
    `members` and their right side outside it.

    >>> sorted(mib.crossing([("a", "x"), ("a", "y"), ("x", "y")], ["a"]))
    [(('a',), ('x',)), (('a',), ('y',))]
    """
    return BicliqueListing("crossing", graph, {**settings, "set": members})


def independent_sets(graph: object, **settings: Unpack[Settings]) -> Listing[tuple[Any, ...]]:
    """Lists the maximal sets of vertices without an edge inside. `min_left` and `max_left` bound their size.

    >>> sorted(mib.independent_sets([("a", "b"), ("b", "c")]))
    [('a', 'c'), ('b',)]
    """
    return Listing("independent_sets", graph, settings)
