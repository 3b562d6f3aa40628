"""Starts `footfall serve`, and works its page in headless Chromium through the DevTools pipe."""

import json
import os
import signal
import subprocess
import tempfile
import time
from contextlib import contextmanager
from typing import Any, Iterator

PATIENCE = 120  # seconds; only a failure waits this long

Point = tuple[float, float]


@contextmanager
def serving(*arguments: str) -> Iterator[tuple[str, "subprocess.Popen[str]"]]:
    """Gives the server's address and process. It must end cleanly on Ctrl-C."""
    command = [os.environ.get("FOOTFALL", "footfall"), "serve", "--port", "0", "--quiet"]
    with subprocess.Popen([*command, *arguments], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            url = server.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:"), "the server did not start"
            yield url, server
        finally:
            server.send_signal(signal.SIGINT)
    assert server.returncode == 0, f"the server ended with status {server.returncode}"


class Page:
    """One tab. In scripts, `app` is the page's own state and `$` finds an element."""

    def __init__(self, browser: "subprocess.Popen[bytes]") -> None:
        assert browser.stdin and browser.stdout
        self.requests, self.replies = browser.stdin, browser.stdout
        self.unread = b""
        self.sent = 0
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def call(self, method: str, **parameters: Any) -> Any:
        self.sent += 1
        request = {"id": self.sent, "method": method, "params": parameters, **self.session}
        self.requests.write(json.dumps(request).encode() + b"\0")
        self.requests.flush()
        while True:
            while b"\0" not in self.unread:
                more = os.read(self.replies.fileno(), 1 << 20)
                assert more, "the browser has gone"
                self.unread += more
            text, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(text)
            if message.get("id") == self.sent:
                assert "error" not in message, message
                return message["result"]
            self.events.append(message)

    def value(self, script: str) -> Any:
        reply = self.call(
            "Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in reply, (script, reply)
        return reply["result"].get("value")

    def wait_for(self, condition: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while not self.value(f"Boolean({condition})"):
            assert time.monotonic() < deadline, f"never true: {condition}"
            time.sleep(0.05)

    def visit(self, url: str, width: int = 1280, height: int = 800) -> None:
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=width, height=height, deviceScaleFactor=1, mobile=False,
        )
        self.call("Page.navigate", url=url)
        self.wait_for(f"location.href === '{url}' && document.readyState === 'complete'")
        self.value(
            "window.$ = (selector) => document.querySelector(selector);"
            "import('/cli/serve/page/main.js').then(async (main) => {"
            "  window.app = await main.started; })"
        )
        self.wait_for("$('#audience').textContent")

    def drag(self, start: Point, end: Point, button: str = "left") -> None:
        for kind, (x, y) in ("Pressed", start), ("Moved", end), ("Released", end):
            self.call(
                "Input.dispatchMouseEvent", type=f"mouse{kind}", x=x, y=y, button=button,
                clickCount=1,
            )

    def click(self, selector: str, across: float = 0.5) -> None:
        box = self.value(f"$('{selector}').getBoundingClientRect().toJSON()")
        point = box["x"] + across * box["width"], box["y"] + box["height"] / 2
        self.drag(point, point)

    def press(self, key: str) -> None:
        for kind in "keyDown", "keyUp":
            self.call("Input.dispatchKeyEvent", type=kind, key=key)

    def touch(self, kind: str, *fingers: Point) -> None:
        """`kind` is Start, Move or End."""
        points = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(fingers)]
        self.call("Input.dispatchTouchEvent", type=f"touch{kind}", touchPoints=points)

    def pixel_of(self, x: float, y: float) -> Point:
        """Where a place in the scene is on the screen."""
        across, down = self.value(
            "(({camera: {centre, zoom, canvas}, scene: {origin}}) => ["
            f"canvas.clientWidth / 2 + ({x} - origin[0] - centre.x) * zoom,"
            f"canvas.clientHeight / 2 - ({y} - origin[1] - centre.y) * zoom])(app)"
        )
        return across, down


@contextmanager
def browsing() -> Iterator[Page]:
    # The pipe is descriptors 3 and 4. Chromium refuses to run as root with its sandbox, and is
    # allowed to look up no host at all.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [
            "sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh",
            "--headless", "--remote-debugging-pipe", f"--user-data-dir={profile}",
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
            "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
        ]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as browser:
            try:
                yield Page(browser)
            finally:
                browser.terminate()
