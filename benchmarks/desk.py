"""How long a controller waits at the desk on a large schedule, at rest and while a solve runs."""

import json
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median

from selenium.webdriver import Chrome
from selenium.webdriver.common.by import By

from benchmarks.browser import desk_in_browser, timed
from benchmarks.cases import shared_cases
from benchmarks.markdown import head, row
from dashboard.frames import knock_on
from solver import Scenario, Schedule
from solver.files.scenario_json import scenario_to_json
from solver.files.schedule_writer import write_schedule
from solver.samples.catalog import DEFAULT_SEED
from solver.samples.disruptions import disruptions
from solver.samples.generator import generate

_SCREEN = 1920, 1080
_SIZE = 113, 30  # tails and days: a month, so that the widest zoom is full
_REAL_CASE = "x01"
_ROUNDS = 3
_PAUSE_SECONDS = 0.15
_TYPE = """const field = $('%s');
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(field, %s);
    field.dispatchEvent(new Event('input', {bubbles: true}))"""
_CLICK_BAR = """const bar = [...document.querySelectorAll('#gantt .barlayer .point')].findLast((each) =>
        each.closest('.trace').__data__[0].trace.name === 'flight' && each.getBoundingClientRect().right < innerWidth &&
        each.getBoundingClientRect().left > innerWidth / 2);
    const {x, y} = bar.getBoundingClientRect();
    began = performance.now();
    for (const name of ['pointerdown', 'pointerup'])
        bar.dispatchEvent(new PointerEvent(name, {bubbles: true, clientX: x + 2, clientY: y + 2}))"""
_ZOOM = "$('#zoom input[value=\"%s\"]').click()"
_STATION = "dash_clientside.set_props('station', {value: %s})"
_UPLOADED = "began = window.chosen"
_KNOCK_ON = f"$('#gantt').textContent.includes('{knock_on.TITLE}')"
_PANEL = "$('[role=dialog]')"
_SOLVING = "!document.getElementById('running').hidden"


def desk() -> None:
    head("schedule", "wait", "at rest: median ms", "worst", "while solving: median ms", "worst")
    for name, schedule, scenario in _schedules():
        with tempfile.TemporaryDirectory() as folder, desk_in_browser(Path(folder), *_SCREEN) as (browser, address):
            browser.get(address)
            timed(browser, "", "$('#gantt .barlayer .point')")
            time.sleep(4)  # the workers warm up, as they have on a desk in use
            title = f"{name}, {len(schedule.flights):,} flights"
            uploaded = _upload(browser, schedule, scenario, Path(folder) / "upload")
            row(title, "first picture, from the upload", f"{uploaded:.0f}", "", "", "")
            row("", "its knock-on, from the upload", f"{timed(browser, _UPLOADED, _KNOCK_ON):.0f}", "", "", "")
            loads = [_reload(browser) for _ in range(2)]
            row("", "first picture, from loading the page", *_cells(loads), "", "")
            timed(browser, _ZOOM % "12 h", "true")
            time.sleep(1)
            resting = _work(browser, schedule, lambda: True)
            timed(browser, "$('#solve').click()", _SOLVING)
            solving = _work(browser, schedule, lambda: browser.execute_script(f"return {_SOLVING}"))
            for wait, times in resting.items():
                row("", wait, *_cells(times), *_cells(solving[wait]))
    print(f"\nHeadless Chromium without a GPU, {_SCREEN[0]}×{_SCREEN[1]}, from the input to the painted frame.")
    print("A wait counts as `while solving` only if the solve was still running at its end.")


def _schedules() -> Iterator[tuple[str, Schedule, Scenario]]:
    for case in shared_cases():
        if case.name == _REAL_CASE:
            yield case.schedule.name, *case.read()
    schedule = generate(*_SIZE, DEFAULT_SEED)
    yield "generated", schedule, replace(disruptions(schedule)["scenario"], recovery_hours=48)


def _upload(browser: Chrome, schedule: Schedule, scenario: Scenario, folder: Path) -> float:
    write_schedule(schedule, folder)
    (folder / "scenario.json").write_text(json.dumps(scenario_to_json(scenario)), encoding="utf-8")
    browser.execute_script("addEventListener('change', () => { window.chosen = performance.now(); }, true)")
    browser.find_element(By.CSS_SELECTOR, "#upload input").send_keys("\n".join(map(str, folder.iterdir())))
    return timed(browser, _UPLOADED, f"$('#row-count').textContent === '{len(schedule.tails):,} tails'")


def _reload(browser: Chrome) -> float:
    browser.refresh()
    waited = timed(browser, "began = 0", "$('#gantt .barlayer .point')")
    time.sleep(0.5)
    return waited


def _work(browser: Chrome, schedule: Schedule, counts: Callable[[], bool]) -> dict[str, list[float]]:
    """Each round leaves the desk as it found it."""
    airport = json.dumps(next(iter(schedule.flights.values())).origin)
    escape = "document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key: 'Escape', bubbles: true}))"
    steps = [
        ("scroll", "$('#gantt-frame').scrollBy(0, 1000)", "drawn()"),
        ("scroll", "$('#gantt-frame').scrollTo(0, 0)", "drawn()"),
        ("move in time", "$('#later').click()", "drawn()"),
        ("move in time", "$('#to-now').click()", "drawn()"),
        *((f"zoom to {zoom}", _ZOOM % zoom, "drawn()") for zoom in ("3 d", "30 d", "12 h")),
        ("search", _TYPE % ("#search", airport), "drawn()"),
        ("search", _TYPE % ("#search", "''"), "drawn()"),
        ("filter by station", _STATION % airport, "drawn()"),
        ("filter by station", _STATION % "null", "drawn()"),
        ("click a flight", _CLICK_BAR, _PANEL),
        ("", escape, f"!{_PANEL}"),
    ]
    waits: dict[str, list[float]] = {name: [] for name, _, _ in steps if name}
    for name, action, until in steps * _ROUNDS:
        time.sleep(_PAUSE_SECONDS)
        waited = timed(browser, action, until)
        if name and counts():
            waits[name].append(waited)
    return waits


def _cells(times: list[float]) -> tuple[str, str]:
    return (f"{median(times):.0f}", f"{max(times):.0f}") if times else ("-", "-")
