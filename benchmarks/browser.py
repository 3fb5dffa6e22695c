"""The real command in a real browser, with a stopwatch inside the page."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from selenium.webdriver import Chrome, ChromeOptions, ChromeService

from solver import InputError

_PATIENCE_SECONDS = 20
# Runs an action, and waits until a condition holds and the frame that shows it has been painted.
_STOPWATCH = """
    const done = arguments[arguments.length - 1], $ = (selector) => document.querySelector(selector);
    const plot = () => $('#gantt .js-plotly-plot'), last = plot()?.layout;
    const drawn = () => plot()?.layout !== last && plot()?.layout?.meta && !$('#gantt.dash-graph--pending') &&
        $('#gantt .barlayer .point');
    let began = performance.now();
    %s;
    const look = () => (%s) ? setTimeout(() => done(performance.now() - began)) : requestAnimationFrame(look);
    requestAnimationFrame(look);"""


@contextmanager
def desk_in_browser(data_dir: Path, width: int, height: int) -> Iterator[tuple[Chrome, str]]:
    """Yields the browser and the desk's address."""
    binary, driver = shutil.which("chromium") or shutil.which("google-chrome"), shutil.which("chromedriver")
    if not (binary and driver):
        raise InputError("desk needs Chromium and chromedriver on the PATH")
    options = ChromeOptions()
    options.binary_location = binary
    options.arguments.extend(["--headless", "--disable-gpu", "--disable-dev-shm-usage"])
    options.arguments.extend(["--disable-background-networking", "--disable-component-update"])
    options.arguments.extend(["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0))
    options.page_load_strategy = "eager"
    arguments = ["--no-browser", "--port=0", f"--data-dir={data_dir}"]
    with ExitStack() as stack:
        command = [sys.executable, "-c", "import dashboard.cli; dashboard.cli.main()", *arguments]
        server = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        stack.callback(server.terminate)
        browser = stack.enter_context(Chrome(options, ChromeService(driver)))
        browser.set_script_timeout(_PATIENCE_SECONDS)
        screen = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        greeting = server.stdout.readline() if server.stdout else ""
        yield browser, next(word for word in greeting.split() if word.startswith("http://"))


def timed(browser: Chrome, action: str, until: str = "drawn()") -> float:
    """Milliseconds, by the page's own clock. Both are JavaScript; `drawn()` holds once the Gantt is drawn anew."""
    return float(browser.execute_async_script(_STOPWATCH % (action, until)))
