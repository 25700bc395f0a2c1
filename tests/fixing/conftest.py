from textwrap import dedent

import pytest

from steamcheck.cli import main


@pytest.fixture
def project(tmp_path, monkeypatch):
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def fix(project, capsys):
    """Runs `fix --write` on a plant, and returns its new text, what was printed and the exit code.

    It also holds every test to this: a second run changes nothing.
    """

    def run(content, *options):
        path = project / "a.steam.yaml"
        path.write_bytes(content if isinstance(content, bytes) else f"steamcheck: 1\n{dedent(content)}".encode())
        code = main(["fix", path.name, "--write", *options])
        once, said = path.read_bytes(), capsys.readouterr()
        assert main(["fix", path.name, "--write", *options]) == code
        assert path.read_bytes() == once
        assert main(["check", path.name, *options]) == code
        capsys.readouterr()
        return (
            once if isinstance(content, bytes) else once.decode().removeprefix("steamcheck: 1\n"),
            said.out + said.err,
            code,
        )

    return run
