"""One function, run two ways: as plain Python on small input, compiled by Numba on large.

Importing Numba and compiling take a second or more, which a small graph must never wait for.
A kernel is written once, in the subset of Python that Numba takes, and allocates through
`filled`. In the plain run its arrays are memoryviews: they index several times faster than
NumPy arrays, and give Python integers, which do not wrap.
"""

import enum
import functools
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Generic, ParamSpec, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from chordalapp.core.runtime.fingerprint import fingerprint
from chordalapp.core.runtime.progress import report, waiting_for_compiler

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_P = ParamSpec("_P")
_R = TypeVar("_R")
_Function = TypeVar("_Function", bound=Callable[..., Any])

# Plain Python takes a few hundredths of a second for this many steps.
_COMPILE_FROM_WORK = 60_000
# From here on it pays to ask whether the compiled code is there already.
_REUSE_FROM_WORK = 1_000


class Mode(enum.Enum):
    """Which way kernels run. Tests force each; a long stream of small graphs earns COMPILED."""

    BY_SIZE = enum.auto()
    PLAIN = enum.auto()
    COMPILED = enum.auto()


mode = Mode.BY_SIZE
# For a program that must stay responsive; see `compiler_process`.
compile_elsewhere = False
_all_compiled = ContextVar("all compiled", default=False)
_compiler_lock = threading.Lock()
_unregistered_helpers: list[Callable[..., Any]] = []


@contextmanager
def all_compiled(wanted: bool = True) -> Iterator[None]:
    """A context in which small input runs compiled too: for many calls, or to compile ahead."""
    token = _all_compiled.set(wanted or _all_compiled.get())
    try:
        yield
    finally:
        _all_compiled.reset(token)


def is_numba_loaded() -> bool:
    """Whether the greater part of the wait for a compiled kernel is over."""
    return _load_numba.cache_info().currsize > 0


def filled(length: int, value: Any, dtype: Any) -> Any:
    """A new one-dimensional array inside a kernel."""
    return np.full(length, value, dtype).data


def kernel_helper(function: _Function) -> _Function:
    """Let kernels, of any file, call `function`."""
    _unregistered_helpers.append(function)
    return function


def instruction(emit: Callable[..., Any]) -> Callable[[_Function], _Function]:
    """A helper from a word to a word, compiled as the LLVM code of `emit(builder, word)`."""

    def declare(function: _Function) -> _Function:
        vars(function)["emit"] = emit
        return kernel_helper(function)

    return declare


class Kernel(Generic[_P, _R]):
    """A function over arrays and numbers that returns those, or a tuple of them.

    Arrays may come bundled in a `NamedTuple`, with `for_work`.
    A list among the arguments forces the plain run; that is how integers beyond 64 bits get in.
    """

    def __init__(self, function: Callable[_P, _R], **options: bool) -> None:
        self._function: Callable[..., Any] = function
        self._options = {"nogil": True, **options}
        self._dispatcher: Any = None
        self._cached = False
        functools.update_wrapper(self, function)

    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> _R:
        """Run a kernel whose work is linear in the size of its arrays."""
        work = 0
        for argument in args:
            if type(argument) is np.ndarray:
                work += argument.size
        return self._run(work, args)

    def for_work(self, steps: int) -> Callable[_P, _R]:
        """The kernel for a call that takes about `steps` steps, whatever its arrays' size."""
        return lambda *args, **_: self._run(steps, args)

    def as_helper(self) -> Callable[_P, _R]:
        """The function itself, for other kernels to call."""
        return kernel_helper(self._function)

    @property
    def dispatcher(self) -> Any:
        """Numba's function, which compiles on its first call."""
        with _compiler_lock:
            if self._dispatcher is None:
                numba = _load_numba()
                while _unregistered_helpers:
                    _register(_unregistered_helpers.pop())
                # The cache's files are named after this, so changed code never meets an old file.
                self._function.__qualname__ += "_" + fingerprint(self._function)
                try:
                    self._dispatcher = numba.njit(self._function, cache=True, **self._options)
                    self._cached = True
                except RuntimeError:  # no folder for the cache can be written
                    self._dispatcher = numba.njit(self._function, **self._options)
        return self._dispatcher

    def _run_compiled(self, args: tuple[Any, ...]) -> Any:
        if self._dispatcher is not None and self._dispatcher.overloads:
            return self._dispatch(self._dispatcher, args)
        report("Preparing for large graphs")
        with waiting_for_compiler():
            return self._dispatch(self.dispatcher, args)

    def _dispatch(self, dispatcher: Any, args: tuple[Any, ...]) -> Any:
        if compile_elsewhere and self._cached:
            from chordalapp.core.runtime import compiler_process

            return compiler_process.call(dispatcher, args)
        return dispatcher(*args)

    def _is_loaded_for(self, args: tuple[Any, ...]) -> bool:
        if self._dispatcher is None or list in map(type, args):
            return False
        return tuple(map(_load_numba().typeof, args)) in self._dispatcher.overloads

    def _run(self, work: int, args: tuple[Any, ...]) -> _R:
        wanted = work >= _COMPILE_FROM_WORK or _all_compiled.get()
        wanted = wanted or (work >= _REUSE_FROM_WORK and self._is_loaded_for(args))
        wanted = wanted if mode is Mode.BY_SIZE else mode is Mode.COMPILED
        if wanted and list not in map(type, args):
            return cast(_R, self._run_compiled(args))
        result = self._function(*map(_viewed, args))
        if isinstance(result, tuple):
            return cast(_R, tuple(map(_as_array, result)))
        return cast(_R, _as_array(result))


def kernel(function: Callable[_P, _R]) -> Kernel[_P, _R]:
    """Decorate a function as a `Kernel`. Call it with positional arguments only."""
    return Kernel(function)


def in_place_kernel(function: Callable[_P, _R]) -> Kernel[_P, _R]:
    """A kernel that makes and returns no arrays. It counts no references, so helpers are cheap."""
    return Kernel(function, _nrt=False)


def _viewed(argument: Any) -> Any:
    if isinstance(argument, tuple) and hasattr(argument, "_fields"):
        return type(argument)(*map(_viewed, argument))
    return argument.data if isinstance(argument, np.ndarray) else argument


def _register(helper: Callable[..., Any]) -> None:
    numba = _load_numba()
    emit = vars(helper).get("emit")
    if emit is None:
        numba.extending.register_jitable(helper)
        return
    word = numba.int64
    numba.extending.type_callable(helper)(lambda _: lambda argument: word(word))
    numba.extending.lower_builtin(helper, word)(lambda _, builder, __, args: emit(builder, *args))


def _as_array(value: object) -> object:
    return np.asarray(value) if isinstance(value, memoryview) else value


@functools.cache
def _load_numba() -> Any:
    import numba
    import numba.extending

    # Numba wants both signatures to be the same, annotations included.
    def compile_filled(length: Any, value: Any, dtype: Any) -> Any:
        def compiled_filled(length: Any, value: Any, dtype: Any) -> Any:
            return np.full(length, value, dtype)

        return compiled_filled

    numba.extending.overload(filled)(compile_filled)
    return numba
