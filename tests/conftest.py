import pytest


@pytest.fixture
def written(tmp_path):
    """Saves a text as a plant file, and returns its path."""

    def write(text):
        (tmp_path / "a.steam.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "a.steam.yaml"

    return write
