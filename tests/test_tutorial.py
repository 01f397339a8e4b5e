"""The tutorial, followed as it is written: its files saved and changed, its commands run, their output compared."""

import re
import shlex

import pytest

from tests.support.cases import ROOT
from tests.support.command import run

BLOCK = re.compile(r"(?:`(?P<file>[\w.-]+)`:\n\n)?```(?P<kind>\w+)\n(?P<text>.*?)```", re.DOTALL)


def change(path, difference):
    lines = difference.splitlines(keepends=True)
    old = "".join(line[1:] for line in lines if line.startswith("-"))
    new = "".join(line[1:] for line in lines if line.startswith("+"))
    text = path.read_text("utf-8")
    assert text.count(old) == 1, old
    path.write_text(text.replace(old, new), "utf-8")


def squeezed(text):
    return "".join(" ".join(line.split()) + "\n" for line in text.splitlines() if line.strip())


def type_in(entry):
    """A command, and under it what it prints, if the page shows that. A line of dots stands for any lines."""
    command, _, shown = entry.partition("\n")
    program, *arguments = shlex.split(command, comments=True)
    assert program == "calcsheet"
    result = run(*arguments)
    status = re.search(r"# exit status (\d)", command)
    assert result.exit_code == (int(status[1]) if status else 0), result.output
    assert result.stderr == ""
    if shown:
        pattern = "(.*\n)*".join(map(re.escape, squeezed(shown).split("...\n")))
        assert re.fullmatch(pattern, squeezed(result.stdout)), result.stdout


@pytest.mark.slow
def test_the_tutorial_leads_from_an_empty_folder_to_a_report(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for block in BLOCK.finditer((ROOT / "docs/tutorial.md").read_text("utf-8")):
        if block["kind"] == "csv":
            (tmp_path / block["file"]).write_text(block["text"], "utf-8")
        elif block["kind"] == "diff":
            change(tmp_path / block["file"], block["text"])
        else:
            assert block["kind"] == "console"
            for entry in re.split(r"^\$ ", block["text"], flags=re.MULTILINE)[1:]:
                type_in(entry)
    assert sorted(path.name for path in tmp_path.rglob("*.pdf")) == ["beam-B1.pdf", "revision-a.pdf", "revision-b.pdf"]
