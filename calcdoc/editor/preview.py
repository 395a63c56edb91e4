"""`serve`: the review page on loopback. It answers from memory, so no request can reach a file."""

import json
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any, Self
from urllib.parse import parse_qs

import watchfiles

from calcdoc.chain.errors import InputError
from calcdoc.chain.record import Record
from calcdoc.chain.record_file import record_json
from calcdoc.editor.loopback import LOOPBACK, listen
from calcdoc.project.compute import compute
from calcdoc.project.files import OUTPUT_FOLDERS
from calcdoc.project.folder import require_project
from calcdoc.project.memory import Memory
from calcdoc.project.report_files import report_files
from calcdoc.publish.build import PAGE_FILE
from calcdoc.publish.issuing import KeptChecksums
from calcdoc.review.marks import read_marks
from calcdoc.review.page import PageMaker, Part, problems_part, whole_page
from calcdoc.storage.reader import RECORD_FILE

_USUAL_PORT = 8000
_LONGEST_WAIT = 25  # seconds


class Preview:
    """Serves inside a `with` block; `watch` keeps the page up to date."""

    def __init__(self, folder: Path, port: int | None = None) -> None:
        require_project(folder)
        self.folder = folder.resolve()
        self.stop = threading.Event()
        self._memory, self._maker = Memory(), PageMaker()
        self._kept = KeptChecksums(self.folder)
        self._record: Record | None = None
        self._sound_parts: list[Part] = []
        self._published = threading.Condition()
        self._version = 0
        self._parts: list[Part] = []
        self._first_in: dict[str, int] = {}
        self._server = listen(port, _USUAL_PORT, lambda address: _Server(address, partial(_Handler, self)))
        self.port = self._server.server_address[1]
        self.url = f"http://{LOOPBACK}:{self.port}/"

    def __enter__(self) -> Self:
        threading.Thread(target=self._server.serve_forever, args=(0.1,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop.set()
        self._server.shutdown()
        self._server.server_close()

    def watch(self, tell: Callable[[str], None]) -> None:
        """Until Ctrl+C or `stop`. The first build waits for the watcher, so that no save is missed."""
        for changes in watchfiles.watch(
            self.folder,
            watch_filter=self._is_input,
            debounce=300,
            step=10,
            rust_timeout=100,
            yield_on_timeout=True,
            stop_event=self.stop,
            ignore_permission_denied=True,
        ):
            if changes or not self._version:
                tell(self.refresh())

    def refresh(self) -> str:
        """Compute and render what changed. After an error, the last sound page stays below the message."""
        started = time.perf_counter()
        try:
            record = compute(self.folder, memory=self._memory)
            files, marks = report_files(self.folder, record), read_marks(self.folder)
            self._sound_parts = self._maker.parts(record, files, marks, self._kept.of(record))
        except Exception as error:
            known = isinstance(error, InputError | OSError)
            message = str(error) if known else f"a fault in calcdoc itself: {error!r}"
            self._publish([problems_part(message), *self._sound_parts], None)
            return f"error: {message}"
        self._publish(self._sound_parts, record)
        verdict = "all checks hold" if record["ok"] else "a check FAILS"
        return f"Refreshed in {time.perf_counter() - started:.2f} s; {verdict}."

    def answer(self, path: str, since: int) -> tuple[str, bytes] | None:
        """The content type and the content."""
        with self._published:
            self._published.wait_for(lambda: self._version not in (0, since), _LONGEST_WAIT)
            version, parts, first_in, record = self._version, self._parts, self._first_in, self._record
        if path in ("/", f"/{PAGE_FILE}"):
            return "text/html", whole_page(record["project"]["title"] if record else "", parts, version or 1)
        if path == f"/{RECORD_FILE}" and record:
            return "application/json", record_json(record).encode(errors="replace")
        if path == "/changes":
            fresh = {part.name: part.html.decode() for part in parts if first_in[part.name] > since}
            build = {"version": version or since, "order": [part.name for part in parts], "parts": fresh}
            return "application/json", json.dumps(build).encode()
        return None

    def _publish(self, parts: list[Part], record: Record | None) -> None:
        with self._published:
            # From the clock, so that an open page also follows a server that was started again.
            self._version = max(self._version + 1, time.time_ns() // 10**6)
            self._first_in = {part.name: self._first_in.get(part.name, self._version) for part in parts}
            self._parts, self._record = parts, record
            self._published.notify_all()

    def _is_input(self, _: object, path: str) -> bool:
        first = os.path.relpath(path, self.folder).split(os.sep)[0]  # noqa: PTH206
        return first not in (*OUTPUT_FOLDERS, ".git")


class _Server(ThreadingTCPServer):
    daemon_threads = True
    # On Windows this option would let two servers share a port.
    allow_reuse_address = os.name != "nt"


class _Handler(BaseHTTPRequestHandler):
    def __init__(self, preview: Preview, *arguments: Any) -> None:
        self.preview = preview
        with suppress(ConnectionError):  # the page was closed while it waited
            super().__init__(*arguments)

    def do_GET(self) -> None:
        # Another name for this address would let a foreign web page read the calculation.
        if self.headers.get("Host", "").lower().partition(":")[0] not in (LOOPBACK, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
            return
        path, _, query = self.path.partition("?")
        since = parse_qs(query).get("since", [""])[0][:20]
        answer = self.preview.answer(path, int(since) if since.isdecimal() else 0)
        if answer is None:
            self.send_error(HTTPStatus.NOT_FOUND)
            return
        kind, content = answer
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, format: str, *arguments: Any) -> None:
        """The terminal is for the builds."""
