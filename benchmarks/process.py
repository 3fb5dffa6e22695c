"""Runs a Python program as a user would, and takes its wall time and peak memory."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from typing import NamedTuple

from benchmarks.cases import ROOT

_BYTES_A_UNIT = 1 if sys.platform == "darwin" else 1024  # of `ru_maxrss`


class Finished(NamedTuple):
    began: float  # by `time.time`, which the program can read too
    seconds: float
    megabytes: float
    timed_out: bool
    status: int
    errors: str

    @property
    def failure(self) -> str:
        last_words = self.errors.strip().rpartition("\n")[2]
        return f"no answer in {self.seconds:.0f} s" if self.timed_out else f"exit {self.status}: {last_words}"


def run_python(*arguments: object, timeout: float) -> Finished:
    with tempfile.TemporaryFile("w+") as errors:
        began = time.time()
        command = [sys.executable, *map(str, arguments)]
        process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=errors)
        watchdog = threading.Timer(timeout, process.kill)
        watchdog.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)  # `Popen.wait` would throw the memory figure away
            seconds, process.returncode = time.time() - began, os.waitstatus_to_exitcode(status)
        finally:
            watchdog.cancel()
            process.kill()
        errors.seek(0)
        megabytes = usage.ru_maxrss * _BYTES_A_UNIT / 1e6
        return Finished(began, seconds, megabytes, seconds >= timeout, process.returncode, errors.read())
