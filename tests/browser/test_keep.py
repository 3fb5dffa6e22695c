"""Saved work and the live plan."""

from selenium.webdriver import Keys

from dashboard.settings import Settings
from dashboard.store.saved import Saved
from dashboard.store.what_ifs import WhatIfs


def open_two_planes(page):
    page.choose("#schedule", "Two planes")
    page.wait_for("#facts", "2 tails")
    page.type("#what-if-name", "<b>Morning</b>", Keys.ENTER)
    page.rest()
    return page.driver.current_url


def test_a_plan_is_adopted_and_an_outdated_what_if_is_carried_over(page):
    address = open_two_planes(page)
    page.solve()
    page.click(".adopt")
    page.wait_for("#panel", "Plan 1 adopted")
    page.wait_for("#standing", "● Live plan")
    page.click("#standing button", "+15 min")
    page.wait_for("#panel", "Now moved on")

    page.driver.switch_to.new_window("tab")
    page.open(address)
    page.wait_for("#standing", "Outdated what-if")
    page.click(".adopt")  # its plans were saved with it
    page.wait_for("#notice", "Not adopted")
    page.click("#notice button", "Carry over")
    page.wait_for("#standing", "● Live plan")  # which has all of its events already


def test_of_two_tabs_the_second_to_change_a_what_if_is_told_and_gets_a_copy(page, data_dir):
    saved = WhatIfs(Saved(Settings(data_dir).saved_file))
    address, first = open_two_planes(page), page.driver.current_window_handle
    page.until(lambda: saved.latest().name, "the name to be saved")
    page.driver.switch_to.new_window("tab")
    page.open(address)
    page.type("#time-limit", "41", Keys.ENTER)
    page.until(lambda: saved.latest().question.time_limit == 41, "the change to be saved")
    page.driver.switch_to.window(first)

    page.type("#time-limit", "52", Keys.ENTER)
    page.wait_for("#notice", "Another tab has changed this what-if")
    page.until(lambda: page.driver.current_url != address, "the copy's address")
    page.click("#open-shelf")
    page.wait_for("#shelf-list", "<b>Morning</b> (copy)")
    page.click("#shelf-list tr:has(small) button", "Delete")  # the open one, which is the copy
    page.click("#shelf-list button", "Delete for good")
    page.until(lambda: page.driver.current_url == address, "the other version")
    page.until(lambda: page.all("#time-limit")[0].get_attribute("value") == "41 s", "the other tab's change")
    assert [each.name for each in saved.listed()] == ["<b>Morning</b>"]
