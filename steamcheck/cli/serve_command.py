"""`steamcheck serve` shows a plant's report in a browser, and renews it on each save."""

from __future__ import annotations

import argparse
import time
from pathlib import Path
from typing import TYPE_CHECKING

from steamcheck.cli import arguments
from steamcheck.cli.exits import PASSED, CommandError
from steamcheck.cli.terminal import say, show, tell

if TYPE_CHECKING:
    from steamcheck.cli.live_report import LiveReport
    from steamcheck.cli.page_server import PageServer

_POLL = 0.01  # seconds
_MOST_POLLS = 30  # to wait for a file to stand still
_RETRY = 2.0  # seconds between tries while there are mistakes, which a file in an unwatched folder may mend


def add_commands(subparsers: arguments.Subparsers) -> None:
    details = "Only this machine can reach the page. Ctrl-C ends it."
    parser = arguments.add_command(
        subparsers, "serve", "show the report in a browser, and renew it on each save", details
    )
    parser.add_argument("plant", type=Path, metavar="PLANT", help="the plant file")
    parser.add_argument("--port", type=_port, default=0, metavar="N", help="default: any that is free")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    arguments.add_units(parser)
    arguments.add_fail_on(parser)
    arguments.add_project(parser)
    parser.set_defaults(run=_serve)


def _serve(args: argparse.Namespace) -> int:
    import webbrowser
    from threading import Thread

    from steamcheck.cli.live_report import LiveReport
    from steamcheck.cli.page_server import PageServer
    from steamcheck.load.text import read_bytes

    read_bytes(args.plant)  # a mistyped name should not start a server
    try:
        server = PageServer(args.port)
    except OSError as error:
        raise CommandError(f"cannot listen on port {args.port}: {error.strerror}; leave out --port") from error
    with server:
        live = LiveReport(args.plant, arguments.options_of(args))
        live.renew()
        shown = _publish(live, server, "")
        Thread(target=server.serve_forever, daemon=True).start()
        say(f"The report is at {server.url} and follows each save. Ctrl-C ends it.")
        if not args.no_browser:
            Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
        try:
            while True:
                _wait_for_a_save(live)
                live.renew()
                shown = _publish(live, server, shown)
        except KeyboardInterrupt:
            server.shutdown()
    return PASSED


def _publish(live: LiveReport, server: PageServer, shown: str) -> str:
    """Hand the server the page, print the verdict if its version is not the one `shown`, and return that version."""
    from steamcheck.report.formats.text import verdict_lines
    from steamcheck.report.html.live import live_page

    page, version = live_page(live.report, live.mistakes)
    server.publish(page, version)
    if version != shown and live.mistakes:
        tell(*live.mistakes)
    elif version != shown and live.summary:
        show([next(verdict_lines(live.summary))])
    return version


def _wait_for_a_save(live: LiveReport) -> None:
    """Return once a file has changed and then stood still, since an editor may write it in several steps."""
    retry_at = time.monotonic() + _RETRY
    while not live.is_stale:
        if live.mistakes and time.monotonic() > retry_at:
            return
        time.sleep(_POLL)
    for _ in range(_MOST_POLLS):
        stamps = live.stamps()
        time.sleep(_POLL)
        if stamps == live.stamps() and not live.may_be_half_saved:
            return


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port number")
    return int(text)
