"""Where a caption stands along its vertex's bars, if the columns are too narrow for names."""

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Longs

# In pixels: from a bar's end, between a name and its note, and up to the next vertex in the lane.
_INSET, NOTE_GAP, _CLEARANCE = 2.0, 3.0, 7.0


def caption_spans(extents: Floats, lengths: Floats, end: float, raised: bool) -> Floats:
    """From the `lengths` of each name and note, and from where its vertex begins and ends.

    A caption starts where its vertex does, and stops before the `end`. Unless it is `raised`
    above the bars, it goes beside a vertex that is too short for the name.

    >>> extents, lengths = np.array([(0, 90), (0, 10), (90, 100)]), np.full((3, 2), 20)
    >>> caption_spans(extents, lengths, 100, False).tolist()
    [[2.0, 45.0], [12.0, 55.0], [45.0, 88.0]]
    >>> caption_spans(extents, lengths, 100, True).tolist()
    [[0.0, 43.0], [0.0, 43.0], [57.0, 100.0]]
    """
    (lefts, rights), (names, notes) = extents.T, lengths.T
    whole, inset = names + (notes + NOTE_GAP) * (notes > 0), _INSET * (not raised)
    beside = (names > rights - lefts - inset) & (not raised)
    starts = np.where(beside, rights, lefts) + inset
    starts = np.where(starts + whole <= end, starts, np.where(beside, lefts - inset, end) - whole)
    return np.column_stack((starts, starts + whole))


def caption_claims(extents: Floats, spans: Floats) -> Floats:
    """What each vertex needs of its lane, with its caption, which must not touch the next.

    >>> caption_claims(np.array([(0, 90), (0, 50)]), np.array([(0, 49), (0, 49)])).tolist()
    [[0.0, 90.0], [0.0, 56.0]]
    """
    lefts = np.where(spans[:, 0] < extents[:, 0], spans[:, 0] - _CLEARANCE, extents[:, 0])
    rights = np.where(
        spans[:, 1] + 2 * _INSET > extents[:, 1], spans[:, 1] + _CLEARANCE, extents[:, 1]
    )
    return np.column_stack((lefts, rights))


def crowding(claims: Floats, least: Floats) -> Longs:
    """Those that are where the most `claims` overlap, and would not be with their `least` claims.

    NaN claims nothing. Quadratic.

    >>> crowding(np.array([(0, 5), (3, 9), (4, 6)]), np.array([(0, 2), (3, 9), (4, 6)])).tolist()
    [0]
    """

    def holding(spans: Floats, places: Floats) -> Floats:
        return ((spans[:, :1] <= places) & (places < spans[:, 1:])).astype(np.float64)

    loads = holding(claims, claims[:, 0]).sum(axis=0)
    peaks = claims[loads == loads.max(), 0]
    return np.flatnonzero((holding(claims, peaks) > holding(least, peaks)).any(axis=1))
