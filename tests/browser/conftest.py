import os

import pytest

from dashboard.settings import Settings
from dashboard.store.saved import Saved
from tests.browser.driving import browsing, find_browser, serving


@pytest.fixture(scope="session")
def browser_is_there():
    if find_browser() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium or chromedriver is not on the PATH")


@pytest.fixture(scope="module")
def data_dir(tmp_path_factory):
    return tmp_path_factory.mktemp("data")


@pytest.fixture(scope="module")
def dashboard(browser_is_there, data_dir):
    with serving(data_dir) as running:
        yield running


def forget_work(data_dir):
    """Or the desk would open on the last test's what-if, and on its live plan."""
    saved = Saved(Settings(data_dir).saved_file)
    with saved.transaction():
        saved.rows("DELETE FROM what_ifs")
        saved.rows("DELETE FROM log")


@pytest.fixture
def page(dashboard, data_dir, tmp_path):
    """A new browser on the desk. Whatever a test does, the console stays clean and no request leaves the machine."""
    _, url = dashboard
    (tmp_path / "downloads").mkdir()
    with browsing(tmp_path / "downloads") as page:
        forget_work(data_dir)
        page.open(url)
        yield page
        assert page.console() == []
        assert [address for address in page.addresses_asked() if not address.startswith(url)] == []
