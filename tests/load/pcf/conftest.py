import pytest

from tests.load.pcf.plants import Import


@pytest.fixture
def imported(tmp_path):
    return lambda *drawings, **options: Import(tmp_path, drawings, **options)
