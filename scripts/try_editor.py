"""Starts the installed editor on a project, and fetches its page, a script and the gallery."""

import re
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

fetch = build_opener(ProxyHandler({})).open
command = [sys.executable, "-m", "calcdoc", "edit", sys.argv[1], "--no-browser", "--port", "0"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as editor:
    try:
        address = re.search(r"http://127\.0\.0\.1:\S+", editor.stdout.readline())[0]
        assert b"main.js" in fetch(address, timeout=60).read()
        assert b"import" in fetch(address + "main.js", timeout=60).read()
        assert b"masonry-wall" in fetch(address + "api/gallery", b"{}", timeout=60).read()
    finally:
        editor.terminate()
print("The editor runs.")
