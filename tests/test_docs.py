"""Every command and example in the docs runs, and every link leads somewhere."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from chordalapp import core
from chordalapp.cli.table import COMMANDS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, *languages):
    return [body for language, body in BLOCK.findall(text_of(page)) if language in languages]


def each_page(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.fixture
def among_examples(tmp_path, monkeypatch):
    examples = ROOT / "resources" / "examples"
    shutil.copytree(examples, tmp_path, copy_function=shutil.copyfile, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))


def with_geng(command):
    """Where nauty is missing, NetworkX's atlas has the same graphs."""
    atlas = "(g for g in nx.graph_atlas_g() if len(g) == 7 and nx.is_connected(g))"
    script = (
        "import networkx as nx; [print(nx.to_graph6_bytes(g, header=False).decode(), end='') "
        f"for g in {atlas}]"
    )
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    return command.replace("geng -cq 7", f"{geng} -cq 7" if geng else f'python -c "{script}"')


@pytest.mark.skipif(os.name != "posix", reason="the examples are for a POSIX shell")
@each_page([page for page in PAGES if blocks(page, "console")])
def test_commands(page, among_examples):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        run = subprocess.run(with_geng(command), shell=True, capture_output=True, encoding="utf-8")
        check = doctest.OutputChecker().check_output
        # An example may show the notices or an error before the output.
        with_messages = run.stderr and check(expected, run.stderr + run.stdout, FLAGS)
        quietly = run.returncode == 0 and check(expected, run.stdout, FLAGS)
        assert quietly or with_messages, f"$ {command}\n{run.stderr}{run.stdout}"


@each_page([page for page in PAGES if blocks(page, "pycon")])
def test_python_examples(page, among_examples):
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert attempted and not failed


@each_page(PAGES)
def test_no_example_escapes_those_tests(page):
    others = "".join(blocks(page, "", "sh", "bash", "text", "python"))
    assert not re.search(r"^(>>> |\$ |chordalapp )", others, re.MULTILINE)


@each_page(PAGES)
def test_links(page):
    for target in re.findall(r"\]\(([^)\s]+)\)", BLOCK.sub("", text_of(page))):
        name, _, anchor = target.partition("#")
        path = page.parent / name if name else page
        assert "://" in target or path.exists(), target
        if anchor and "://" not in target:
            headings = re.findall(r"^#+ (.*)", text_of(path).lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], target


def test_the_readme_leads_to_every_page():
    readme = text_of(PAGES[0])
    assert not [
        page for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme
    ]


def test_the_references_are_complete():
    api, commands = text_of(ROOT / "docs/api.md"), text_of(ROOT / "docs/command-line.md")
    assert not [name for name in core.__all__ if not re.search(rf"`{name}\b", api)]
    assert not [name for name in COMMANDS if f"chordalapp {name} " not in commands]
