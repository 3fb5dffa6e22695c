"""Overruling a plan, and asking for its reasons."""

import pytest
from selenium.webdriver import ActionChains, Keys

from solver import GroundTail
from solver.files.scenario_json import write_scenario
from solver.files.schedule_writer import write_schedule
from tests.dashboard.test_overruling import SCHEDULE  # its comment has the costs
from tests.support.builders import make_scenario


@pytest.fixture
def grounded(page, tmp_path):
    folder = tmp_path / "schedule"
    write_schedule(SCHEDULE, folder)
    write_scenario(make_scenario(GroundTail("P"), max_delay_minutes=60), folder / "scenario.json")
    page.upload("#upload", *folder.iterdir())
    page.wait_for("#events", "P grounded")
    return page


def test_edit_by_hand_undo_and_solve_the_rest(grounded):
    page = grounded
    page.click("button", "Pick a flight")
    page.choose("#flight-pick", "Q1")
    page.wait_for("#flight-facts", "No event hits it")
    page.type("#flight-time", "08:45", Keys.ENTER)
    page.wait_for("#hand", "Q has 15 of the 30 min")
    page.wait_for(".comparison thead", "+900 on Do nothing")  # 45 min × 20
    page.wait_for("#save-menu", "not flyable")

    page.rest()
    ActionChains(page.driver).key_down(Keys.CONTROL).send_keys("z").key_up(Keys.CONTROL).perform()
    page.until(lambda: page.text("#hand") == "", "the edit to be undone")
    page.click("#redo")
    page.click("#hand button", "Solve the rest")
    page.wait_for("#locks", "Q1 (AAA-CCC) locked to leave at 02 Mar 08:45z")
    page.wait_for(".comparison .total .chosen", "14,200")  # 2 × 6,500; and Q2 waits too: (45 + 15) min × 20
    page.click("#locks .remove")
    page.wait_for("#panel", "The locks have changed")


def test_ask_why_not_and_compare_aims(grounded):
    page = grounded
    page.click("#comparisons button", "Other aims")
    page.solved("Fewest changes")
    assert page.text(".comparison .total td").split() == ["10,200", "13,000"]

    page.open_flight("cancelled", "Q1")
    page.click("#flight-doubts button", "Keep it?")
    page.wait_for("#why-not", "It can be done, for +2,800 EUR")
    page.wait_for("#why-not", "P1 AAA-BBB 02 Mar 08:00z: cancelled")
    assert page.text("#locks") == ""
    page.order("Keep this as a lock")
    page.wait_for("#locks", "Q1 (AAA-CCC) protected")
    page.until(lambda: [bar[2] for bar in page.bars("cancelled")] == ["P1", "P2"], "the plan that keeps Q1")
