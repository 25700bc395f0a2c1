from dataclasses import replace

import pytest

from steamcheck.components.pipes import Pipe


def test_the_bore_follows_a_new_size():
    pipe = Pipe(tag="P", dn=50, wall=2.9e-3, length=10.0)
    # The outside diameters of ASME B36.10 are 60.3 and 88.9 mm.
    assert pipe.stated_bore == pytest.approx(0.0545)
    assert replace(pipe, dn=80).stated_bore == pytest.approx(0.0831)
