"""A solve that is under way. The workers are paused, so that it stays under way for as long as a test needs."""

from contextlib import suppress
from itertools import count

import psutil
import pytest
from selenium.webdriver import Keys

from dashboard.settings import Settings
from dashboard.store.saved import Saved
from tests.dashboard.waiting import eventually

TIME_LIMITS = count(100)


@pytest.fixture
def paused(page, dashboard, data_dir):
    """The workers, paused in a solve that follows a finished one on another what-if."""
    page.choose("#schedule", "Two planes")
    page.wait_for("#facts", "2 tails")
    page.solve()
    page.add_event("Withdraw a flight", flight="F4")
    page.wait_for("#events", "withdrawn")
    page.type("#time-limit", str(next(TIME_LIMITS)), Keys.ENTER)  # a question that no cache holds
    workers = eventually(lambda: all_workers(dashboard[0]))
    try:
        # A worker that is still starting may be writing, and paused then it would lock the server out.
        with Saved(Settings(data_dir).saved_file).transaction():
            for worker in workers:
                worker.suspend()
            eventually(lambda: all(worker.status() == psutil.STATUS_STOPPED for worker in workers))
        page.click("#solve")
        page.until(lambda: page.shown("#cancel"), "the solve to start")
        yield workers
    finally:
        resume(workers)


def all_workers(server):
    """None while one is being replaced."""
    with suppress(psutil.NoSuchProcess):
        found = [each for each in psutil.Process(server.pid).children() if "spawn_main" in " ".join(each.cmdline())]
        return found if len(found) == Settings.workers else None


def resume(workers):
    for worker in workers:
        with suppress(psutil.NoSuchProcess):
            worker.resume()


def test_cancel_discards_the_solve(page, paused):
    page.wait_for("#panel", "Solving")
    page.click("#cancel")
    page.wait_for("#progress", "Cancelled")
    page.wait_for("#panel", "Press Solve")
    resume(paused)
    page.solve()
    page.wait_for("#progress", "Solved in")


def test_stop_keeps_the_best_plans(page, paused):
    page.click("#stop")
    page.wait_for("#progress", "Stopping")
    resume(paused)
    page.wait_for("#progress", "Stopped after")
    page.wait_for(".comparison thead", "T 4 h")


def test_a_reload_finds_the_what_if_and_the_running_solve(page, paused):
    page.reload()
    page.wait_for("#events", "withdrawn")
    page.wait_for("#facts", "2 tails")
    page.until(lambda: page.shown("#cancel"), "the running solve")
    address = page.driver.current_url
    page.driver.switch_to.new_window("tab")  # which remembers nothing
    page.open(address)
    page.until(lambda: page.shown("#cancel"), "the running solve, by its address")
    resume(paused)
    page.wait_for(".comparison thead", "Do nothing")


def test_a_worker_that_dies_gives_a_message_and_is_replaced(page, paused):
    for worker in paused:
        worker.kill()
    page.wait_for("#progress", "ended unexpectedly")
    page.click("#solve")
    page.wait_for("#progress", "Solved in")
