"""A forest whose nodes stand in a given order, on a few parallel tracks like a railway's."""

import numpy as np

from chordalapp.core.runtime.kernels import Ints, filled, kernel

_MOST_TRACKS = 32


def tracks_of(parents: Ints) -> Ints:
    """A node's last child stays on its track, and every other takes the first that is free.

    Parents must come earlier. In a preorder with the largest child last, no edges cross and
    O(log n) tracks are used. What would need more than 32 shares the last. O(n).

    >>> tracks_of(np.array([-1, 0, 1, 0, 0, -1], np.int32)).tolist()
    [0, 1, 1, 1, 0, 0]
    """
    children = np.flatnonzero(parents >= 0).astype(np.int32)
    heirs = np.full(len(parents), -1, np.int32)
    np.maximum.at(heirs, parents[children], children)
    return _first_free_tracks(parents, heirs, _MOST_TRACKS)


@kernel
def _first_free_tracks(parents: Ints, heirs: Ints, most: int) -> Ints:
    tracks: Ints = filled(len(parents), 0, np.int32)
    busy = filled(most, False, np.bool_)
    for node in range(len(parents)):
        track = 0
        if parents[node] >= 0 and heirs[parents[node]] == node:
            track = tracks[parents[node]]
        else:
            while track < most - 1 and busy[track]:
                track += 1
        tracks[node], busy[track] = track, heirs[node] >= 0
    return tracks
