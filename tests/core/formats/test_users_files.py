"""Attributes, networks, timetables and the other things that users bring."""

import base64
import io
import zlib
from urllib.parse import quote
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from chordalapp import core
from chordalapp.core.formats.writing import losses

MODEL = (
    '<mxGraphModel><root><mxCell id="0"/><mxCell id="p" value="x" vertex="1"/>'
    '<mxCell id="q" value="y" vertex="1"/><mxCell id="r" edge="1" source="p" target="q"/>'
    "</root></mxGraphModel>"
)
PACKED = base64.b64encode(zlib.compress(quote(MODEL).encode(), wbits=-15)).decode()
NETWORKS = {
    "n.bif": "network n {}\nvariable u { type discrete[2] {a, b}; }\n"
    "variable v { type discrete[3] {a, b, c}; }\nvariable w { type discrete[2] {a, b}; }\n"
    "probability (u) {}\nprobability (v) {}\nprobability (w | u, v) {}\n",
    "n.xml": "<BIF><NETWORK>"
    + "".join(
        f"<VARIABLE><NAME>{v}</NAME>{'<OUTCOME>o</OUTCOME>' * n}</VARIABLE>"
        for v, n in zip("uvw", (2, 3, 2), strict=True)
    )
    + "<DEFINITION><FOR>w</FOR><GIVEN>u</GIVEN><GIVEN>v</GIVEN></DEFINITION></NETWORK></BIF>",
    "n.net": 'net {}\nnode u { states = ("a" "b"); }\nnode v { states = ("a" "b" "c"); }\n'
    'node w { states = ("a" "b"); }\npotential (u) {}\npotential (v) {}\npotential (w | u v) {}\n',
    "n.xdsl": '<smile id="n"><nodes><cpt id="u"><state id="a"/><state id="b"/></cpt>'
    '<cpt id="v"><state id="a"/><state id="b"/><state id="c"/></cpt>'
    '<cpt id="w"><state id="a"/><state id="b"/><parents>u v</parents></cpt></nodes></smile>',
    "n.dsl": "net n {\n"
    + "".join(
        f"node {v} {{ TYPE = CPT; PARENTS = ({up}); DEFINITION = {{ NAMESTATES = ({own}); }}; }};\n"
        for v, up, own in (("u", "", "a, b"), ("v", "", "a, b, c"), ("w", "u, v", "a, b"))
    )
    + "};\n",
    "n.uai": "BAYES\n3\n2 3 2\n3\n1 0\n1 1\n3 0 1 2\n2 1 0\n3 1 0 0\n12" + " 1 0" * 6,
}


@pytest.fixture
def opened(tmp_path):
    def read(name, text, **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        notices = []
        return core.read(tmp_path / name, on_notice=notices.append, **options), " ".join(notices)

    return read


def described(graph):
    lone = [
        v for v, degree in zip(graph.vertices, graph.adjacency.sizes(), strict=True) if not degree
    ]
    return "|".join(sorted(["-".join(sorted(edge)) for edge in graph.edges] + lone))


@pytest.mark.parametrize("name", NETWORKS)
@pytest.mark.parametrize("is_named", [True, False])
def test_a_network_opens_as_its_moral_graph_with_states(opened, name, is_named):
    graph, notices = opened(name if is_named else "network", NETWORKS[name])
    assert graph.edge_count == 3 and "moral graph" in notices and "probability tables" in notices
    assert graph.attributes.vertices["states"].tolist() == [2, 3, 2]


@pytest.mark.parametrize("name", NETWORKS)
def test_a_network_that_is_cut_off_is_refused(opened, name):
    with pytest.raises(core.FileError):
        opened(name, NETWORKS[name][: len(NETWORKS[name]) * 2 // 3])


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("m.adj", "0 1 0\n1 0 1\n0 1 0\n", "1-2|2-3"),
        ("d.txt", "dag { x -> z\n y -> z }", "x-y|x-z|y-z"),
        ("f.txt", "p cnf 4 1\n1 -2\n4 0\n", "1-2|1-4|2-4|3"),
        ("w.txt", "Graph[{p \\[UndirectedEdge] q, q -> r}]", "p-q|q-r"),
        ("d.xml", f"<mxfile><diagram>{MODEL}</diagram></mxfile>", "x-y"),
        ("d.drawio", f"<mxfile><diagram>{PACKED}</diagram></mxfile>", "x-y"),
        ("g.bed", "chrX\t0\t5\tp\nchrX\t4\t9\tq\nchrX\t9\t12\tr\nchr2\t0\t5\ts\n", "p-q|r|s"),
        ("s.dot", "graph { New\xa0York -- b }", "New\xa0York-b"),
        ("s.dot", "graph { subgraph p { subgraph s { a } } x -- subgraph s { b } }", "a|b-x"),
        ("s.gml", 'graph [ node [ id 1 label "a\\" ] ]', "a\\"),
        (
            "t.csv",
            "Who,Arrival,Departure\np,3 May 2026,5 May 2026\nq,4 May 2026,9 May 2026\n",
            "p-q",
        ),
        ("t.csv", "Ship,Docks,Sails\np,08:00,09:30\nq,09:00,09:10\nr,10:00,11:00\n", "p-q|r"),
        (
            "t.csv",
            "Subject,Start Date,Start Time,End Date,End Time\n"
            "p,3/14/2026,9:00 AM,3/14/2026,11:00 AM\nq,3/14/2026,10:00 AM,3/14/2026,12:00 PM\n"
            "r,3/14/2026,11:00 PM,3/15/2026,1:00 AM\ns,3/15/2026,,3/15/2026,\n",
            "p-q|r-s",
        ),
        (
            "t.csv",
            "talk,start date,start time,end "
            "time\np,2026-03-01,9:00,10:00\nq,2026-03-02,9:00,10:00\nr,2026-03-02,9:30,9:45\n",
            "p|q-r",
        ),
        (
            "t.csv",
            "talk,start date,start "
            "time,minutes\np,2026-03-01,9:00,30\nq,2026-03-01,10:00,30\nr,2026-03-01,10:15,5\n",
            "p|q-r",
        ),
        (
            "t.csv",
            "course,days,start,end\np,Mon/Wed,9:00,10:00\nq,monday,9:30,11:00\nr,TTh,9:00,10:00\n",
            "p-q|r",
        ),
        (
            "t.csv",
            "course,day,start,end\np,Mon-Wed,9:00,10:00\nq,MW,9:30,11:00\nr,Fri,9:00,10:00\n",
            "p-q|r",
        ),
        (
            "t.csv",
            "course,day,start,end\np,Mon,9:00,10:00\nq,,9:30,11:00\nr,Tue,9:00,10:00\n",
            "p-q|q-r",
        ),
        ("t.csv", "talk,start,end,priority\np,1,3,high\nq,2,4,low\n", "p-q"),
        ("t.csv", "guest,Check-in,Check-out\n", ""),
        ("t.csv", "job,start,duration\n", ""),
        ("t.csv", "p,2026-01-01,2026-01-09\nq,2026-01-03,2026-01-04\n", "p-q"),
        ("t.csv", "talk,start,duration (h)\np,9:00,1.5\nq,10:15,1\nr,12:00,1\n", "p-q|r"),
        ("t.csv", "talk,time,length\np,9:00,1h 5min\nq,10:00,20\nr,10:30,0:30\n", "p-q|r"),
        (
            "t.csv",
            "guest,check-in,nights\np,2026-03-01,3\nq,2026-03-02,1\nr,2026-03-09,1\n",
            "p-q|r",
        ),
        ("t.csv", "day,talk,start,end\nMon,p,9:00,10:00\nTue,q,9:00,10:00\n", "p|q"),
        (
            "e.csv",
            "Source,Target,since,until\np,q,2026-01-01,2026-01-09\nq,r,2027-01-03,2027-01-04\n",
            "p-q|q-r",
        ),
    ],
)
def test_each_is_read_as_meant(opened, name, text, expected):
    assert described(opened(name, text)[0]) == expected


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("cut.graph", "6 9\n4 5 6\n4 5 6\n4 5 6\n1 2 3\n"),
        ("a.txt", "import os.path\ndef walk(top):\n    return os.walk(top)\n"),
        ("a.txt", "int main() {\n  int x = 1;\n  return f(x);\n}\n"),
        ("a.txt", "<note>\n<to>Ann Lee</to>\n</note>\n"),
        ("a.json", '{"graph": {"format_version": "1"}, "nodes": [], "edges": []}'),
    ],
)
def test_none_of_these_opens(opened, name, text):
    with pytest.raises(core.FileError, match=r"no graph|ends|whole number such as 1|expected"):
        opened(name, text)


def test_touching_intervals_are_told_and_can_be_parted(opened):
    text = "name,start,end,weight,room\np,9:00,10:00,,A\nq,10:00,11:00,2,B\n"
    graph, notices = opened("t.csv", text)
    assert described(graph) == "p-q" and "1 pair" in notices and "--touching" in notices
    assert "took 1 for 1 weight" in notices
    assert graph.to_networkx().nodes["q"] == {
        "start": "10:00",
        "end": "11:00",
        "room": "B",
        "weight": 2,
    }
    assert described(opened("t.csv", text, touching="apart")[0]) == "p|q"


def test_defaults_apply_to_every_attribute(opened):
    graphml = (
        '<graphml><key id="k" for="node" attr.name="team" attr.type="int">'
        "<default>4</default></key>"
        '<graph><node id="a"/></graph></graphml>'
    )
    dot = "graph { subgraph s { node [team=4] } subgraph s { a } }"
    for name, text in (("a.graphml", graphml), ("a.dot", dot)):
        assert opened(name, text)[0].to_networkx().nodes["a"] == {"team": 4}


@pytest.mark.parametrize("format", ["json", "graphml", "gexf", "gml", "dot"])
def test_attributes_come_back_from_every_format_that_holds_them(tmp_path, format):
    given = nx.Graph([("a", "b", {"weight": 0.1, "kind": '<i>"&\n'}), ("b", "c")], name="Łódź")
    given.add_nodes_from([("a", {"zip": "007", "age": 31}), ("b", {"share": -2.5e-7})])
    core.write(given, tmp_path / f"a.{format}", on_notice=pytest.fail)
    assert nx.utils.graphs_equal(core.read(tmp_path / f"a.{format}").to_networkx(), given)


def test_what_a_format_cannot_hold_is_named():
    given = nx.Graph([("a", "b", {"kind": "road"})], title="Map")
    given.add_node("a", id=5, ok=True, path=[1, 2])
    assert losses(given, "edgelist") == [
        "Edge list cannot hold the attributes path, title, id, ok, kind"
    ]
    assert "writes the attribute 'id' as 'id_'" in losses(given, "json")[0]
    assert any("true and false as 1 and 0" in sentence for sentence in losses(given, "gml"))


def test_matrices_of_numpy_and_scipy_are_read_and_never_unpickled(tmp_path):
    matrix = nx.to_numpy_array(nx.path_graph(3))
    np.save(tmp_path / "dense.npy", matrix)
    for layout in ("csr", "coo", "dia"):
        sparse.save_npz(tmp_path / f"{layout}.npz", sparse.csr_matrix(matrix).asformat(layout))
    assert {described(core.read(path)) for path in tmp_path.iterdir()} == {"0-1|1-2"}
    np.save(tmp_path / "objects.npy", matrix.astype(object))
    with pytest.raises(core.FileError, match="never unpickled"):
        core.read(tmp_path / "objects.npy")


@pytest.mark.parametrize("kind", [io.StringIO, io.BytesIO])
def test_an_open_file_serves_for_a_path(kind):
    graph, file = core.Graph(["ab", "bc"]), kind()
    core.write(graph, file, "gml")
    file.seek(0)
    assert core.read(file) == graph


def test_results_show_in_a_notebook_and_go_out_as_attributes():
    graph = core.Graph([("<a>", "b"), ("b", "c")])
    tree, coloring = core.clique_tree(graph), core.color(graph, 1)
    for result in (graph, tree, coloring):
        assert "<a>" in "".join(ElementTree.fromstring(result._repr_svg_()).itertext())
    assert core.Graph(nx.path_graph(200))._repr_svg_() is None
    assert [data for *_, data in tree.to_networkx().edges(data=True)] == [{"separator": ["b"]}]
    assert dict(coloring.annotated().to_networkx().nodes(data="color")) == {
        "<a>": 1,
        "b": 0,
        "c": 1,
    }
    filled = core.eliminate(graph, ["b", "c", "<a>"]).annotated().to_networkx()
    assert filled.edges["<a>", "c"]["fill"] is True and filled.nodes["c"]["elimination_rank"] == 2


def test_a_timetable_keeps_its_columns_and_says_what_it_assumed(opened):
    graph, said = opened(
        "t.csv", "talk;start;duration;Priority;fee\np;9.30;45;2;1.250,00\nq;11.00;30;5;8,5\n"
    )
    assert "took 'Priority' for the weights" in said and "write 9:30 for a time" in said
    assert graph.weights == {"p": 2, "q": 5} and "Priority" in graph.attributes.vertices
    assert graph.weighted_by("fee").weights == {"p": 1250, "q": 8.5}


def test_the_vertex_table_has_weights_and_attributes_as_text(tmp_path):
    graph = core.Graph([("a, b", "=c")], weights={"=c": 2.5}).with_vertex_column("name", [1, None])
    core.write(graph, tmp_path / "t.csv", "vertices")
    assert (tmp_path / "t.csv").read_text() == 'name,weight,name_\n"a, b",1,1\n\'=c,2.5,\n'
