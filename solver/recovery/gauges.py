"""What each tail has left of its limits, and what the lines ask of it, as the engine's tables."""

import math
from collections.abc import Sequence

import numpy as np

from solver.engine.kernel import Ints, ints
from solver.engine.upkeep import CYCLES, DUE, MINUTES
from solver.model.clock import DAY, NEVER
from solver.model.schedule import Counter
from solver.recovery.drafts import line_legs
from solver.recovery.timeline import Timeline
from solver.rules.counters import legs_to_first_chance, usage_now
from solver.rules.situation import Line, Situation

_GRACE = 1e-6  # the checker's
_AMPLE = 10**8  # more than any schedule uses, and far from overflowing


def gauges_of(situation: Situation, timeline: Timeline, counter: Counter) -> list[tuple[int, int, int]]:
    """Each limit's kind, what is left of it once the tail is free, and what a check fills it to."""
    check, resets = situation.schedule.checks[counter.check], situation.past_resets(counter.tail, counter.check)
    usage = usage_now(situation, counter, resets).at(NEVER, resets)
    gauges = []
    for kind, limit, used, unit in (
        (MINUTES, check.max_hours, usage.hours, 60),
        (CYCLES, check.max_cycles, usage.cycles, 1),
        (DUE, check.max_days, (timeline.zero - usage.last_done) / DAY, DAY),
    ):
        if limit is not None:
            left, brim = (math.floor((amount + _GRACE) * unit) for amount in (limit - used, limit))
            gauges.append((kind, max(min(left, _AMPLE), -_AMPLE), min(brim, _AMPLE)))
    return gauges


class LineTables:
    """The lines' legs, and for each tail with a counter how many of them must be within its limits."""

    def __init__(self, situation: Situation, timeline: Timeline, lines: Sequence[Line]) -> None:
        schedule, minute = situation.schedule, timeline.minute
        legs = [line_legs(situation, line) for line in lines]
        tables = [
            ints([(minute(leg.departure), minute(leg.arrival), timeline.place[leg.flight.destination]) for leg in own])
            for own in legs
        ]
        self.starts = ints(np.cumsum([0, *map(len, legs)]))
        self.legs: Ints = np.concatenate([np.empty((0, 3), np.int32), *tables])
        tails, checks = (
            {name: index for index, name in enumerate(names)} for names in (schedule.tails, schedule.checks)
        )
        self.binding = np.zeros((len(tails), len(lines), len(checks)), np.int32)
        known: dict[object, list[int]] = {}
        for counter in schedule.counters:
            family = schedule.tails[counter.tail].family
            at_stations = (situation.hangars.check(counter.tail, counter.check, code) for code in schedule.stations)
            key = family, *((check.id, check.duration_minutes, check.man_hours) for check in at_stations)
            if key not in known:
                known[key] = [
                    legs_to_first_chance(situation, counter.tail, counter.check, own) if line.family == family else 0
                    for line, own in zip(lines, legs, strict=True)
                ]
            self.binding[tails[counter.tail], :, checks[counter.check]] = known[key]
        self.wear = np.zeros((len(lines), 3), np.int32)
        for line, count in enumerate(self.binding.max(axis=(0, 2), initial=0)):
            leaves, lands, _ = tables[line][:count].T
            self.wear[line, [MINUTES, CYCLES, DUE]] = (lands - leaves).sum(), count, lands.max(initial=0)
