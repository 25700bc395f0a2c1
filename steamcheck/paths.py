"""Names one path from another, also where Windows has no way between them.

There `realpath` turns a mapped drive into a UNC path, and no relative path leads to another drive.
"""

from os import path as system


def path_from(folder: str, file: str) -> str:
    """Returns the path of a file from a folder, with `/`, the same on any system and from any working folder.

    A file on another drive keeps its whole path. A link keeps its own name.
    """
    place = _real_place(file)
    return _relative(place, system.realpath(folder)).replace(system.sep, "/")


def from_here(file: str) -> str:
    """Returns a file's path from the working folder, or its whole path if no relative one leads to it."""
    place = _real_place(file)
    short = _relative(place, system.realpath(system.curdir))
    # `..` cannot climb above the root of a mapped drive, though the share goes on.
    return short if _real_place(short) == place else place


def within(folder: str, file: str) -> str:
    """Returns a file's path from a folder that holds it, or else its whole path."""
    place = _real_place(file)
    short = _relative(place, system.realpath(folder))
    return place if short.split(system.sep)[0] == system.pardir else short


def _real_place(file: str) -> str:
    folder, name = system.split(file)
    return system.normpath(system.join(system.realpath(folder or system.curdir), name))  # noqa: PTH118


def _relative(path: str, start: str) -> str:
    try:
        return system.relpath(path, start)
    except ValueError:
        return path
