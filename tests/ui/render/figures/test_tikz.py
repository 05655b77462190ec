import re
import subprocess
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import LimitError
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.render.figures.figure import Figure
from chordalapp.ui.render.figures.formats import TIKZ, Options, export_figure
from chordalapp.ui.render.figures.latex import escape
from chordalapp.ui.render.scene import Caption, graph_scene
from tests.ui.render.figures.samples import AWKWARD, exported, figure, needs, path_of, pdf_text

pytestmark = pytest.mark.usefixtures("styled")


def tikz(figure, **options):
    return exported(figure, TIKZ, **options).decode()


def compiled(source, folder):
    (folder / "figure.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "figure.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-2000:]
    return (folder / "figure.pdf").read_bytes()


def test_nodes_have_their_vertices_names_and_edges_join_them():
    source = tikz(figure("ab bc ca cd"))
    assert re.findall(r"\\node\[vertex\] \((\w)\) at .* \{\1\};", source) == list("abcd")
    edges = re.findall(r"\\draw\[plain edge\] \((\w)\) -- \((\w)\);", source)
    assert sorted(map("".join, edges)) == ["ab", "ac", "bc", "cd"]


def test_names_that_tikz_cannot_take_are_numbered():
    source = tikz(figure(path_of(["a.b", "v-1", "x_1", "(", 1, "1"])))
    assert re.findall(r"\] \((\S+)\) at", source) == ["v-1", "v-2", "x_1", "v-4", "v-5", "v-6"]


def test_only_the_styles_in_use_are_defined():
    styles = re.findall(r"^ +([\w ]+)/\.style", tikz(figure("ab bc cd da"), legend=False), re.M)
    assert styles == ["every node", "vertex", "bad", "bad edge"]


@pytest.mark.parametrize(("middle", "side"), [(3.0, "left"), (-3.0, "right")])
def test_an_edge_bends_away_from_a_vertex_in_its_way(middle, side):
    places = np.array([(0, 0), (160, 0), (80, middle)])
    source = tikz(Figure("Graph", graph_scene(Graph(["ab"], "abc"), places)))
    assert f"(a) to[bend {side}=" in source


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("50%_a", r"50\%\_a"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("^^5c", r"\textasciicircum{}\textasciicircum{}5c"),
        ("a--b", "a-{}-b"),
        ("αω", r"$\alpha${}$\omega$"),
    ],
)
def test_escape(text, latex):
    assert escape(text) == latex


def test_letters_that_pdflatex_lacks_stay_in_the_source_with_a_note():
    content, notes = export_figure(figure(path_of(["日本", "é"])), Options(TIKZ))
    assert "{日本}" in content.decode()
    assert "LuaLaTeX" in notes[0]
    assert not export_figure(figure(path_of(["ω", "é"])), Options(TIKZ)).notes


def test_what_tex_cannot_hold_is_refused():
    many = graph_scene(Graph(vertices=range(1001)), np.zeros((1001, 2)))
    wide = graph_scene(Graph(["ab"]), np.array([(0.0, 0.0), (1e5, 0.0)]))
    for scene in (many, wide):
        with pytest.raises(LimitError, match="PDF and SVG"):
            tikz(Figure("Graph", scene))


@needs("pdflatex")
@needs("pdftotext")
def test_awkward_names_and_every_mark_compile(tmp_path):
    graph = path_of(AWKWARD)
    places = np.array([(160.0 * (at % 4), 90.0 * (at // 4)) for at in range(len(AWKWARD))])
    marks = Marks(
        {tone: [at] for at, tone in enumerate(Tone, 2)},
        {tone: [(at, at + 1)] for at, tone in enumerate(Tone)},
        {Tone.NOTE: [(0, 2)], Tone.BAD: [(0, 8)]},
        heat=np.linspace(0, 1, len(AWKWARD)),
        heat_key=("Share", "0%", "100%"),
        badges={0: "a=1, b]", 1: "≈ 7 × 10²³"},
        legend=[Key("R&D", Tone.GOOD), Key("", 3), Key("Fill", Tone.NOTE, True, True), Key("#")],
    )
    scene = graph_scene(graph, places, captions=[Caption(0, -60, "Layer_1")])
    text = pdf_text(compiled(tikz(Figure("Graph", scene, marks), background="dark"), tmp_path))
    for shown in ("R&D", "50%", "a=1, b]", "100%", "U+65E5"):
        assert shown in text


@needs("pdflatex")
def test_boxes_leave_room_for_latexs_wider_letters(tmp_path):
    names = ["HYPOVOLEMIA_LVFAILURE", "STROKEVOLUME_KINKEDTUBE", "0123456789" * 3, "日本語の名前"]
    graph = Graph([("a", "b"), *(("b", name) for name in names), ("a", "c"), ("c", "d")])
    tree = figure(graph, "clique-graph")
    count = len(tree.scene.positions)
    row = np.column_stack(
        (np.cumsum(2 * tree.scene.half_widths) - tree.scene.half_widths, [0] * count)
    )
    touching = Figure("Tree", replace(tree.scene, positions=row))
    measures = "".join(
        rf"\path (C{node}.{side}); \pgfgetlastxy\x\y \typeout{{side \x}}"
        for node in range(1, count + 1)
        for side in ("west", "east")
    )
    compiled(
        tikz(touching).replace(r"\end{tikzpicture}", measures + r"\end{tikzpicture}"), tmp_path
    )
    log = (tmp_path / "figure.log").read_text(errors="replace")
    sides = list(map(float, re.findall(r"^side (\S+)pt", log, re.M)))
    assert len(sides) == 2 * count
    # The outlines of boxes that touch may share a point or two.
    assert all(left < right + 2 for left, right in pairwise(sides))


@needs("pdflatex")
def test_a_clique_tree_with_every_latin_and_greek_letter_compiles(tmp_path):
    letters = "".join(map(chr, [*range(33, 0x250), *range(0x391, 0x3CA), *range(0x2010, 0x2030)]))
    names = [letters[at : at + 20] for at in range(0, len(letters), 20)]
    assert compiled(tikz(figure(path_of(names), "clique-tree")), tmp_path).startswith(b"%PDF")


@needs("pdflatex")
@needs("pdftotext")
@pytest.mark.parametrize("subject", ["lanes", "clique-tree", "matrix"])
def test_each_chart_compiles_with_all_names(tmp_path, subject):
    names = ["R&D", "50%", "north", "south", "east"]
    graph = Graph(pairwise([*names, names[0]]))
    text = pdf_text(compiled(tikz(figure(graph, subject, k=2)), tmp_path))
    assert all(name in text for name in names)
