"""The maximal induced bicliques of a graph or a table.

A *biclique* is two groups of vertices with every edge between them. It is *induced* when neither group has an
edge inside, and *maximal* when no vertex can join it. In a table it is a block of rows and columns that is all ones.

>>> import mib
>>> visits = {"Ann": ["zoo", "park"], "Bo": ["zoo", "park"], "Cy": ["park"]}
>>> mib.count(visits)
2
>>> for people, places in mib.enumerate(visits, min_right=2):
...     print(people, places)
('Ann', 'Bo') ('zoo', 'park')

`Graph` says what the functions take as a graph, and `Settings` what else they take.
"""

from . import _native
from ._errors import Cancelled, FormatError, Outcome, PartialError, PartialWarning, SettingError, TimedOut
from ._graph import Graph, generate
from ._listing import (
    BicliqueListing,
    ItemsetListing,
    Listing,
    Rule,
    RuleListing,
    crossing,
    enumerate,
    independent_sets,
    itemsets,
    rules,
)
from ._mlxtend import itemsets_frame, rules_frame
from ._questions import blocks, count, count_by_size, cover, draw, estimate, largest, oct, sample
from ._results import (
    Arrays,
    Biclique,
    Bicliques,
    Blocks,
    Cover,
    Estimate,
    Largest,
    Picture,
    SizeCounts,
    Transversal,
)
from ._settings import Settings
from ._sources.common import Column, Reading, Row

__version__: str = _native.VERSION

__all__ = [
    "Arrays",
    "Biclique",
    "BicliqueListing",
    "Bicliques",
    "Blocks",
    "Cancelled",
    "Column",
    "Cover",
    "Estimate",
    "FormatError",
    "Graph",
    "ItemsetListing",
    "Largest",
    "Listing",
    "Outcome",
    "PartialError",
    "PartialWarning",
    "Picture",
    "Reading",
    "Row",
    "Rule",
    "RuleListing",
    "SettingError",
    "Settings",
    "SizeCounts",
    "TimedOut",
    "Transversal",
    "blocks",
    "count",
    "count_by_size",
    "cover",
    "crossing",
    "draw",
    "enumerate",
    "estimate",
    "generate",
    "independent_sets",
    "itemsets",
    "itemsets_frame",
    "largest",
    "oct",
    "rules",
    "rules_frame",
    "sample",
]

# Tracebacks and pickles then use the public names, which outlast the layout of the package.
for _name in __all__:
    if getattr(globals()[_name], "__module__", "").startswith("mib._"):
        globals()[_name].__module__ = __name__
