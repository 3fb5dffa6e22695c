from solver.model.geography import flying_minutes, place
from solver.model.plan import Plan
from solver.model.schedule import Airport, Tail
from tests.support.builders import at, flight, make_schedule


def test_rotations_and_span():
    schedule = make_schedule(
        "F2 P BBB-AAA 10:00-11:00", "F1 P AAA-BBB 08:00-09:00", "F3 Q AAA-BBB 09:00-15:00", tails=[Tail("S", "AAA")]
    )
    rotations = {tail: [leg.id for leg in legs] for tail, legs in schedule.rotations.items()}
    assert rotations == {"P": ["F1", "F2"], "Q": ["F3"], "S": []}
    assert schedule.span == (at("08:00"), at("15:00"))


def test_the_turn_is_the_flights_own_or_else_the_longer_of_tail_and_airport():
    plain, own = flight("F1 P AAA-BBB 08:00-09:00"), flight("F2 P AAA-BBB 12:00-13:00", turn_minutes=0)
    schedule = make_schedule(plain, own, airports=[Airport("AAA", turn_minutes=40)])
    quick, slow = Tail("P", "AAA", turn_minutes=25), Tail("Q", "AAA", turn_minutes=50)
    assert [schedule.turn(quick, plain), schedule.turn(slow, plain), schedule.turn(slow, own)] == [40, 50, 0]


def test_the_gap_is_a_share_of_the_cost():
    gaps = [Plan(flights=(), cost=cost, bound=bound).gap for cost, bound in ((200, 150), (0, 0), (200, None))]
    assert gaps == [0.25, 0, None]


def test_airports_are_known_by_either_code():
    assert place("ORY") == place("LFPO")
    assert place("ORY").timezone == "Europe/Paris"
    assert flying_minutes("LHR", "JFK") == 460  # 5,540 km at 13 a minute is 426, + 30, rounded up
    assert flying_minutes("LHR", "nowhere") is None
