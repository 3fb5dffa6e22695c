"""Finding one's way: from an alert to its place, and by the keyboard alone."""

from selenium.webdriver import ActionChains, Keys

from solver.files.schedule_writer import write_schedule
from tests.support.builders import make_schedule

# The last of 40 tails has a gap on the third day, far below and beyond the first picture.
LEGS = [f"F{tail} P{tail} AAA-BBB 08:00-09:00" for tail in range(40)]
SCHEDULE = make_schedule(*LEGS, "GAP P39 CCC-AAA 58:00-59:00")


def press(page, *keys):
    page.rest()
    ActionChains(page.driver).send_keys(*keys).perform()


def meta(page):
    return page.driver.execute_script("return document.querySelector('#gantt .js-plotly-plot').layout.meta")


def test_an_alert_and_the_keys_lead_to_a_place_and_the_dark_is_remembered(page, tmp_path):
    page.wait_for("#gantt .textpoint", "If nothing is done")
    assert page.bars("delayed")
    write_schedule(SCHEDULE, tmp_path / "schedule")
    page.upload("#upload", *(tmp_path / "schedule").iterdir())
    page.wait_for("#row-count", "40 tails")
    page.click("[role=tab]", "Alerts")
    page.click(".grid.alerts .ag-cell", "P39 is at BBB")
    page.until(lambda: [bar[2] for bar in page.bars("flight")] == ["GAP"], "the flight of the alert")
    scrolled = "return document.getElementById('gantt-frame').scrollTop"
    page.until(lambda: page.driver.execute_script(scrolled) > 0, "the scroll bar to follow")
    page.wait_for("#gantt .bar-labels", "CCC-AAA")

    press(page, "/")
    press(page, "f17")
    page.wait_for("#row-count", "1 of 40")
    press(page, Keys.ENTER)
    page.until(lambda: (meta(page)["marked"] or [])[:3] == ["P17", "AAA", "F17"], "the flight that was sought")
    press(page, "-")
    page.until(lambda: page.all("#zoom input:checked[value='1 d']"), "the next zoom")
    press(page, Keys.ENTER)
    page.wait_for("[role=dialog]", "Flight F17")
    page.click("[role=dialog] [aria-label=Close]")

    before = page.all("html")[0].get_attribute("data-mantine-color-scheme")
    page.click("#scheme")
    page.rest()
    page.reload()
    other = {"light": "dark", "dark": "light"}[before]
    page.until(lambda: page.all(f"html[data-mantine-color-scheme={other}]") and page.bars("tails"), "the other scheme")
