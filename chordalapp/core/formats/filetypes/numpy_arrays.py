"""Square matrices in NumPy's `.npy` and SciPy's `.npz`, numbered from 0. Nothing is unpickled."""

import io
import math
import zipfile
import zlib
from collections.abc import Iterator
from tokenize import TokenError
from typing import Any, TypeAlias

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, NumberedBuilder
from chordalapp.core.formats.plumbing.decoding import check_size
from chordalapp.core.formats.plumbing.source import Source, excerpt
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import ChordalAppError, InputError
from chordalapp.core.runtime.limits import check_graph_size
from chordalapp.core.runtime.progress import checkpoint

_Array: TypeAlias = NDArray[Any]
_DAMAGE = (ValueError, LookupError, TypeError, EOFError, SyntaxError, TokenError, RuntimeError)
_CELLS_AT_ONCE = 1 << 20


def read(source: Source) -> Iterator[Graph]:
    """Each square array of an archive from `numpy.savez` is a graph."""
    try:
        arrays = _arrays(source)
        if "format" in arrays and "shape" in arrays:
            yield _of_sparse(source, arrays)
            return
        squares = [array for array in arrays.values() if array.shape == array.shape[:1] * 2 != ()]
        for matrix in squares or list(arrays.values())[:1]:
            builder = _builder(source, matrix.shape)
            if len(squares) < len(arrays):
                builder.drop("the arrays that are not square")
            yield _of_dense(builder, matrix)
    except ChordalAppError:
        raise
    except (*_DAMAGE, zipfile.BadZipFile, zlib.error, OSError) as error:
        raise InputError("the array is damaged or cut off") from error


def _arrays(source: Source) -> dict[str, _Array]:
    if not source.data:
        raise InputError("expected the binary form that numpy.save writes")
    if source.data.startswith(npy.MAGIC_PREFIX):
        return {"": _array(source.data)}
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()))
        return {n.removesuffix(".npy"): _array(archive.read(n)) for n in archive.namelist()}


def _array(data: bytes) -> _Array:
    """A view of the bytes, so that a false size in the header takes no memory."""
    file = io.BytesIO(data)
    is_first = npy.read_magic(file) == (1, 0)
    read_header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
    shape, is_fortran, dtype = read_header(file)
    if dtype.hasobject:
        raise InputError("the array holds Python objects, which are never unpickled")
    if min(shape, default=0) < 0 or math.prod(shape) * dtype.itemsize > len(data):
        raise EOFError
    values = np.frombuffer(data, dtype, math.prod(shape), file.tell())
    return values.reshape(shape, order="F" if is_fortran else "C")


def _builder(source: Source, shape: tuple[int, ...]) -> NumberedBuilder:
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] < 0:
        size = " × ".join(f"{side:,}" for side in shape) or "a single value"
        raise InputError(f"the array is {size}, and only a square matrix is a graph")
    return NumberedBuilder(source, shape[0], first=0, listing=EdgeRepeats.MATRIX)


def _of_dense(builder: NumberedBuilder, matrix: _Array) -> Graph:
    check_graph_size(0, int(np.count_nonzero(_are_edges(matrix))))
    step = max(1, _CELLS_AT_ONCE // max(1, len(matrix)))
    for start in range(0, len(matrix), step):
        checkpoint()
        rows, columns = matrix[start : start + step].nonzero()
        _add(builder, rows + start, columns, matrix[rows + start, columns])
    return builder.finish()


def _of_sparse(source: Source, arrays: dict[str, _Array]) -> Graph:
    builder = _builder(source, tuple(map(int, arrays["shape"])))
    kind, values = arrays["format"].astype(str).item(), arrays["data"]
    check_graph_size(0, values.size)
    rows: _Array
    columns: _Array
    if kind == "coo":
        rows, columns = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
    elif kind == "dia":
        diagonals, columns = np.mgrid[: values.shape[0], : values.shape[1]]
        rows = columns - arrays["offsets"][diagonals]
        inside = (rows >= 0) & (np.maximum(rows, columns) < builder.count)
        rows, columns, values = rows[inside], columns[inside], values[inside]
    elif kind in ("csr", "csc", "bsr"):
        starts, columns = arrays["indptr"].astype(np.int64), arrays["indices"]
        counts = starts[1:] - starts[:-1]
        if counts.max(initial=0) > len(columns) or counts.sum() != len(columns):
            raise ValueError(kind)
        rows = np.repeat(np.arange(len(counts)), counts)
        if kind == "bsr":
            block, down, across = np.indices(values.shape).reshape(3, -1)
            rows = rows[block] * values.shape[1] + down
            columns, values = columns[block] * values.shape[2] + across, values.ravel()
    else:
        raise InputError(f"the sparse layout {excerpt(kind)} cannot be read")
    _add(builder, rows, columns, values)
    return builder.finish()


def _are_edges(values: _Array) -> _Array:
    """As in a table, zero and NaN and infinity all say that there is none."""
    if values.dtype.kind not in "biufc":
        raise InputError("expected numbers in the matrix")
    return np.asarray((values != 0) & np.isfinite(values))


def _add(builder: NumberedBuilder, rows: _Array, columns: _Array, values: _Array) -> None:
    kept, first = _are_edges(values), builder.edge_count
    pairs, values = np.column_stack((rows, columns))[kept], values[kept]
    if len(pairs) and not 0 <= pairs.min() <= pairs.max() < builder.count:
        raise InputError("an entry lies outside the matrix")
    builder.edges(pairs)
    if values.dtype.kind == "c":
        builder.drop("the complex values")
    elif values.dtype.kind != "b":
        weights = values.astype(float) if values.dtype.kind == "f" else values
        builder.edge_columns["weight"].extend(range(first, builder.edge_count), weights.tolist())
