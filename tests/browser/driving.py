"""Runs the real command, and works its page in Chromium as a controller would."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

from selenium import webdriver
from selenium.common.exceptions import ElementClickInterceptedException, StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE = 120  # the first solve on a machine waits for the compiler
_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage"
)
_PLOT = "document.querySelector('#gantt .js-plotly-plot')"


def find_browser():
    """The paths of Chromium and its driver, or None."""
    names = ("chromium", "chromium-browser", "google-chrome")
    browser, driver = next(filter(None, map(shutil.which, names)), None), shutil.which("chromedriver")
    return (browser, driver) if browser and driver else None


@contextmanager
def serving(data_dir):
    """Yields the dashboard's process and its address."""
    command = [sys.executable, "-c", "from dashboard.cli import main; main()"]
    command += ["--port", "0", "--no-browser", "--data-dir", str(data_dir)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server, re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


@contextmanager
def browsing(downloads, size=(1366, 768)):
    options = webdriver.ChromeOptions()
    options.binary_location, driver_path = find_browser()
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in _FLAGS.split() + ["--no-sandbox"] * as_root:
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver_path)) as driver:
        page = Page(driver, downloads)
        page.resize(*size)
        driver.execute_cdp_cmd("Emulation.setTimezoneOverride", {"timezoneId": "Asia/Kolkata"})  # must shift nothing
        yield page


class Page:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def open(self, url):
        self.driver.get(url)
        self.until(lambda: self.bars("flight"), "the first picture")

    def until(self, condition, what):
        passing = (StaleElementReferenceException, ElementClickInterceptedException)
        return WebDriverWait(self.driver, PATIENCE, 0.03, passing).until(lambda _: condition(), f"waited for {what}")

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText ?? e.textContent)"
        return "\n".join(self.driver.execute_script(script, selector))

    def wait_for(self, selector, words):
        self.until(lambda: words in self.text(selector), f"{words!r} in {selector}")

    def click(self, selector, words=""):
        def attempt():
            found = next((each for each in self.all(selector) if each.is_displayed() and words in each.text), None)
            return found and not found.click()

        self.until(attempt, f"{selector} {words}")

    def type(self, selector, *keys):
        self.click(selector)
        self.all(selector)[0].send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.BACKSPACE, *keys)

    def choose(self, selector, words):
        searchable = self.until(lambda: self.all(selector), selector)[0].get_attribute("readonly") is None
        self.type(selector, words) if searchable else self.click(selector)
        self.click("[role=option]", words)

    def upload(self, selector, *paths):
        [field] = self.all(f"{selector} input[type=file]")
        self.driver.execute_script("arguments[0].value = ''", field)  # the driver would add to the last files
        field.send_keys("\n".join(map(str, paths)))

    def add_event(self, kind, **fields):
        """Fills in the form, which is opened unless it is open. `from_` is the field From."""
        if not self.all("#form-kind"):
            self.click("button", "Add an event")
        self.click("#form-kind label", kind)
        for name, value in fields.items():
            enter = self.choose if name in ("tail", "airport", "flight") else self.type
            enter(f"#form-{name.rstrip('_')}", value)
        self.click("#form-save")

    def solve(self):
        self.click("#solve")
        self.wait_for(".comparison thead", "Do nothing")

    def download(self, item, name):
        self.click("#save-menu button")
        self.click("[role=menuitem]", item)
        return self.downloaded(name)

    def downloaded(self, name):
        self.until(lambda: (self.downloads / name).exists() and not list(self.downloads.glob("*.crdownload")), name)
        return self.downloads / name

    def bars(self, kind):
        """The tail, airport, flight and time of each bar of a kind that the Gantt has drawn."""
        script = f"return {_PLOT}?.data?.find(trace => trace.name === arguments[0])?.customdata ?? []"
        return [about for about in self.driver.execute_script(script, kind) if about]

    def point_at(self, kind, name):
        """Moves the mouse to the first bar of a kind that is about a tail, an airport or a flight."""
        script = f"""
            const plot = {_PLOT}, bars = [...plot.querySelectorAll('.barlayer .trace')];
            const drawn = bars.find(each => each.__data__[0].trace.name === arguments[0]);
            const index = drawn?.__data__[0].trace.customdata.findIndex(
                about => about?.includes(arguments[1]) && about[3] < plot.layout.xaxis.range[1]);
            return drawn?.querySelectorAll('.point path')[index];"""

        def attempt():
            bar = self.driver.execute_script(script, kind, name)
            return bar and not ActionChains(self.driver, duration=0).move_to_element(bar).move_by_offset(1, 0).perform()

        self.until(lambda: attempt() and self.text("#gantt .hovertext"), f"the hover of {name}")

    def click_bar(self, kind, name):
        self.point_at(kind, name)
        ActionChains(self.driver).click().perform()
        self.until(lambda: self.all("#form-kind"), "the form")

    def console(self):
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] in ("WARNING", "SEVERE")]

    def addresses_asked(self):
        return self.driver.execute_script("return performance.getEntriesByType('resource').map(each => each.name)")
