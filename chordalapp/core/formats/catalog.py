"""The one table of formats, which feeds the dialogs, the command line and detection."""

import enum
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from chordalapp.core.runtime.errors import InputError

if TYPE_CHECKING:
    from chordalapp.core.formats.plumbing.source import Source
    from chordalapp.core.graph.graph import Graph

# Each with the module that opens it.
COMPRESSED_EXTENSIONS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


class Holds(enum.Flag):
    """What a format keeps besides the edges."""

    NOTHING = 0
    NAMES = enum.auto()
    WEIGHTS = enum.auto()
    POSITIONS = enum.auto()
    MANY_GRAPHS = enum.auto()
    GRAPH_ATTRIBUTES = enum.auto()
    VERTEX_ATTRIBUTES = enum.auto()
    EDGE_ATTRIBUTES = enum.auto()
    ONE_GRAPH = NAMES | WEIGHTS | POSITIONS | GRAPH_ATTRIBUTES | VERTEX_ATTRIBUTES | EDGE_ATTRIBUTES
    EVERYTHING = ONE_GRAPH | MANY_GRAPHS


@dataclass(frozen=True)
class Format:
    """A file format, or one way to read a table.

    `reader` and `writer` name a function of this package, which is imported on use. A reader
    takes a `Source` and yields its graphs; a writer takes a graph and its names, and yields
    text. A format without names numbers the vertices from `first_number`.
    """

    name: str
    title: str
    extensions: tuple[str, ...]
    reader: str | None
    writer: str | None = None
    holds: Holds = Holds.NOTHING
    first_number: int = 1

    @property
    def readable(self) -> bool:
        return self.reader is not None

    @property
    def writable(self) -> bool:
        return self.writer is not None

    def read(self, source: "Source") -> Iterator[Any]:
        return _call(self.reader, source)

    def write(self, graph: "Graph", names: Sequence[str]) -> Iterator[str]:
        return _call(self.writer, graph, names)


# fmt: off
NATIVE = Format("json", "Node-link JSON", (".json",),
                "filetypes.node_link.read", "filetypes.native.write", Holds.EVERYTHING)

FORMATS = (
    NATIVE,
    Format("edgelist", "Edge list", (".txt", ".edgelist", ".edges", ".el", ".ncol"),
           "tables.edge_list.read", "tables.edge_list.write", Holds.NAMES),
    Format("adjlist", "Adjacency list", (".adjlist", ".adj", ".lst"),
           "filetypes.adjacency_list.read", "filetypes.adjacency_list.write", Holds.NAMES),
    Format("csv", "CSV", (".csv", ".tsv", ".tab"),
           "guessing.table_readings.read", "tables.edge_list.write_csv",
           Holds.NAMES | Holds.EDGE_ATTRIBUTES),
    Format("vertices", "Vertex table", (".csv",), None, "tables.vertex_table.write",
           Holds.NAMES | Holds.WEIGHTS | Holds.VERTEX_ATTRIBUTES),
    Format("xlsx", "Excel workbook", (".xlsx", ".xlsm"), "guessing.table_readings.read"),
    Format("matrix", "Adjacency matrix", (".mat",), "tables.matrix.read"),
    Format("pairs", "Typed pairs", (), "filetypes.pairs.read"),
    Format("printed", "Printed lists", (), "filetypes.printed.read"),
    Format("dimacs", "DIMACS", (".col", ".clq", ".dimacs", ".wcol", ".mwvc", ".mis"),
           "filetypes.dimacs.read", "filetypes.dimacs.write_dimacs", Holds.WEIGHTS),
    Format("pace", "PACE", (".gr",), "filetypes.dimacs.read", "filetypes.dimacs.write_pace"),
    Format("td", "PACE tree decomposition", (".td",), None, "filetypes.tree_decomposition.write"),
    Format("graph6", "graph6", (".g6", ".graph6", ".d6"), "filetypes.graph6.read",
           "filetypes.graph6.write_graph6", Holds.MANY_GRAPHS, first_number=0),
    Format("sparse6", "sparse6", (".s6", ".sparse6"), "filetypes.graph6.read",
           "filetypes.graph6.write_sparse6", Holds.MANY_GRAPHS, first_number=0),
    Format("graphml", "GraphML", (".graphml",),
           "filetypes.graphml.read", "filetypes.graphml.write", Holds.ONE_GRAPH),
    Format("gexf", "GEXF", (".gexf",),
           "filetypes.gexf.read", "filetypes.gexf.write", Holds.ONE_GRAPH),
    Format("gml", "GML", (".gml",), "filetypes.gml.read", "filetypes.gml.write", Holds.ONE_GRAPH),
    Format("dot", "DOT", (".dot", ".gv"),
           "filetypes.dot.read", "filetypes.dot.write", Holds.EVERYTHING),
    Format("pajek", "Pajek", (".net", ".paj"), "filetypes.pajek.read"),
    Format("tgf", "Trivial Graph Format", (".tgf",), "filetypes.simple_lists.read_tgf"),
    Format("sif", "SIF", (".sif",), "filetypes.simple_lists.read_sif"),
    Format("metis", "METIS", (".graph", ".metis"), "filetypes.metis.read"),
    Format("mtx", "Matrix Market", (".mtx", ".mm"), "filetypes.matrix_market.read"),
    Format("cytoscape", "Cytoscape JSON", (".cyjs",), "filetypes.node_link.read"),
    Format("bif", "Bayesian network", (".bif",), "filetypes.networks.bif.read"),
    Format("xmlbif", "XMLBIF", (".xmlbif", ".bifxml"), "filetypes.networks.bif.read_xml"),
    Format("hugin", "Hugin", (".hugin",), "filetypes.networks.blocks.read_hugin"),
    Format("xdsl", "GeNIe XDSL", (".xdsl",), "filetypes.networks.xdsl.read"),
    Format("dsl", "GeNIe DSL", (".dsl",), "filetypes.networks.blocks.read_dsl"),
    Format("uai", "UAI", (".uai",), "filetypes.networks.uai.read"),
    Format("dagitty", "DAGitty", (".dagitty", ".dag"), "filetypes.networks.dagitty.read"),
    Format("cnf", "DIMACS CNF", (".cnf",), "filetypes.cnf.read"),
    Format("numpy", "NumPy or SciPy matrix", (".npy", ".npz"), "filetypes.numpy_arrays.read"),
    Format("drawio", "draw.io", (".drawio", ".dio"), "filetypes.drawio.read"),
    Format("bed", "BED", (".bed",), "tables.bed.read"),
    Format("intervals", "Intervals", (".intervals",), "tables.intervals.read"),
    Format("formula", "Model formula", (".formula",),
           "filetypes.formula.read", "filetypes.formula.write", Holds.NAMES),
)
# fmt: on

# No file says that it is one of these. They are guessed, and their names let a user overrule that.
TABLE_READINGS = (
    Format("edge-table", "Edge list below a header", (), "tables.edge_list.read_below_header"),
    Format("counted", "Edge list below its counts", (), "tables.edge_list.read_below_counts"),
    Format("columns-1-3", "Edges in columns 1 and 3", (), "tables.edge_list.read_columns_1_3"),
    Format("columns-2-3", "Edges in columns 2 and 3", (), "tables.edge_list.read_columns_2_3"),
    Format("bipartite", "Bipartite edge list", (), "tables.edge_list.read_two_sides"),
    Format(
        "intervals-apart", "Intervals, apart where they touch", (), "tables.intervals.read_apart"
    ),
)
_BY_NAME = {format.name: format for format in FORMATS + TABLE_READINGS}


def format_named(name: str) -> Format:
    """The format or table reading with this name or extension, in any letter case."""
    wanted = str(name).lower().lstrip(".")
    format = _BY_NAME.get(wanted) or format_of_path(f"file.{wanted}")
    if format is None:
        raise InputError(f"there is no format {name!r}; the formats are {', '.join(_BY_NAME)}")
    return format


def extension_of(path: str | PurePath) -> str:
    """The extension in lower case, behind that of any compression."""
    name = PurePath(PurePath(path).name.lower())
    return PurePath(name.stem).suffix if name.suffix in COMPRESSED_EXTENSIONS else name.suffix


def format_of_path(path: str | PurePath) -> Format | None:
    """The format that a file's extension suggests."""
    extension = extension_of(path)
    return next((format for format in FORMATS if extension in format.extensions), None)


def _call(reference: str | None, *arguments: object) -> Iterator[Any]:
    module, _, function = str(reference).rpartition(".")
    yield from getattr(import_module(f"{__package__}.{module}"), function)(*arguments)
