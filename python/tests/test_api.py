"""The public Rust and Python interfaces are those that are pinned in `api/`.

`IRRED_UPDATE_API=1 scripts/test` rewrites the files, and `test_releases.py` holds them to those of each release.

The Rust interface is read from rustdoc's pages, which a stable compiler writes. `public-api` needs rustdoc's JSON,
which is unstable and changes with the compiler. `cargo-semver-checks` lists no additions, and would have to be built
first; the hosted workflow runs it from a binary.
"""

import html
import inspect
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

import irred
import irred.sympy
from irred import _options

ROOT = Path(__file__).parents[2]
RUSTDOC = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "doc"
# Which of these are listed depends on the compiler's version.
UNSTABLE_TRAITS = re.compile(r"\b(Freeze|StructuralPartialEq|UnsafeUnpin|Unpin|(Ref)?UnwindSafe) for ")


def plain(markup: str) -> str:
    text = html.unescape(re.sub(r"<summary.*?</summary>|<[^>]*>", "", re.sub(r"</?div[^>]*>", " ", markup)))
    text = " ".join(text.replace("ⓘ", "").split())
    return text.replace("( ", "(").replace(", )", ")").replace(", }", " }").removesuffix(",")


def rust_items(crate: str) -> Iterator[str]:
    """Each item's declaration, methods and traits, from the pages that `cargo doc` has written."""
    index = (RUSTDOC / crate / "all.html").read_text(encoding="utf-8")
    for name in sorted(set(re.findall(r'href="([\w/]+\.\w+\.html)"', index))):
        page = (RUSTDOC / crate / name).read_text(encoding="utf-8").split('<h2 id="blanket-implementations"')[0]
        declaration = plain(re.findall(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL)[0])
        yield declaration
        members, block = set(), ""
        for level, markup in re.findall(r'<h([34]) class="code-header">(.*?)</h[34]>', page, re.DOTALL):
            line = plain(markup)
            if level == "3":
                block = line
                if " for " in line and not UNSTABLE_TRAITS.search(line):
                    members.add(line)
            elif block and line.startswith(("pub ", "type ")):
                members.add(f"{block}: {line}")
        yield from (f"    {member}" for member in sorted(members) if not declaration.startswith("pub type"))


def python_function(name: str, function: Any) -> str:
    parameters = inspect.signature(function).parameters.values()
    bare = inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])
    keywords = re.findall(r"Unpack\[(\w+)\]", str(inspect.get_annotations(function).get("options")))
    return f"{name}{bare}" + "".join(f" with {kind}" for kind in keywords)


def is_own_function(value: Any) -> bool:
    """Of the native class, only static methods are no slots of Python's."""
    if inspect.isbuiltin(value):
        return value.__qualname__.startswith("Polynomial.") and not value.__name__.startswith("_")
    return inspect.isfunction(value) and value.__module__.startswith("irred")


def python_class(name: str, kind: type) -> Iterator[str]:
    bases = [base.__name__ for base in kind.__bases__ if not base.__module__.startswith("irred._")]
    yield f"class {name}({', '.join(bases)})"
    for member, value in inspect.getmembers(kind):
        is_public = not member.startswith("_") or member.endswith("_")
        if is_public and isinstance(value, property):
            yield f"    {name}.{member}"
        elif is_public and is_own_function(value):
            yield "    " + python_function(f"{name}.{member}", value)


def python_items() -> Iterator[str]:
    for module in (irred, irred.sympy):
        for member in module.__all__:
            name, value = f"{module.__name__}.{member}", getattr(module, member)
            if inspect.isclass(value):
                yield from python_class(name, value)
            else:
                yield python_function(name, value) if callable(value) else name
    for keywords in (_options.RunOptions, _options.Options):
        yield f"{keywords.__name__}: {', '.join(sorted(keywords.__optional_keys__))}"


def compare(name: str, items: Iterator[str]) -> None:
    pinned, lines = ROOT / "api" / f"{name}.txt", list(items)
    if os.environ.get("IRRED_UPDATE_API"):
        pinned.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8", newline="\n")
    assert lines == pinned.read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("crate", ["irred", "irred-verify"])
def test_the_rust_interface_is_pinned(crate: str) -> None:
    compare(crate, rust_items(crate.replace("-", "_")))


def test_the_python_interface_is_pinned() -> None:
    compare("python", python_items())
