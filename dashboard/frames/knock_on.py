"""What the events do down the day if nobody steps in, to be seen before any solve."""

import threading
from functools import lru_cache

from dashboard.frames.picture import Picture
from solver.recovery.do_nothing import let_run

TITLE = "If nothing is done"
_LOCK = threading.Lock()  # the Gantt and the tabs ask together, and one working serves both


def knock_on(planned: Picture) -> Picture:
    """The do-nothing plan, with the flights that the events hit still marked. With no event, the schedule itself."""
    if not planned.situation.scenario.events:
        return planned
    with _LOCK:
        return _let_run(planned)


@lru_cache(maxsize=6)
def _let_run(planned: Picture) -> Picture:
    picture = Picture(planned.situation, let_run(planned.situation))
    picture.hit = planned.hit
    return picture
