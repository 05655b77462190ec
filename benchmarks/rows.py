"""The table of speed targets."""

import random
import shutil
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks import hard_graphs, inputs, ours, peers
from benchmarks.row import Row, unrelated
from chordalapp import core

FRAME = 1 / 60
_LARGE, _HUGE = 100_000, 1_000_000


def rows(data: Path | None) -> Iterator[Row]:
    """`data` is a folder with the public files that some rows need."""
    yield from _recognition_rows()
    mulsol = next(data.rglob("mulsol.i.1.col"), None) if data else None
    yield from _counting_rows(mulsol)
    yield from hard_graphs.rows(data)
    yield from _other_rows()
    yield from _window_rows()
    for view in ("graph", "tree", "lanes", "matrix") if mulsol else ():
        work, frame = f"{view}, mulsol.i.1.col", partial(_in_window, "pan_and_zoom", mulsol, view)
        yield Row("views", f"A frame of pan and zoom, {work}", frame, "2 frames", 2 * FRAME, 1)


def _recognition_rows() -> Iterator[Row]:
    for name, side, target in (
        ("chordality", ours.chordality, 2),
        ("clique_tree", ours.clique_tree, 1),
    ):
        for n in (_LARGE, _HUGE):
            check = partial(peers.igraph_check, n)
            yield Row(name, f"`{name}`, {n:,} vertices", partial(side, n), "igraph", check, target)
    yield Row(
        "check",
        "`chordalapp check`, edge list of 1,000,000 vertices",
        partial(_on_edge_list, ours.check_file),
        "igraph",
        partial(_on_edge_list, peers.igraph_check_file),
        1,
        most_bytes=1.5 * 2**30,
    )
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    source = [geng or "", "-cq", "9"]
    yield Row(
        "stream",
        "`geng -c 9` into `chordalapp check - --json`",
        partial(ours.check_stream, source),
        "NetworkX",
        partial(peers.networkx_check_stream, source),
        10,
        slow_peer=True,
        missing="" if geng else "nauty is not installed",
    )


def _counting_rows(dimacs: Path | None) -> Iterator[Row]:
    small = partial(inputs.graph, "random", 1_000)
    ganak = partial(peers.ganak_count, small)
    yield Row("count", "Count, 1,000 vertices", partial(ours.count, small), "Ganak", ganak, 300)
    for shape in ("random", "path", "star"):
        huge, large = (
            partial(ours.count, partial(inputs.graph, shape, n)) for n in (_HUGE, _LARGE)
        )
        work, check = f"Count, {shape}, 1,000,000 vertices", partial(peers.igraph_check, _HUGE)
        yield Row("count", work, huge, "igraph's check", check, 1 / 5, unrelated)
        yield Row("count", work, huge, "ours at 100,000", large, 1 / 20, unrelated)
    read = partial(core.read, dimacs or "")
    yield Row(
        "dimacs",
        f"Count, {dimacs.name if dimacs else 'a DIMACS file'}, with its completion",
        partial(ours.count, read),
        "Ganak",
        partial(peers.ganak_count, read),
        10,
        missing="" if dimacs else "mulsol.i.1.col is not under --data",
    )
    path = partial(inputs.graph, "path", 33)
    work, sage = "Iterate over 9,227,465 independent sets", partial(peers.sage_iterate, path)
    yield Row("iterate", work, partial(ours.iterate, path), "Sage", sage, 1)
    many, few = partial(ours.changes, _LARGE), partial(ours.changes, 100)
    yield Row("iterate", "300,000 changes, 100,000 vertices", many, "ours at 100", few, 1 / 2)


def _other_rows() -> Iterator[Row]:
    problem = 10_000, 4, random.Random(1).choices(range(1, 101), k=10_000)
    yield Row(
        "color",
        "`color`, K = 4, 10,000 vertices, within 1% of the optimum",
        partial(ours.color, *problem),
        "HiGHS",
        partial(peers.highs_color, *problem),
        10,
        lambda weight, optimum: bool(0.99 * optimum <= weight <= optimum),
    )
    yield Row(
        "sequences",
        "Count perfect sequences and draw one, 2,000 cliques",
        partial(ours.draw_sequence, 2_000),
        "ours at 1,000",
        partial(ours.draw_sequence, 1_000),
        1 / 5,
        lambda longer, shorter: (longer, shorter) == (2_000, 1_000),
    )


def _window_rows() -> Iterator[Row]:
    started, bare = (partial(_in_window, "start", own) for own in (True, False))
    yield Row("start", "Start to first window", started, "a bare plot window", bare, 1 / 2)
    first, later = (partial(_in_window, "first_graph", _LARGE, fresh) for fresh in (True, False))
    work = "The first verdict after an install, 100,000 vertices"
    yield Row("install", work, first, "a later run", later, 1 / 2)
    for key, work, n, budget, seconds in (
        ("edit_to_verdict", "Edit to verdict", 1_000, "2 frames", 2 * FRAME),
        ("longest_stall", "Longest stall to open, lay out and count", _LARGE, "the limit", 0.1),
        ("cancel", "Cancel a layout", _LARGE, "the limit", 0.2),
    ):
        side = partial(_in_window, key, n)
        yield Row("window", f"{work}, {n:,} vertices", side, budget, seconds, 1)
    for view in ("graph", "tree", "lanes", "matrix"):
        frame, stall = (
            partial(_in_window, key, _LARGE, view) for key in ("pan_and_zoom", "open_view")
        )
        yield Row(
            "views",
            f"A frame of pan and zoom, {view}, {_LARGE:,} vertices",
            frame,
            "2 frames",
            2 * FRAME,
            1,
        )
        if view != "graph":
            yield Row("views", f"Longest stall to show the {view}", stall, "the limit", 0.1, 1)
    for key, work in (("delete_all", "delete all"), ("export", "export a figure")):
        side = partial(_in_window, key, _LARGE)
        yield Row(
            "edits", f"Longest stall to {work}, {_LARGE:,} vertices", side, "the limit", 0.1, 1
        )


def _on_edge_list(side: Callable[[Path], Callable[[], Any]]) -> Callable[[], Any]:
    return side(inputs.edge_list_file(_HUGE))


def _in_window(name: str, *arguments: object) -> Any:
    """Keeps Qt out of the memory of the other rows."""
    from benchmarks import window

    return getattr(window, name)(*arguments)
