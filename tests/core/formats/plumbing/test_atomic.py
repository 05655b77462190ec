import errno
import os
import sys

import pytest

from chordalapp.core.formats.plumbing.atomic import atomic_write
from chordalapp.core.formats.writing import write
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import CancelledError, FileError
from chordalapp.core.runtime.progress import Progress


def test_a_full_disk_or_a_cancel_leaves_the_old_file(saved, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = saved("a.json", "old")
    progress = Progress(lambda *_: progress.cancel())
    with pytest.raises(CancelledError):
        write(Graph(["ab"]), path, progress=progress)
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(FileError, match=r"a\.json: cannot be written: no space left"):
        write(Graph(["ab"]), path)
    assert [file.read_text() for file in path.parent.iterdir()] == ["old"]


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes as in POSIX")
def test_links_and_permissions_are_kept(saved):
    path = saved("a.txt", "old")
    path.chmod(0o640)
    (link := path.with_name("link.txt")).symlink_to(path)
    with atomic_write(link) as file:
        file.write(b"new")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o640,
    )
    path.chmod(0o440)
    with pytest.raises(FileError, match="read-only"):
        write(Graph(), path)
    with pytest.raises(FileError, match="folder does not exist"):
        write(Graph(), path.parent / "missing" / "a.txt")
