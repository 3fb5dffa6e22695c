import time

_PATIENCE = 120  # the first solve on a machine waits for the compiler


def eventually(condition):
    deadline = time.monotonic() + _PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return value
