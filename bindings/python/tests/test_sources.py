"""Each kind of input is read rightly, or refused with the argument that settles it."""

import io
import pickle
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import mib

CELLS = np.array([[1, 1, 0, 0], [1, 1, 1, 0], [0, 0, 1, 1]])
NUMBERED = [tuple(cell) for cell in np.argwhere(CELLS).tolist()]
FRAME = pd.DataFrame(CELLS, index=["Ann", "Bo", "Cy"], columns=list("wxyz"))
NAMED = [(FRAME.index[row], FRAME.columns[column]) for row, column in NUMBERED]
VISITS = pd.DataFrame(NAMED, columns=["who", "where"])
GAPS = FRAME.where(FRAME == 1)
RATINGS = (FRAME * 3 + 1).stack().rename_axis(["who", "where"]).reset_index(name="stars")
PATH = [(1, 2), (2, 3), (3, 4)]
OTHER_FRAMES = [pl.from_pandas, pa.Table.from_pandas, lambda frame: frame.to_dict("records")]


def bipartite(make):
    graph = nx.Graph([edge[::-1] for edge in NAMED])
    nx.set_node_attributes(graph, {node: int(node in FRAME.columns) for node in graph}, "bipartite")
    return make(graph)


def as_igraph(graph):
    graph = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    graph.vs["type"] = [bool(kind) for kind in graph.vs["bipartite"]]
    return graph


@pytest.mark.parametrize(
    ("source", "reading", "edges"),
    [
        *((CELLS.astype(kind), {}, NUMBERED) for kind in (bool, np.int8, np.float32, object, ">i4")),
        *((make(CELLS), {}, NUMBERED) for make in (np.asfortranarray, np.ndarray.tolist, pd.DataFrame)),
        *(
            (sparse.coo_array(CELLS).asformat(kind), {}, NUMBERED)
            for kind in ("coo", "csr", "csc", "lil", "dok", "dia", "bsr")
        ),
        (CELLS * -7, {}, NUMBERED),
        (CELLS[:, :2], {}, [edge for edge in NUMBERED if edge[1] < 2]),
        (np.where(CELLS, 0.7, 0.6).astype(np.float32), {"keep": ">=0.7"}, NUMBERED),
        (np.ma.masked_equal(CELLS, 0), {"keep": "present"}, NUMBERED),
        (sparse.coo_matrix(([1, -1, 0, 2], ([0, 0, 1, 1], [0, 0, 0, 1]))), {}, [(1, 1)]),
        (sparse.csr_array(([2, 2, 3], [0, 0, 1], [0, 3]), shape=(1, 2)), {"keep": ">3"}, [(0, 0)]),
        (np.array(NUMBERED), {"format": "edges", "two_mode": True}, NUMBERED),
        (np.array(NAMED), {"two_mode": True}, NAMED),
        (iter(NAMED), {"two_mode": True}, NAMED),
        (pd.MultiIndex.from_tuples(NAMED), {"two_mode": True}, NAMED),
        ([[0, 1], {0, 1, 2}, (2, 3)], {"format": "baskets"}, NUMBERED),
        ({"Ann": list("wx"), "Bo": set("wxy"), "Cy": Counter(y=2, z=1, w=0)}, {}, NAMED),
        (VISITS.groupby("who")["where"].unique(), {}, NAMED),
        *(
            (FRAME.astype(kind), {}, NAMED)
            for kind in (int, bool, object, "boolean", "Int8", "category", pd.SparseDtype(bool, False))
        ),
        (FRAME.astype({"w": bool, "x": float}), {}, NAMED),
        (FRAME.reset_index(), {}, NAMED),
        (
            FRAME.set_axis([7, 8, 9]).reset_index(),
            {"format": "matrix"},
            [(7 + r, "wxyz"[c]) for r, c in NUMBERED],
        ),
        (FRAME.rename(columns={"w": "from", "x": "to"}).loc[["Ann"]], {}, [("Ann", "from"), ("Ann", "to")]),
        (FRAME, {"columns": ["y", "z"]}, [edge for edge in NAMED if edge[1] >= "y"]),
        (pd.crosstab(VISITS["who"], VISITS["where"]) * 5, {}, NAMED),
        (FRAME * 5, {}, NAMED),
        (GAPS, {"keep": "nonzero"}, NAMED),
        (GAPS.astype(pd.SparseDtype(float)), {"keep": "nonzero"}, NAMED),
        (
            GAPS.assign(w=["a", "b", None], x=pd.to_datetime(["2020", "2021", None])),
            {"keep": "present"},
            NAMED,
        ),
        (VISITS, {"two_mode": True}, NAMED),
        (FRAME.assign(note="text"), {"format": "matrix"}, NAMED),
        (pd.DataFrame(PATH, columns=["user_id", "item_id"]), {}, PATH),
        (pd.crosstab(VISITS["who"], VISITS["where"], margins=True), {}, NAMED),
        (VISITS.set_axis(list("abcdefg")), {"two_mode": True}, NAMED),
        (VISITS.groupby("who")["where"].agg(list).reset_index(), {}, NAMED),
        (VISITS.groupby("who")["where"].agg(";".join).reset_index(), {"split": ";"}, NAMED),
        (pd.DataFrame(CELLS * [[2], [3], [4]]), {"format": "matrix"}, NUMBERED),
        (FRAME.assign(v=1), {"exclude": ["v"]}, NAMED),
        *((make(VISITS), {"two_mode": True}, NAMED) for make in OTHER_FRAMES),
        *((make(FRAME.reset_index()), {}, NAMED) for make in OTHER_FRAMES),
        *((make(VISITS.groupby("who")["where"].agg(list).reset_index()), {}, NAMED) for make in OTHER_FRAMES),
        (VISITS.astype("category"), {"two_mode": True}, NAMED),
        (RATINGS, {"columns": ["who", "where", "stars"], "keep": ">=3", "two_mode": True}, NAMED),
        (bipartite(nx.Graph), {}, NAMED),
        (bipartite(nx.MultiGraph), {}, NAMED),
        (bipartite(as_igraph), {}, NAMED),
        (io.StringIO(FRAME.to_csv()), {}, NAMED),
        (
            io.BytesIO(RATINGS.to_csv(sep=";").encode()),
            {"columns": ["who", 3, "stars"], "keep": ">1", "two_mode": True},
            NAMED,
        ),
    ],
)
def test_two_mode(source, reading, edges):
    graph = mib.Graph(source, **reading)
    assert graph.row_count is not None and sorted(graph.edges()) == edges
    assert {type(label) for label in graph.labels} <= {int, str}
    copy = pickle.loads(pickle.dumps(graph))
    assert (copy.edges(), copy.labels, repr(copy)) == (graph.edges(), graph.labels, repr(graph))


@pytest.mark.parametrize(
    ("source", "reading"),
    [
        (PATH + [(2, 1), (3, 3)], {}),
        ([(*edge, 0.5) for edge in PATH], {"format": "edges"}),
        (nx.Graph(PATH), {}),
        (nx.Graph(PATH).edges, {}),
        (nx.MultiGraph(PATH).edges(data=True), {}),
        (igraph.Graph(PATH), {}),
        (nx.to_dict_of_lists(nx.Graph(PATH)), {"two_mode": False}),
        (nx.to_dict_of_dicts(nx.Graph(PATH)), {"two_mode": False}),
        (nx.to_pandas_edgelist(nx.Graph(PATH)).assign(weight=0), {"keep": "all"}),
        (nx.to_pandas_edgelist(nx.Graph(PATH)).assign(weight=2), {}),
        (nx.to_pandas_adjacency(nx.Graph(PATH))[[3, 1, 4, 2]], {"two_mode": False}),
        (np.array(igraph.Graph(PATH).get_adjacency().data), {"format": "adjacency-matrix"}),
        (sparse.coo_array((np.ones(3), tuple(zip(*PATH))), shape=(5, 5)), {"two_mode": False}),
        (np.array(PATH), {"format": "edges"}),
        (pd.crosstab(pd.Series([1, 2, 3]), pd.Series([2, 3, 4])), {"two_mode": False}),
        (pd.DataFrame(PATH), {"format": "edges"}),
        (pd.DataFrame(PATH, columns=["node1", "node2"]), {}),
        (pd.DataFrame([*PATH, (4, None)], columns=["Source", "Target"]), {"keep": "present"}),
    ],
)
def test_one_mode(source, reading):
    graph = mib.Graph(source, **reading)
    assert graph.row_count is None and sorted(tuple(sorted(edge)) for edge in graph.edges()) == PATH


@pytest.mark.parametrize(
    ("source", "reading", "advice"),
    [
        (np.array(PATH), {}, "format='edges' or format='matrix'"),
        (-np.array(PATH), {}, "format='edges'"),
        (pd.DataFrame(PATH, columns=["a", "b"]).rename_axis("row"), {}, "format='edges'"),
        (
            pd.DataFrame([(1, 7, 5, 2), (2, 8, 4, 2)], index=pd.date_range("2020", periods=2)),
            {},
            "format='matrix'",
        ),
        (
            VISITS.assign(went=[1, 0] * 3 + [1]),
            {"columns": ["who", "where", "went"]},
            "'went'.*keep='nonzero'",
        ),
        (np.array(PATH).T, {}, "format='edges'"),
        (np.array([(*edge, 0.5) for edge in PATH]), {}, "format='edges'"),
        (np.array(PATH * 2).T, {}, "transpose"),
        (pd.DataFrame(PATH), {}, "format='edges'(.|\n)*format='matrix'"),
        (pd.DataFrame(PATH, columns=["user_id", "x"]), {}, "two_mode=True"),
        (CELLS + 0.5, {}, "keep='>=3'"),
        (FRAME + 0.5, {}, "keep="),
        (VISITS, {"keep": ">1", "format": "edges"}, "third"),
        ([(0, 1), (1, 0), (1, 1)], {}, "format='edges'"),
        ([["a", "b"], ["a"]], {}, "format='baskets'"),
        (FRAME.to_dict("list"), {}, "pandas frame"),
        ({"Ann": "zoo"}, {}, "list or a set"),
        (["ab", "cd"], {}, "list or a set"),
        (GAPS, {}, "NaN.*keep='nonzero'"),
        (GAPS.astype("Int8"), {}, "NaN.*keep='nonzero'"),
        (GAPS.astype(pd.SparseDtype(float)), {}, "NaN"),
        (GAPS.to_numpy(), {}, "NaN"),
        (GAPS.to_numpy().tolist(), {"format": "matrix"}, "nan"),
        (np.ma.masked_equal(CELLS, 0), {}, "NaN"),
        (sparse.csr_array(GAPS.to_numpy()), {}, "NaN"),
        *(([("a", gap)], {}, "where a vertex belongs") for gap in (None, np.nan, pd.NA, pd.NaT)),
        (pd.DataFrame({"from": ["a", None], "to": ["b", "c"]}), {}, "row 1 lacks an end"),
        (CELLS, {"two_mode": False}, "square"),
        (FRAME.iloc[:, :3], {"two_mode": False}, "same labels"),
        (CELLS[0], {}, "2 dimensions"),
        (nx.Graph(PATH), {"two_mode": True}, "'bipartite'"),
        (io.StringIO("a b\nc\n"), {"format": "edges"}, ":2:"),
        (io.StringIO("userId,x\n1,2\n2,3\n3,1\n"), {}, "format='edges', header=True, two_mode=True  "),
    ],
)
def test_refusals(source, reading, advice):
    with pytest.raises(mib.FormatError, match=advice):
        mib.Graph(source, **reading)


def test_other_errors(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        mib.count(tmp_path / "absent")
    with pytest.raises(ValueError, match="no rule"):
        mib.count(CELLS, keep="big")
    with pytest.raises(ValueError, match="limit"):
        mib.count(sparse.coo_array((2**33, 2)))
    with pytest.raises(KeyError, match="'when'"):
        mib.count(VISITS, columns=["who", "when"])
    for source, reading in [
        (7, {}),
        (None, {}),
        (CELLS, {"sheet": 1}),
        (mib.Graph(PATH), {"two_mode": True}),
    ]:
        with pytest.raises(TypeError):
            mib.count(source, **reading)
    with pytest.warns(UserWarning, match="direction") as caught:
        assert mib.count(nx.DiGraph(PATH)) == 2
    assert caught[0].filename == __file__


def test_labels(tmp_path):
    (tmp_path / "a.txt").write_text("1 01\n01 2\n")
    assert list(mib.enumerate(tmp_path / "a.txt", contains="01", min_right=2)) == [(("01",), ("1", "2"))]
    with pytest.raises(KeyError, match="the text '1'"):
        mib.count(str(tmp_path / "a.txt"), contains=[1])
    assert list(mib.enumerate(np.eye(3), contains=[mib.Column(2)])) == [((2,), (2,))]
    assert mib.largest(FRAME.set_axis(["Ann", "Ann", "Cy"]))[0] == (("Ann", "Ann"), ("w", "x"))
    own = [object(), object()]
    assert set(map(id, sum(next(mib.enumerate([own])), ()))) == set(map(id, own))


@pytest.mark.parametrize(
    "source",
    [
        [],
        {},
        nx.Graph(),
        igraph.Graph(),
        np.zeros((0, 0)),
        np.zeros((3, 0)),
        sparse.csr_array((2, 3)),
        pd.DataFrame(),
        VISITS[:0],
        FRAME[:0],
    ],
)
def test_nothing(source):
    assert mib.count(source) == len(list(mib.enumerate(source))) == len(mib.largest(source)) == 0
    assert "0 edges" in mib.draw(source).svg


def test_a_crosstab_goes_by_its_names():
    graph = mib.Graph(pd.crosstab(pd.Series([0, 1, 2]), pd.Series([1, 2, 3])), two_mode=False)
    assert sorted(graph.edges()) == [(0, 1), (1, 2), (2, 3)]


def test_a_share_means_what_is_written():
    assert mib.count([[row < 5, True] for row in range(100)], min_left=np.float32(0.05)) == 2


def test_sides_that_may_swap():
    with pytest.warns(UserWarning, match="two_mode=True"):
        mib.count(VISITS, min_left=2)


def test_answers_as_tables(tmp_path):
    cells = pd.DataFrame(CELLS, columns=list("wxyz"))
    asked = [mib.largest(cells, top=2), mib.cover(cells), mib.sample(cells, 2), mib.count_by_size(cells)]
    for answer in [
        *asked,
        mib.enumerate(cells),
        mib.itemsets(cells),
        mib.estimate(cells),
        mib.oct([*PATH, (1, 3)]),
    ]:
        answer.to_parquet(tmp_path / "answer.parquet")
        assert len(pd.read_parquet(tmp_path / "answer.parquet")) > 0
    assert mib.largest(cells).to_arrow().select(["left", "right"]).to_pylist() == [
        {"left": [0, 1], "right": ["w", "x"]}
    ]
    rows, columns = mib.largest(cells).to_tables()
    assert (rows["vertex"].to_pylist(), columns["vertex"].to_pylist()) == ([0, 1], ["w", "x"])


def test_an_open_file_is_read_in_chunks():
    class Endless:
        reads = 0

        def read(self, size):
            self.reads += 1
            if self.reads > 3:
                raise ConnectionError("the line is down")
            return "é b\n" * (size // 4)

    class Whole:
        def read(self):
            return b"a b\nb c\n"

    with pytest.raises(ConnectionError, match="the line is down"):
        mib.Graph(Endless())
    assert mib.Graph(Whole()).edge_count == 2
    assert mib.Graph(io.StringIO("".join(f"é{at} b\n" for at in range(300_000)))).edge_count == 300_000


def test_labels_that_are_nearly_alike_stay_apart():
    odd = [
        "a",
        "\0a",
        "\1a",
        "a\0",
        b"a",
        "1",
        1,
        "\ud800",
        "x" * 15,
        "x" * 16,
        "y" + "x" * 16,
        "z" + "x" * 16,
    ]
    labels = odd + [f"item{at}" for at in range(20_000)]
    graph = mib.Graph([labels, labels[::-1], labels[::2]], format="baskets")
    assert sorted((rows, len(items)) for rows, items in mib.enumerate(graph)) == [
        ((0, 1), len(labels)),
        ((0, 1, 2), len(labels) // 2),
    ]


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", [(1, 200), (200, 1), (37, 67)])
def test_each_cell_of_a_matrix_keeps_its_place(shape, order):
    cells = np.asarray(np.random.default_rng(1).random(shape) < 0.2, order=order)
    edges = mib.Graph(cells, format="matrix").edges()
    assert sorted(map(tuple, edges)) == sorted(map(tuple, np.argwhere(cells).tolist()))
