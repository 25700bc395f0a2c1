"""The plants of a git revision, laid out in a scratch folder so that includes and configuration work as they did."""

import os
import subprocess
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from steamcheck.cli.exits import CommandError

# What a plant can be made of. A project's drawings and photographs are not copied.
_SUFFIXES = (".yaml", ".yml", ".json", ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


class Revision:
    """A copy under `scratch` of revision `name` of `folder`'s repository. The repository is not changed."""

    def __init__(self, name: str, folder: Path, scratch: Path) -> None:
        self.name = name
        self.copy = scratch.resolve() / "tree"
        self._index = scratch.resolve() / "index"
        error_message = f"`{name}` is not a file or folder, and {folder} lies in no git repository"
        self.root = Path(
            _git(folder, "rev-parse", "--show-toplevel", error_message=error_message).rstrip("\n")
        ).resolve()
        hint = "name one, not a range" if ".." in name and "../" not in name else "in a shallow clone, fetch it first"
        error_message = f"`{name}` is not a file, a folder or a git revision ({hint})"
        verify = ("rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{tree}}")
        self._tree = _git(self.root, *verify, error_message=error_message).strip()

    def extract(self, named: Iterable[Path]) -> None:
        """Copy out the `named` files, and every file that a plant could be made of."""
        wanted = {self.relative(path).as_posix() for path in named}
        _git(self.root, "read-tree", self._tree, index=self._index)
        listed = _git(self.root, "ls-tree", "-r", "-z", "--name-only", self._tree).split("\0")
        files = "".join(f"{file}\0" for file in listed if file in wanted or file.lower().endswith(_SUFFIXES))
        (self.copy / ".git").mkdir(parents=True)  # ends the search for configuration, as in the repository
        prefix = f"--prefix={self.copy.as_posix()}/"
        _git(self.root, "checkout-index", prefix, "-z", "--stdin", index=self._index, stdin=files)

    def renames(self) -> dict[Path, Path]:
        """Map each renamed file's present path to its earlier one, both from the repository's root."""
        fields = _git(self.root, "diff-index", "-M", "--diff-filter=R", "--name-status", "-z", self._tree).split("\0")
        return {Path(new): Path(old) for old, new in zip(fields[1::3], fields[2::3], strict=True)}

    def relative(self, path: Path) -> Path:
        """Return a path from the repository's root, or raise `CommandError` if it lies outside."""
        place = path.resolve() if path.is_dir() else path.parent.resolve() / path.name
        if not place.is_relative_to(self.root):
            raise CommandError(f"{path} lies outside the repository {self.root}")
        return place.relative_to(self.root)

    def label(self, text: str) -> str:
        """Rewrite the paths of the copy in a text as git names them: `main:plant.steam.yaml`."""
        return text.replace(f"{self.copy}{os.sep}", f"{self.name}:")


def _git(folder: Path, *arguments: str, index: Path | None = None, stdin: str = "", error_message: str = "") -> str:
    environment = {name: value for name, value in os.environ.items() if name not in _repository_variables()}
    environment |= {"GIT_INDEX_FILE": str(index)} if index else {}
    return _run(["git", "-C", str(folder), *arguments], environment, stdin, error_message)


@cache
def _repository_variables() -> frozenset[str]:
    """Return the variables by which a git hook names its repository. They would make git misjudge any other folder.

    Those that carry settings stay, since a CI job may mark its checkout as safe by them.
    """
    names = _run(["git", "rev-parse", "--local-env-vars"], dict(os.environ)).split()
    return frozenset(name for name in names if name not in ("GIT_CONFIG_PARAMETERS", "GIT_CONFIG_COUNT"))


def _run(command: list[str], environment: dict[str, str], stdin: str = "", error_message: str = "") -> str:
    try:
        done = subprocess.run(command, input=os.fsencode(stdin), capture_output=True, env=environment)
    except OSError as error:
        raise CommandError(f"comparing with a revision needs git, which cannot be run: {error.strerror}") from error
    if done.returncode:
        stderr = " ".join(done.stderr.decode(errors="replace").split())
        raise CommandError("; ".join(filter(None, (error_message, stderr and f"git says: {stderr}"))))
    return os.fsdecode(done.stdout)
