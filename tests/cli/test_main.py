import os
import shlex
import signal
import subprocess
import sys

import pytest
from PIL import Image

from chordalapp import __version__
from chordalapp.cli.table import COMMANDS

PROGRAM = [sys.executable, "-m", "chordalapp"]
DIAMOND = "a b\na c\nb c\nb d\nc d\n"
LONG_PATH = "".join(f"v{place} v{place + 1}\n" for place in range(200))
DISPLAYS = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


@pytest.fixture
def no_display(monkeypatch, tmp_path):
    for variable in DISPLAYS:
        monkeypatch.delenv(variable, raising=False)
    if sys.platform in ("win32", "darwin"):  # there is no variable for a display there
        monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    for kind in ("CONFIG", "DATA", "STATE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(tmp_path))


def test_version(cli):
    assert cli("--version").out == f"chordalapp {__version__}\n"


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_the_example_in_each_help_runs(cli, file, command):
    example = f"chordalapp {command.name} {command.example}"
    assert example in cli("--help").out
    assert example in cli(command.name, "--help").out
    file("graph.txt", DIAMOND)
    run = subprocess.run([*PROGRAM, *shlex.split(example)[1:]], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_commands_do_not_load_qt(cli, file):
    file("graph.txt", DIAMOND)
    lines = [[row.name, *row.example.split()] for row in COMMANDS.values() if row.name != "render"]
    script = (
        "import sys; from chordalapp.cli.main import main; "
        f"sys.exit(any(map(main, {lines!r})) or 'PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0


@pytest.mark.parametrize(
    "words",
    [
        "check",
        "count everything graph.txt",
        "count maximal graph.txt --size 2",
        "list independent graph.txt --start -1",
        "color graph.txt -k many",
        "chekc graph.txt",
    ],
)
def test_wrong_usage(cli, file, words):
    file("graph.txt", DIAMOND)
    run = cli(*words.split())
    assert (run.status, run.out) == (2, "")
    assert "error: " in run.err


def test_the_rest_go_on_and_the_first_failure_gives_the_status(cli, file):
    files = file("huge.col", "p edge 9999999999 0\n"), "missing.txt", file("good.txt", DIAMOND)
    run = cli("check", *files, "--json")
    assert run.status == 3
    assert [record["graph"] for record in run.records] == [0, 1, 2]
    assert "vertex limit" in run.records[0]["error"]
    assert "missing.txt" in run.records[1]["error"]
    assert run.records[2]["chordal"]


def test_a_hole_is_an_answer_to_check_and_an_error_for_cliques(cli, file):
    square = file("square.txt", "a b\nb c\nc d\nd a\n")
    checked = cli("check", square, "--json")
    assert (checked.status, sorted(checked.records[0]["hole"])) == (0, list("abcd"))
    refused = cli("count", "clique-trees", square)
    assert refused.status == 1
    assert "has no chord" in refused.err and "chordalapp complete" in refused.err


def test_count_list_and_sample_agree(cli, file):
    graph = file("graph.txt", DIAMOND)
    listed = cli("list", "independent", graph, "--json").records
    assert cli("count", "independent", graph, "--json").records[0]["count"] == str(len(listed))
    assert (
        cli("list", "independent", graph, "--start", 2, "--limit", 3, "--json").records
        == listed[2:5]
    )
    words = "sample", "independent", graph, "-n", 100, "--seed", 3, "--json"
    drawn = cli(*words).records
    assert drawn == cli(*words).records
    assert {frozenset(row["item"]) for row in drawn} == {frozenset(row["item"]) for row in listed}


def endless_listing(file):
    command = [*PROGRAM, "list", "independent", file("path.txt", LONG_PATH)]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert process.stdout.readline()
    return process


def test_a_closed_pipe_ends_the_command_quietly(file):
    with endless_listing(file) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_an_interrupt(file):
    # A shell's background job inherits an ignored interrupt; a handler is not inherited.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with endless_listing(file) as process:
        signal.signal(signal.SIGINT, previous)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", 130)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_without_a_display_the_first_example_is_analyzed(cli, no_display):
    run = cli()
    assert run.status == 0
    assert "Independent sets: 15" in run.out
    assert "no display" in run.err


@pytest.mark.parametrize(("text", "status"), [("p edge 2 1\ne 1 2\n", 0), ("p edge 2 1\ne 1\n", 1)])
def test_screenshot(cli, file, no_display, text, status):
    command = [*PROGRAM, file("graph.col", text), "--screenshot", "out.png"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == status
    assert ("graph.col, line 2" in run.stderr) == bool(status)
    with Image.open("out.png") as picture:
        assert picture.width >= 1280
