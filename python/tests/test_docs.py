"""Every example in the README and the docs gives the output that is shown.

In a fenced block, `$ ` starts a shell command and `>>> ` a Python statement; `...` in the output matches anything.
A `rust` block is a doc test of the crate `irred`. Any other block holds instructions or data, and is not run.
"""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import irred

ROOT = Path(__file__).parents[2]
PAGES = [page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))] if page.exists()]
PROGRAMS = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "debug"


def blocks(page: Path, prompt: str) -> list[str]:
    fenced = re.findall(r"^```\w*\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    return [block for block in fenced if block.startswith(prompt)]


def pages_with(prompt: str) -> pytest.MarkDecorator:
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, prompt)], ids=lambda page: page.name)


needs_bash = pytest.mark.skipif(sys.platform == "win32", reason="needs a Unix shell")


def run_in_bash(script: str, directory: Path) -> str:
    assert (PROGRAMS / "irred").exists(), "run `cargo build` first"
    environment = {**os.environ, "PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"}
    command = ["bash", "-c", f"{{ {script}\n}} 2>&1"]
    return subprocess.run(
        command, cwd=directory, env=environment, capture_output=True, encoding="utf-8", input=""
    ).stdout


@needs_bash
@pages_with("$ ")
def test_shell_examples(page: Path, tmp_path: Path) -> None:
    wrong = []
    for example in re.split(r"^\$ ", "".join(blocks(page, "$ ")), flags=re.MULTILINE)[1:]:
        command, _, shown = example.replace("\\\n", "").partition("\n")
        printed = run_in_bash(command, tmp_path)
        if not doctest.OutputChecker().check_output(shown.strip() + "\n", printed.strip() + "\n", doctest.ELLIPSIS):
            wrong.append(f"$ {command}\n{printed}")
    assert not wrong, "\n".join(wrong)


@pages_with(">>> ")
def test_python_examples(page: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, ">>> ")), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


def test_the_translations() -> None:
    """Each row of their tables ends in a call and what it prints."""
    page, names = ROOT / "docs" / "translations.md", {}
    exec(blocks(page, ">>> ")[0].replace(">>> ", ""), names)
    rows = re.findall(r"\| `([^`]*)` \| `([^`]*)` \|$", page.read_text(encoding="utf-8"), re.MULTILINE)
    assert len(rows) > 20 and [(call, str(eval(call, names))) for call, _ in rows] == rows


def test_links_lead_to_files() -> None:
    for page in [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]:
        text = re.sub(r"```.*?```|`.*?`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
        for path, heading in re.findall(r"\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)", text):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            titles = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if heading else []
            anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
            assert not heading or heading in anchors, (page.name, path, heading)


def test_rust_examples_are_doc_tests() -> None:
    """Each `rust` block stands in the crate's own documentation too, where `cargo test` runs it."""
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "crates").glob("irred*/src/**/*.rs"))
    documented = {line.strip() for line in re.findall(r"^ *//[/!](.*)", sources, re.MULTILINE)}
    for page in PAGES:
        for block in re.findall(r"^```rust\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL):
            assert {line.strip() for line in block.splitlines()} <= documented, page.name


def test_the_package_docstring() -> None:
    assert doctest.testmod(irred) == (0, 2)
