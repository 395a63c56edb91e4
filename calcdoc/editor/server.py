"""`edit`: the editor's page and its requests, on loopback."""

import json
import os
import re
import secrets
import socket
import threading
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, Self

import uvicorn
from pydantic import ValidationError, validate_call
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Mount, Route

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_FILE_BYTES, MAX_IMAGE_BYTES
from calcdoc.editor.guard import Guard
from calcdoc.editor.jobs import ARCHIVE_FILE
from calcdoc.editor.loopback import LOOPBACK, listen
from calcdoc.editor.session import Session
from calcdoc.editor.views import problems_in, told
from calcdoc.report.html import screen_css
from calcdoc.report.templating import PACKAGE_TEMPLATES

_PAGE = PACKAGE_TEMPLATES / "editor"
# Windows takes media types from its registry, where .js is often plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_OUTPUT = re.compile(rf"build/statik\.pdf|revisions/[0-9]+/(statik|nachtrag)\.pdf|{re.escape(ARCHIVE_FILE)}")
_LARGEST_REQUEST = 8 * MAX_FILE_BYTES  # a file's text in JSON
_USUAL_PORTS = range(8100, 8900)


class Editor:
    """Serves inside a `with` block."""

    def __init__(self, folder: Path, port: int | None = None, *, parallel: bool = False) -> None:
        session = Session(folder, parallel=parallel)
        self._folder, self._turn = folder.resolve(), threading.Lock()
        self._requests: dict[str, Callable[..., Any]] = {
            name: validate_call(getattr(session, name)) for name in vars(Session) if not name.startswith("_")
        }
        self._socket = _listen(port, self._folder)
        self.port, token = self._socket.getsockname()[1], secrets.token_urlsafe(24)
        self.url = f"http://{LOOPBACK}:{self.port}/{token}/"
        routes = [
            Route("/api/{name}", self._request, methods=["POST"]),
            Route("/output/{name:path}", self._output),
            Route("/sheet.css", lambda _: Response(screen_css(), media_type="text/css")),
            Route("/{name:path}", _page_file),
        ]
        app = Guard(Starlette(routes=[Mount(f"/{token}", routes=routes)]), token, self.port)
        quiet: dict[str, Any] = {"log_level": "error", "access_log": False, "server_header": False}
        plain: dict[str, Any] = {"lifespan": "off", "ws": "none", "proxy_headers": False}
        self._server = uvicorn.Server(uvicorn.Config(app, timeout_graceful_shutdown=2, **quiet, **plain))
        self._thread = threading.Thread(target=self._server.run, args=([self._socket],), daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._server.should_exit = True
        self._thread.join()
        self._socket.close()

    def wait(self) -> None:
        """Until Ctrl+C, which on Windows does not end a wait without a limit."""
        while self._thread.is_alive():
            self._thread.join(0.5)

    async def _request(self, request: Request) -> Response:
        name = request.path_params["name"]
        if name not in self._requests:
            raise HTTPException(404)
        limit, body = MAX_IMAGE_BYTES if name == "upload" else _LARGEST_REQUEST, bytearray()
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                file = quoted(request.query_params.get("name", name))
                error = InputError(
                    f"{file} is larger than {limit // 1_000_000} MB", "Split it or scale it down."
                )
                return _json({"problems": told(error.problems)}, 413)
        try:
            given = {**request.query_params, "data": bytes(body)} if name == "upload" else json.loads(body)
            call = partial(self._requests[name], **given)
        except (ValueError, TypeError):
            raise HTTPException(400) from None
        return await run_in_threadpool(self._answer, call)

    def _answer(self, call: Callable[[], object]) -> Response:
        try:
            with self._turn:
                return _json(call())
        except ValidationError:
            raise HTTPException(400) from None
        except Exception as error:
            return _json({"problems": told(problems_in(error))}, 422)

    def _output(self, request: Request) -> Response:
        name = request.path_params["name"]
        path = (self._folder / name).resolve() if _OUTPUT.fullmatch(name) else None
        if not (path and path.is_relative_to(self._folder) and path.is_file()):
            raise HTTPException(404)
        return FileResponse(path, media_type="application/zip" if name == ARCHIVE_FILE else "application/pdf")


def _page_file(request: Request) -> Response:
    name = request.path_params["name"] or "index.html"
    path = next((each for each in _PAGE.iterdir() if each.name == name and each.suffix in _TYPES), None)
    if path is None:
        raise HTTPException(404)
    return Response(path.read_bytes(), media_type=_TYPES[path.suffix])


def _json(content: object, status: int = 200) -> Response:
    return Response(json.dumps(content), status, media_type="application/json")


def _listen(port: int | None, folder: Path) -> socket.socket:
    """A folder has its usual port, since a browser keeps unsaved input by port."""
    usual = _USUAL_PORTS[zlib.crc32(os.fsencode(folder)) % len(_USUAL_PORTS)]
    listener = listen(port, usual, socket.create_server)
    # Otherwise the body of each answer waits 40 ms for the browser to acknowledge its head.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
