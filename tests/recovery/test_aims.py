import pytest

from solver import Costs, GroundTail, InputError, Subject, check, compare
from solver.model.plan import Stopped
from solver.recovery.aims import AIMS, steered
from solver.rules.situation import Situation
from tests.support.brute_force import cheapest
from tests.support.builders import at, flight, make_scenario, make_schedule, visit
from tests.support.tiny_cases import tiny_case
from tests.support.tiny_locks import with_locks

DAY = "F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 09:30-10:30", "F3 P AAA-BBB 11:00-12:00", "F4 P BBB-AAA 12:30-13:30"
LATE = make_scenario(GroundTail("P", until=at("09:00")))


def figures(found):
    return [(each.label, each.recovery.plan.cost, each.recovery.plan.bound) for each in found]


def test_equal_plans_come_once_at_their_real_cost():
    told = {}
    found = compare(make_schedule(*DAY), LATE, Subject.AIMS, on_alternative=told.__setitem__)
    assert figures(found) == [
        ("Cheapest, fewest cancellations, least passenger delay", 4 * 60 * 20, 4800),
        ("Fewest changes", 2 * 5000, None),
    ]
    assert [each.recovery.plan.stopped for each in found] == [Stopped.OPTIMAL, Stopped.GAP_REACHED]
    assert tuple(told.values()) == found


def test_flights_with_their_own_costs_are_steered_too():
    schedule = make_schedule(*(flight(leg, passengers=100, cancel_cost=50, delay_cost=3) for leg in DAY))
    found = compare(schedule, LATE, Subject.AIMS)
    assert figures(found) == [
        ("Cheapest, fewest changes", 2 * 50, 100),
        ("Fewest cancellations, least passenger delay", 4 * 60 * 3, None),
    ]
    assert [each.recovery.verdict.passenger_delay_minutes for each in found] == [200 * 1440, 400 * 60]


def test_no_aim_gives_up_a_visit():
    schedule = make_schedule(*DAY, visits=[visit("P AAA 13:30-20:00")])
    scenario = make_scenario(*LATE.events, costs=Costs(missed_visit=6000))  # flying all four late would cost 10,800
    (only,) = compare(schedule, scenario, Subject.AIMS)
    assert (only.recovery.verdict.cancellations, only.recovery.verdict.missed_visits) == (2, ())


def test_on_tiny_cases_each_is_as_good_in_its_aim_as_brute_force_finds():
    several = 0
    for seed in range(60):
        case = with_locks(tiny_case(seed), seed) if seed % 3 == 0 else tiny_case(seed)
        found = compare(case.schedule, case.scenario, Subject.AIMS, gap=0, time_limit=600)
        verdicts = [check(case.schedule, case.scenario, each.recovery.plan) for each in found]
        assert all(verdict.legal and len(verdict.uncovered) <= len(verdicts[0].uncovered) for verdict in verdicts), seed
        for aim in AIMS[1:] if not verdicts[0].broken_locks else ():
            (own,) = (
                v for v, each in zip(verdicts, found, strict=True) if aim.name.replace("-", " ") in each.label.lower()
            )
            assert aim.measure(own) == min(map(aim.measure, verdicts)), seed
            best, _ = cheapest(case._replace(scenario=steered(Situation(*case[:2]), aim).scenario))
            if best.settled and not best.missed_visits:
                assert aim.measure(own) <= aim.measure(best), seed
        several += len(found) > 1
    assert several > 5


def test_aims_take_no_values():
    with pytest.raises(InputError, match="takes no values"):
        compare(make_schedule(*DAY), LATE, Subject.AIMS, [1])
