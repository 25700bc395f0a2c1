"""`steamcheck rules` lists and tests rules, and `steamcheck explain` describes one."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from steamcheck.cli import arguments
from steamcheck.cli.exits import FAILED, PASSED, CommandError
from steamcheck.cli.terminal import say, say_document

if TYPE_CHECKING:
    from steamcheck.rules.definitions.book import RuleBook


def add_commands(subparsers: arguments.Subparsers) -> None:
    rules = arguments.add_command(subparsers, "rules", "list the rules, or test your own")
    arguments.add_project(rules)
    action = rules.add_mutually_exclusive_group()
    action.add_argument("--test", type=Path, metavar="DIR", help="run the examples of the rules in this folder")
    action.add_argument(
        "--markdown", choices=("rules", "names"), help="print the reference of the rules, or of the names that they use"
    )
    rules.set_defaults(run=_rules)

    explain = arguments.add_command(subparsers, "explain", "show what a rule checks, why, and on what basis")
    explain.add_argument("rule", metavar="RULE", help="its id, such as trap-capacity")
    arguments.add_project(explain)
    explain.set_defaults(run=_explain)


def _rules(args: argparse.Namespace) -> int:
    from steamcheck.rules.text.reference import names_page, rules_page, severities

    if args.test:
        return _test(args.test, _book(args, [args.test]))
    book = _book(args)
    if args.markdown:
        say_document((rules_page if args.markdown == "rules" else names_page)(book))
        return PASSED
    width = max(map(len, book.rules))
    say("\n".join(f"{rule.id:{width}}  {severities(rule):14}  {rule.card.title}" for rule in book.rules.values()))
    return PASSED


def _explain(args: argparse.Namespace) -> int:
    from steamcheck.rules.definitions.config import unknown_rule
    from steamcheck.rules.text.reference import describe_rule

    rules = _book(args).rules
    if args.rule not in rules:
        raise CommandError(f"{unknown_rule(args.rule, rules)} (`steamcheck rules` lists them)")
    say(describe_rule(rules[args.rule]))
    return PASSED


def _test(folder: Path, book: RuleBook) -> int:
    from steamcheck.rules.definitions.examples import example_faults

    rules = [rule for rule in book.rules.values() if Path(rule.where.file).parent.resolve() == folder.resolve()]
    failed = 0
    for rule in rules:
        faults = [str(fault) for fault in example_faults(rule, book)]
        if not rule.examples.get("fails"):
            faults.append(f"{rule.where}: {rule.id} has no example under `fails`, so nothing shows that it works")
        say("\n".join(faults) or f"{rule.id}: its examples hold")
        failed += bool(faults)
    say(f"{len(rules) - failed} of {len(rules)} rules passed.")
    return FAILED if failed else PASSED


def _book(args: argparse.Namespace, further: Sequence[Path] = ()) -> RuleBook:
    """Load the built-in rules, those of the working folder's project, and those of `--rules` and `further`."""
    from steamcheck.load.project.config import find_config, read_config
    from steamcheck.rules.definitions.book import load_rule_book

    file = args.config or find_config(Path())
    return load_rule_book([*(read_config(file).rule_folders if file else ()), *args.rules, *further])
