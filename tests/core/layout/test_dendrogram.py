import numpy as np
import pytest

from chordalapp.core.layout.dendrogram import Needs, lay_out_dendrogram, lay_out_indented


@pytest.mark.filterwarnings("error")
def test_a_long_path_winds_in_bands_whatever_the_rounding_of_its_widths():
    rng, parents = np.random.default_rng(0), np.arange(-1, 39, dtype=np.int32)
    for _ in range(60):
        needs = Needs(rng.uniform(30, 200, 40), rng.uniform(20, 90, 40), np.full(40, 27.0))
        drawing = lay_out_dendrogram(parents, needs, (900, 400))
        assert np.isfinite(drawing.bounds).all()
        assert (np.diff(drawing.positions[:, 1]) != 0).any()
        assert np.abs(np.diff(drawing.positions[:, 1])).max() < 2 * 27 + 10


@pytest.mark.parametrize(("height", "sides"), [(600, {1}), (300, {1, -1}), (100, None)])
def test_indented_rows_stay_in_their_frame_and_below_their_parents(height, sides):
    parents = (np.arange(31, dtype=np.int32) - 1) // 2
    drawing = lay_out_indented(parents, np.full(31, 700.0), (800, height))
    assert sides == (drawing and set(drawing.faces.tolist()))
    if drawing:
        xs, ys = drawing.positions.T
        assert (np.ptp(drawing.bounds, axis=0) <= (800.001, height + 0.001)).all()
        assert (ys[1:] > ys[parents[1:]]).all() and len(set(ys)) == 31
        assert (np.abs(xs[1:]) > np.abs(xs[parents[1:]])).all()
