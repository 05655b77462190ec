import numpy as np
import pytest

from chordalapp.core.layout.dendrogram import Needs, lay_out_dendrogram


@pytest.mark.filterwarnings("error")
def test_a_long_path_winds_in_bands_whatever_the_rounding_of_its_widths():
    rng, parents = np.random.default_rng(0), np.arange(-1, 39, dtype=np.int32)
    for _ in range(60):
        needs = Needs(rng.uniform(30, 200, 40), rng.uniform(20, 90, 40), np.full(40, 27.0))
        drawing = lay_out_dendrogram(parents, needs, (900, 400))
        assert np.isfinite(drawing.bounds).all()
        assert (np.diff(drawing.positions[:, 1]) != 0).any()
        assert np.abs(np.diff(drawing.positions[:, 1])).max() < 2 * 27 + 10
