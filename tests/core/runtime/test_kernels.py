import numpy as np

from chordalapp.core.runtime.kernels import all_compiled, kernel


@kernel
def _doubled_first(values):
    return values[0] * 2


def test_loaded_code_serves_smaller_input_and_nothing_new_is_compiled_for_it():
    """Only compiled code wraps, which tells the two ways apart."""
    values = np.full(5_000, 1 << 62)
    assert _doubled_first(values) == 1 << 63
    with all_compiled():
        assert _doubled_first(values) == -1 << 63
    assert _doubled_first(values) == -1 << 63
    assert _doubled_first(values.astype(np.float64)) == 2.0**63
    assert len(_doubled_first.dispatcher.overloads) == 1
