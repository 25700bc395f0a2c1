"""Serves one page to this machine alone, and tells a waiting browser when it has changed."""

from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import TCPServer
from threading import Condition

_LOOPBACK = "127.0.0.1"
_LONGEST_WAIT = 20.0  # seconds, after which the browser asks again
_HEADERS = {
    "Content-Type": "text/html; charset=utf-8",
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class PageServer(ThreadingHTTPServer):
    """Listens on the loopback address. Port 0 takes any that is free."""

    def __init__(self, port: int) -> None:
        super().__init__((_LOOPBACK, port), _Handler)
        self.url = f"http://{_LOOPBACK}:{self.server_port}/"
        # Any other name may be a web site's, pointed at this machine in order to read the page.
        self.hosts = {f"{name}:{self.server_port}" for name in (_LOOPBACK, "localhost")}
        self.hosts |= {_LOOPBACK, "localhost"} if self.server_port == 80 else set()
        self._changed = Condition()
        self._page, self._tag = b"", ""

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # without HTTPServer's look-up of the host's name, which can take seconds
        self.server_port = self.server_address[1]

    def handle_error(self, request: object, client_address: object) -> None:
        """Say nothing of a browser that has gone away in mid-answer."""

    def publish(self, page: str, version: str) -> None:
        with self._changed:
            self._page, self._tag = page.encode(errors="replace"), f'"{version}"'
            self._changed.notify_all()

    def page_after(self, known: str | None) -> tuple[bytes, str]:
        """Return the page with its entity tag, after waiting a while for one whose tag is not `known`."""
        with self._changed:
            self._changed.wait_for(lambda: self._tag not in ("", known), _LONGEST_WAIT)
            return self._page, self._tag


class _Handler(BaseHTTPRequestHandler):
    server: PageServer
    server_version, sys_version = "steamcheck", ""
    timeout = 30

    def do_GET(self) -> None:
        self.wfile.write(self._answer())

    def do_HEAD(self) -> None:
        self._answer()

    def log_message(self, format: str, *args: object) -> None:
        """Keep the terminal for the plant's verdicts."""

    def _answer(self) -> bytes:
        """Send the status and the headers, and return the body."""
        hosts, known = self.headers.get_all("Host", []), self.headers["If-None-Match"]
        status, page, headers = HTTPStatus.OK, b"", _HEADERS
        if len(hosts) != 1 or hosts[0].lower() not in self.server.hosts:
            status = HTTPStatus.FORBIDDEN
        elif self.path != "/":
            status = HTTPStatus.NOT_FOUND
        else:
            page, tag = self.server.page_after(known)
            headers = headers | {"ETag": tag}
            if tag == known:
                status, page = HTTPStatus.NOT_MODIFIED, b""
        self.send_response(status)
        for name, value in (headers | {"Content-Length": str(len(page))}).items():
            self.send_header(name, value)
        self.end_headers()
        return page
