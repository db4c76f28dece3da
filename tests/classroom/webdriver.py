"""A small client for the W3C WebDriver protocol, which drives the WebKitGTK that Debian ships. Playwright cannot."""

import base64
import http.client
import json
import socket
import subprocess
import time
from contextlib import contextmanager

PATIENCE = 300  # seconds that the browser may take over one step, on a busy machine


class Browser:
    def __init__(self, port, capabilities):
        self._port = port
        session = self._request("POST", "/session", {"capabilities": {"alwaysMatch": capabilities}})
        self._session = f"/session/{session['sessionId']}"
        self.version = "{browserName} {browserVersion}".format(**session["capabilities"])

    def _request(self, method, path, body):
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE)
        connection.request(method, path, None if body is None else json.dumps(body))
        response = connection.getresponse()
        value = json.load(response)["value"]
        connection.close()
        if response.status != 200:
            raise RuntimeError(f"{method} {path}: {value}")
        return value

    def command(self, path, body=None, method="POST"):
        return self._request(method, self._session + path, (body or {}) if method == "POST" else None)

    def evaluate(self, expression, *arguments):
        return self.command("/execute/sync", {"script": f"return {expression}", "args": arguments})

    def wait_until(self, expression):
        deadline = time.monotonic() + PATIENCE
        while not self.evaluate(expression):
            if time.monotonic() > deadline:
                raise TimeoutError(f"still false after {PATIENCE} s: {expression}")
            time.sleep(0.2)

    def _element(self, selector):
        (reference,) = self.command("/element", {"using": "css selector", "value": selector}).values()
        return f"/element/{reference}"

    def read(self, selector, name="textContent"):
        return self.evaluate("document.querySelector(arguments[0])[arguments[1]]", selector, name)

    def click(self, selector):
        self.evaluate("document.querySelector(arguments[0]).scrollIntoView({block: 'center'})", selector)
        self.command(f"{self._element(selector)}/click")

    def type(self, selector, text):
        """Send keys to an element. For a file input, ``text`` is the path of the file to choose."""
        self.command(f"{self._element(selector)}/value", {"text": text})

    def screenshot(self):
        return base64.b64decode(self.command("/screenshot", method="GET"))


@contextmanager
def started(driver, capabilities):
    """Run a driver program on a free port of this computer, and yield the browser that it starts."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen([driver, f"--port={port}"]) as process:
        try:
            browser = _connect(process, port, capabilities)
            try:
                yield browser
            finally:
                browser.command("", method="DELETE")
        finally:
            process.terminate()


def _connect(process, port, capabilities):
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return Browser(port, capabilities)
        except ConnectionRefusedError:  # The driver is not listening yet.
            if process.poll() is not None or time.monotonic() > deadline:
                raise
            time.sleep(0.1)
