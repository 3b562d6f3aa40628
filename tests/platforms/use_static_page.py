"""Works the static page in Chromium, from a file. A second argument is where to put a picture."""

import base64
import sys
from pathlib import Path

from browser import Page, browsing


def choose(page: Page, name: str, value: str) -> None:
    page.value(f"$('#{name}').value = '{value}'; for (const kind of ['input', 'change'])"
               f" $('#{name}').dispatchEvent(new Event(kind))")


with browsing() as page:
    page.call("Runtime.enable")
    page.call("Emulation.setDeviceMetricsOverride", width=1280, height=800, deviceScaleFactor=1,
              mobile=False)
    page.call("Page.navigate", url=Path(sys.argv[1]).as_uri())
    page.wait_for("window.app")
    page.value("window.$ = (selector) => document.querySelector(selector)")
    page.wait_for("$('#status').value.includes('people')")
    first = page.value("app.world().positions()[0]")
    page.wait_for(f"Math.abs(app.world().positions()[0] - {first}) > 0.2")

    page.call("Input.dispatchKeyEvent", type="keyDown", code="ArrowRight")
    page.wait_for("app.player.at[0] > 30.5")
    page.call("Input.dispatchKeyEvent", type="keyUp", code="ArrowRight")
    page.value("app.player.at = [30, 14]; app.player.target = [30, 18]")
    page.wait_for("app.player.at[1] > 14.5")
    page.value("for (let i = 0; i < 50; i++) app.movePlayer(0.05)")
    assert page.value("app.player.at[1]") < 15, "the player has walked into the fountain"
    page.value("app.player.at = [30.5, 8]")
    page.click("#square", 0.2)
    page.wait_for("app.player.at[0] < 30")

    walls = page.value("app.world().walls().length")
    choose(page, "tool", "kiosk")
    for across, more in (0.7, 16), (0.3, 32), (0.7, 16):
        page.click("#square", across)
        page.wait_for(f"app.world().walls().length === {walls + more}")
    for model in page.value("[...$('#model').options].map((option) => option.value).reverse()"):
        choose(page, "model", model)
        assert page.value("app.world().walls().length") == walls + 16
    choose(page, "people", "300")
    choose(page, "wandering", "0")
    page.wait_for("app.world().count > 290")

    choose(page, "tool", "gather")
    page.click("#square", 0.75)
    page.wait_for("app.world().states().filter((state) => state === 1).length > 5")
    thrown = [event for event in page.events if event.get("method") == "Runtime.exceptionThrown"]
    assert not thrown, thrown
    if len(sys.argv) > 2:
        Path(sys.argv[2]).write_bytes(base64.b64decode(page.call("Page.captureScreenshot")["data"]))
    print("the page runs a crowd that can be steered")
