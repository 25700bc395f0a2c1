"""The `steamcheck` command. A subcommand imports the stages only when it runs, so `--help` is instant."""

import argparse
import gc
import sys
from collections.abc import Sequence

from steamcheck.cli import (
    baseline_command,
    check_command,
    diff_command,
    draw_command,
    fix_command,
    import_command,
    rule_commands,
    serve_command,
    start_commands,
)
from steamcheck.cli.exits import COULD_NOT_CHECK, INTERRUPTED, CommandError, describe_fault
from steamcheck.cli.terminal import prepare_streams, tell
from steamcheck.problems import InputError
from steamcheck.version import __version__

_COMMANDS = (
    check_command,
    fix_command,
    serve_command,
    diff_command,
    baseline_command,
    draw_command,
    start_commands,
    import_command,
    rule_commands,
)


def run() -> int:
    """Run `main` as a whole process, which then exits without a last garbage collection over every plant."""
    code = main()
    gc.freeze()
    return code


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit code. Errors are printed as messages, never as tracebacks."""
    # A plant is many objects and little garbage. At the usual rate the collector takes a quarter of a large run.
    gc.set_threshold(2_000_000)
    prepare_streams()
    parser = _parser()
    args = parser.parse_args(arguments)
    if "run" not in args:
        parser.print_help(sys.stderr)
        return COULD_NOT_CHECK
    try:
        return int(args.run(args))
    except InputError as error:
        tell(*error.problems)
    except CommandError as error:
        tell(f"steamcheck: {error}")
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        tell(f"steamcheck: {error}")
    except Exception as error:
        tell(f"steamcheck: {describe_fault(error)}")
    return COULD_NOT_CHECK


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="steamcheck",
        description="A design checker for steam and condensate plants.",
        epilog="To begin: `steamcheck init`, then `steamcheck check`. Each command has its own --help.",
    )
    parser.add_argument("--version", action="version", version=f"steamcheck {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in _COMMANDS:
        module.add_commands(subparsers)
    return parser
