"""Run by serve.sh: watches a large crowd in the page while the w_comp slider is being moved."""

import os
from pathlib import Path

from browser import Page, browsing, serving

AGENTS, SECONDS = 2000, 8

# Gives the milliseconds between pictures, and how far the crowd shown got meanwhile.
WATCH = f"""new Promise((done) => {{
  const [gaps, began, shown] = [[], performance.now(), app.crowd.shown];
  const sliding = setInterval(() => {{
    $('#w-comp').value = 0.5 + 0.5 * Math.sin(performance.now() / 1000);
    $('#w-comp').dispatchEvent(new Event('input'));
  }}, 250);
  const next = (last) => requestAnimationFrame(() => {{
    const now = performance.now();
    gaps.push(now - last);
    if (now < began + {SECONDS * 1000}) return next(now);
    clearInterval(sliding);
    done([gaps, app.crowd.shown - shown]);
  }});
  next(began);
}})"""


def processor_seconds(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def measure(page: Page, model: str) -> None:
    scene = "crossing", "--agents", str(AGENTS), "--model", model, "--threads", "1"
    with serving(*scene) as (url, server):
        page.visit(url)
        page.wait_for("app.crowd.shown > 2")
        before = processor_seconds(server.pid)
        gaps, simulated = page.value(WATCH)
        load = (processor_seconds(server.pid) - before) / simulated
    seconds = sum(gaps) / 1000
    rate, slow = len(gaps) / seconds, sorted(gaps)[len(gaps) * 99 // 100]
    work = f"serve, {AGENTS:,} {model} agents"
    print(
        f"{work}: pace\t{simulated:.1f} s shown, at {load:.0%} of a core\t{seconds:.1f} s passed"
        f"\t{simulated / seconds:.2f} x\treal time"
    )
    print(
        f"{work}: page\t{rate:.0f} pictures/s, 99% within {slow:.0f} ms\tscreen: 60/s"
        f"\t{rate / 60:.2f} x\tat least 30/s"
    )


if __name__ == "__main__":
    with browsing() as tab:
        for name in "natural", "orca":
            measure(tab, name)
