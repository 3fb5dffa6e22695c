"""Whether the airports can take the plan's movements (rule 5)."""

from collections import Counter

from solver.model.clock import spoken
from solver.rules.ledger import Ledger
from solver.rules.rotations import on_line
from solver.rules.situation import State, hours_used
from solver.rules.verdict import Finding, Topic


def judge_hourly_limits(ledger: Ledger) -> None:
    situation = ledger.situation
    legs = [leg for legs in ledger.legs.values() for leg in legs if not on_line(ledger, leg)]
    used = Counter(hour for leg in legs for hour in hours_used(leg.flight, leg.departure))
    on_lines = {hour for f in situation.flights(State.ON_LINE) for hour in hours_used(f, situation.earliest[f.id])}
    for hour in sorted(used.keys() | on_lines):
        limit, count = situation.limit(hour), used[hour] + situation.reserved[hour]
        if limit is None or count <= limit:
            continue
        message = f"{hour.airport} has {count} {hour.way} in the hour from {spoken(hour.start)}, and takes {limit}"
        if used[hour]:
            ledger.faults.append(Finding(Topic.HOURLY_LIMIT, message, time=hour.start))
        else:
            message = f"after T, {message}; try a longer T"
            ledger.warnings.append(Finding(Topic.HOURLY_LIMIT, message, time=hour.start, spills_over=True))
