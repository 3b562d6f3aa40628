"""Run by test_page.c: uses the live page with mouse and keyboard, and checks what it shows."""

import math
from pathlib import Path

from browser import Page, browsing, serving

# A room at map coordinates, in a file whose name is markup. Six people stand at its west end.
X, Y = 500000, 5000000
SCENE = "<img src=x>.scenario"
ROOM = f"""
[scene]
walkable = POLYGON(({X} {Y}, {X + 200} {Y}, {X + 200} {Y + 100}, {X} {Y + 100}, {X} {Y}))
[goal east]
area = LINESTRING({X + 190} {Y + 40}, {X + 190} {Y + 60})
[source]
area = LINESTRING({X + 10} {Y + 10}, {X + 10} {Y + 90})
goals = east
count = 6
[stop kiosk]
area = POLYGON(({X + 120} {Y + 5}, {X + 140} {Y + 5}, {X + 140} {Y + 15}, {X + 120} {Y + 5}))
wait = 10
"""
WHITE, YELLOW, ADDED = [255, 255, 255], [253, 231, 37], [141, 154, 171]
STOP = [246, 237, 221]


def at(page: Page, x: float, y: float) -> tuple[float, float]:
    pixel: tuple[float, float] = page.pixel_of(X + x, Y + y)
    return pixel


def wait_for_colour(page: Page, x: float, y: float, colour: list[int]) -> None:
    across, down = at(page, x, y)
    pixel = f"$('canvas').getContext('2d').getImageData({across}, {down}, 1, 1).data"
    page.wait_for(f"{colour}.every((value, i) => Math.abs(value - {pixel}[i]) < 20)")


def wait_for_w_comp(page: Page, value: float, count: int) -> None:
    having = f"[...app.crowd.people.values()].filter((p) => Math.abs(p.wComp - {value}) < 0.005)"
    page.wait_for(f"{having}.length === {count}")


def see_the_stop(page: Page) -> None:
    wait_for_colour(page, 136.5, 7.5, STOP)
    page.wait_for("app.stopUses.length === 1 && app.stopUses[0].name === 'kiosk'")


def add_and_erase(page: Page) -> None:
    page.click("#tools [data-tool=people]")
    page.drag(at(page, 100, 25), at(page, 100, 95))
    page.wait_for("$('#present').textContent === '11'")
    assert math.isclose(page.value("app.crowd.people.get(7).heading"), math.pi / 2, abs_tol=0.05)
    page.drag(at(page, 100, -4), at(page, 100, -4))
    page.wait_for("!$('#notice').hidden && $('#notice').textContent.includes('free ground')")

    page.press("4")
    page.drag(at(page, 50, 50), at(page, 60, 70))
    wait_for_colour(page, 55, 65, ADDED)
    page.wait_for("app.scene.outlines.length === 2")
    page.press("5")
    page.drag(at(page, 55, 65), at(page, 55, 65))
    wait_for_colour(page, 55, 65, WHITE)


def direct(page: Page) -> None:
    page.click("#w-comp", 0.002)
    wait_for_w_comp(page, 0, 11)
    page.press("1")
    page.drag(at(page, 90, 15), at(page, 110, 35))
    page.wait_for("$('#audience').textContent.includes('5 people')")
    page.click("#w-comp", 0.998)
    wait_for_w_comp(page, 1, 5)
    wait_for_w_comp(page, 0, 6)

    page.press("3")
    page.drag(at(page, 20, 25), at(page, 20, 25))
    page.wait_for("app.state.goals.length === 1")
    page.click("#deselect")
    page.wait_for("$('#audience').textContent.includes('everyone')")


def look_around(page: Page) -> None:
    fitted, held = at(page, 0, 0), at(page, 100, 25)
    page.drag((300, 300), (340, 280), "right")
    assert math.dist(at(page, 100, 25), (held[0] + 40, held[1] - 20)) < 0.01
    x, y = at(page, 100, 25)
    page.call("Input.dispatchMouseEvent", type="mouseWheel", x=x, y=y, deltaX=0, deltaY=-1000)
    page.wait_for("app.camera.zoom > 15")
    assert math.dist(at(page, 100, 25), (x, y)) < 8
    page.wait_for(
        "$('canvas').getContext('2d')"
        f".getImageData({x} - 30, {y} - 30, 60, 60).data.join().includes({YELLOW}.join())"
    )
    page.click("#fit")
    assert at(page, 0, 0) == fitted


def pinch(page: Page) -> None:
    page.press("4")  # the first finger must not draw an obstacle
    zoom, (x, y) = page.value("app.camera.zoom"), at(page, 100, 50)
    page.touch("Start", (x - 40, y))
    page.touch("Start", (x - 40, y), (x + 40, y))
    page.touch("Move", (x - 90, y + 20), (x + 150, y + 20))
    page.touch("End")
    page.wait_for(f"Math.abs(app.camera.zoom / {zoom} - 3) < 0.01")
    assert math.dist(at(page, 100, 50), (x + 30, y + 20)) < 1
    page.click("#fit")


def walk(page: Page) -> None:
    page.click("#tools [data-tool=walk]")
    page.drag(at(page, 150, 80), at(page, 150, 80))
    page.wait_for("app.crowd.you && Math.hypot(app.crowd.you.x - 50, app.crowd.you.y - 30) < 0.3")
    assert page.value("app.state.obstacles.length") == 0
    page.drag(at(page, 150, 95), at(page, 150, 95))
    page.click("#pause")
    page.wait_for("app.crowd.you.y > 30.5")
    page.call("Input.dispatchKeyEvent", type="keyDown", key="ArrowLeft", code="ArrowLeft")
    page.wait_for("app.crowd.you.x < 49.3 && app.state.you.to === null")
    page.call("Input.dispatchKeyEvent", type="keyUp", key="ArrowLeft", code="ArrowLeft")
    page.click("#pause")
    page.click("#leave")
    page.wait_for("!app.crowd.you && $('#leave').hidden && app.state.paused")


def play(page: Page) -> None:
    page.click("#step")
    page.wait_for("app.crowd.shown === 0.04")
    page.press(" ")
    page.wait_for("$('#pause').textContent === 'Pause'")
    page.wait_for("Math.abs(app.crowd.shown * 25 % 1 - 0.5) < 0.3")  # between two ticks
    # Only the selected people have turned west, to the goal.
    page.wait_for("app.crowd.people.get(7).x < -0.5 && app.crowd.people.get(1).x > -89.5")
    page.click("#pause")
    page.wait_for("$('#pause').textContent === 'Play'")

    assert not page.value("$('#unheeded').hidden")
    assert "classical" in page.value("$('#caption').textContent")
    page.value("$('#model').focus()")
    page.call("Input.dispatchKeyEvent", type="keyDown", key="n", text="n")
    page.wait_for("app.state.model === 'natural' && $('#unheeded').hidden")
    assert "recordings" in page.value("$('#caption').textContent")


def save_and_restart(page: Page) -> None:
    page.click("#name")
    page.call("Input.insertText", text="<i>my run")
    page.click("#save-button")
    page.wait_for("$('#saved').textContent === 'Saved 12 people as “<i>my run”.'")
    page.click("#save-button")
    page.wait_for("$('#saved').textContent.startsWith('Not saved')")
    page.click("#restart")
    page.wait_for("app.crowd.people.size === 6 && $('#clock').textContent === '0:00'")


def main() -> None:
    Path(SCENE).write_text(ROOM)
    with browsing() as page:
        for domain in "Network", "Runtime", "Log":
            page.call(f"{domain}.enable")
        with serving(SCENE, "--model", "orca", "--paused") as (url, _):
            page.visit(url)
            assert page.value("$('h1').textContent") == f"{SCENE} (synthetic)"
            see_the_stop(page)
            for task in add_and_erase, direct, look_around, pinch, play, walk, save_and_restart:
                task(page)
        page.wait_for("$('#notice').textContent.includes('not answering')")
    for event in page.events:
        details = event["params"]
        assert event["method"] != "Runtime.exceptionThrown", event
        assert details.get("entry", {}).get("source") != "security", event
        assert details.get("request", {"url": url})["url"].startswith((url, "data:")), event


if __name__ == "__main__":
    main()
