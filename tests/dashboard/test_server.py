import os
import signal
import urllib.error
import urllib.request

import psutil
import pytest

from dashboard import server
from solver import InputError
from tests.browser.driving import serving
from tests.dashboard.waiting import eventually


def test_a_port_in_use_is_bad_input():
    with server.listen(0) as taken, pytest.raises(InputError, match=r"port \d+ is in use"):
        server.listen(taken.getsockname()[1])


def test_with_no_port_it_takes_the_next_free_one_on_loopback(monkeypatch):
    with server.listen(0) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(server, "USUAL_PORTS", range(port, port + 20))
        with server.listen(None) as listener:
            host, chosen = listener.getsockname()
    assert (host, chosen > port) == ("127.0.0.1", True)


@pytest.mark.skipif(os.name != "posix", reason="signals are POSIX's")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 0), ("SIGTERM", 0), ("SIGKILL", -9)])
def test_no_worker_outlives_the_server(tmp_path, name, status):
    with serving(tmp_path) as (process, url):
        assert b"Tailswap" in fetch(url)
        children = eventually(lambda: len(found := psutil.Process(process.pid).children()) >= 2 and found)
        process.send_signal(getattr(signal, name))
        assert process.wait() == status
    eventually(lambda: not any(map(is_alive, children)))


def test_it_serves_its_assets_under_its_own_name_only(tmp_path):
    with serving(tmp_path) as (_, url):
        assert b"watchGantt" in fetch(f"{url}/assets/desk.js")
        with pytest.raises(urllib.error.HTTPError, match="400"):
            fetch(urllib.request.Request(url, headers={"Host": "another.example"}))


def fetch(request):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
        return response.read()


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
