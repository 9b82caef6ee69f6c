"""Runs the manual's Python. The snippets of one page continue one another."""

import re
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[3]
SNIPPET = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in (CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md")))
    if SNIPPET.search(page.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_snippets_print_what_they_promise(
    page: Path, capfd: pytest.CaptureFixture[str]
) -> None:
    code = "".join(SNIPPET.findall(page.read_text(encoding="utf-8")))
    exec(compile(code, page.name, "exec"), {})  # noqa: S102
    assert capfd.readouterr().out.splitlines() == re.findall(r"# prints (.*)", code)
