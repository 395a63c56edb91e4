"""Nobody else gets in."""

import json
import signal
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from calcdoc.chain.errors import InputError
from calcdoc.editor import server
from calcdoc.editor.server import Editor

START = json.dumps({"title": "Haus", "rules": "eurocode", "details": {}})


@pytest.fixture
def editor(tmp_path):
    with Editor(tmp_path / "Haus", 0) as running:
        yield running


def request(url, body=None, **headers):
    address = urlsplit(url)
    connection = HTTPConnection(address.netloc, timeout=60)
    connection.request("POST" if body else "GET", url.partition(address.netloc)[2], body, headers)
    with connection.getresponse() as response:
        return response.status, response.read(), response.headers


def test_every_request_needs_the_token(editor, tmp_path):
    root = f"http://127.0.0.1:{editor.port}/"
    for start in (root, f"{root}wrong/", editor.url[:-2] + "/"):
        for name in ("", "main.js", "sheet.css", "output/build/statik.pdf"):
            assert request(start + name)[0] == 403
        assert request(f"{start}api/start", START)[0] == 403
    assert not (tmp_path / "Haus").exists()
    with Editor(tmp_path / "Haus", 0) as second:
        assert urlsplit(second.url).path != urlsplit(editor.url).path


def test_a_foreign_host_or_origin_is_refused(editor, tmp_path):
    for headers in (
        {"Host": f"example.org:{editor.port}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ):
        assert request(f"{editor.url}api/start", START, **headers)[0] == 403
    assert not (tmp_path / "Haus").exists()
    assert request(f"{editor.url}api/start", START, Origin=f"http://127.0.0.1:{editor.port}")[0] == 200


def test_it_listens_on_loopback_and_allows_only_its_own_scripts(editor):
    assert editor._socket.getsockname()[0] == "127.0.0.1"
    status, _, headers = request(editor.url)
    assert status == 200
    assert "default-src 'none'; script-src 'self';" in headers["Content-Security-Policy"]


def test_it_hands_out_only_its_page_and_the_documents(editor, tmp_path):
    build = tmp_path / "Haus/build"
    build.mkdir(parents=True)
    (tmp_path / "fremd.pdf").write_bytes(b"%PDF-")
    (build / "statik.pdf").symlink_to(tmp_path / "fremd.pdf")
    (build / "statik.html").write_text("<p>")
    for name in ("output/build/statik.pdf", "output/build/statik.html", "output/../fremd.pdf", "../page.css"):
        assert request(editor.url + name)[0] == 404


def test_bad_and_large_requests_are_refused(editor, tmp_path, monkeypatch):
    for name, body, status in (("_current", "{}", 404), ("open", "[1]", 400), ("open", '{"file": 1}', 400)):
        assert request(f"{editor.url}api/{name}", body)[0] == status
    monkeypatch.setattr(server, "MAX_IMAGE_BYTES", 1000)
    status, body, _ = request(f"{editor.url}api/upload?name=a.png", b"x" * 1001)
    assert status == 413
    assert "„a.png“ ist größer als" in json.loads(body)["problems"][0]["cause"]
    assert not (tmp_path / "Haus").exists()


def test_a_taken_port_is_an_error(editor, tmp_path):
    with pytest.raises(InputError, match="cannot be used"):
        Editor(tmp_path / "Haus", editor.port)


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_the_command_prints_its_address_and_ends_on_ctrl_c(tmp_path):
    command = [sys.executable, "-m", "calcdoc", "edit", str(tmp_path), "--port", "0", "--no-browser"]
    # A shell's background job ignores Ctrl+C, and its children would too.
    listens = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **listens) as process:
        try:
            assert b'<html lang="de">' in request(process.stdout.readline().split()[2])[1]
            process.send_signal(signal.SIGINT)
            assert process.wait(30) == 0
        finally:
            process.kill()
