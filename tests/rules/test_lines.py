"""Rule 3."""

from solver.model.events import CancelFlight, DelayFlight, GroundTail
from solver.model.schedule import Tail
from solver.rules.verdict import Cause
from tests.support.builders import at, make_scenario, make_schedule, messages, verdict_on

SHUTTLE = make_schedule(
    "F1 P AAA-BBB 08:00-09:00",
    "F2 P BBB-AAA 10:00-11:00",
    "F3 P AAA-BBB 12:00-13:00",
    "G1 Q AAA-BBB 08:10-09:10",
    "G2 Q BBB-AAA 10:30-11:30",
)


def until_ten(*events):
    """F2 and F3 are the line of P, and G2 is the line of Q."""
    return make_scenario(*events, now="06:00", hours=4)


def test_two_tails_may_trade_lines():
    verdict = verdict_on(SHUTTLE, until_ten(), F2="Q", F3="Q", G2="P")
    assert (verdict.legal, verdict.settled, verdict.cost) == (True, True, 300)


def test_a_line_is_flown_whole_and_on_time():
    assert "line whole" in str(verdict_on(SHUTTLE, until_ten(), F3="uncovered").faults[0])
    assert "line whole" in str(verdict_on(SHUTTLE, until_ten(), F3="Q").faults[0])
    assert "cannot leave after" in str(verdict_on(SHUTTLE, until_ten(), F3="12:01").faults[0])
    assert "cannot be cancelled" in str(verdict_on(SHUTTLE, until_ten(), G2="cancelled").faults[0])


def test_the_tail_must_be_ready_for_its_line():
    assert verdict_on(SHUTTLE, until_ten(), F1="08:30").legal
    assert "has 29 of the 30 min" in str(verdict_on(SHUTTLE, until_ten(), F1="08:31").faults[0])


def test_a_grounding_during_any_flight_of_a_line_leaves_it_uncovered():
    scenario = until_ten(GroundTail("P", at("12:30"), at("14:00")))
    assert not verdict_on(SHUTTLE, scenario).legal
    verdict = verdict_on(SHUTTLE, scenario, F2="uncovered", F3="uncovered")
    assert (verdict.legal, verdict.recovered) == (True, False)
    assert verdict.costs[Cause.UNCOVERED_LINE] == verdict.cost == 110_000  # 100,000 + 2 × 5000
    assert messages(verdict.warnings) == [
        "not recovered: no tail takes up the line of P, 2 flights from BBB at 02 Mar 10:00z"
    ]


def test_a_short_turn_inside_a_line_is_a_warning():
    verdict = verdict_on(SHUTTLE, until_ten(DelayFlight("F2", 45)), F2="10:45")
    assert (verdict.legal, verdict.recovered, verdict.settled, verdict.cost) == (True, True, False, 900)  # 45 × 20
    assert "try a longer T" in str(verdict.warnings[0])


def test_a_gap_that_the_schedule_always_had_is_no_knock_on():
    schedule = make_schedule("F1 P AAA-BBB 12:00-13:00", "F2 P CCC-AAA 15:00-16:00")
    verdict = verdict_on(schedule, until_ten())
    assert (verdict.legal, verdict.settled, len(verdict.warnings)) == (True, True, 1)


def test_a_line_that_a_delay_puts_out_of_order_cannot_be_flown():
    scenario = until_ten(DelayFlight("F2", 121))
    assert any("in order" in fault for fault in messages(verdict_on(SHUTTLE, scenario, F2="12:01").faults))
    assert verdict_on(SHUTTLE, scenario, F2="uncovered", F3="uncovered").legal


def test_an_empty_line_asks_for_any_tail_of_the_family_at_its_airport():
    assert verdict_on(SHUTTLE, make_scenario(), F3="Q").settled
    verdict = verdict_on(SHUTTLE, make_scenario(), F3="cancelled")
    assert (verdict.legal, verdict.cost) == (True, 105_000)
    assert [(line.owner, line.airport) for line in verdict.uncovered] == [("P", "BBB")]


def test_a_withdrawn_flight_still_says_where_the_tail_should_end():
    assert verdict_on(SHUTTLE, make_scenario(CancelFlight("F3")), F3="cancelled").cost == 100_000


def test_a_tail_grounded_for_good_waives_one_empty_line_and_fills_none():
    scenario = make_scenario(GroundTail("P", at("11:00")))
    assert verdict_on(SHUTTLE, scenario, F3="cancelled").cost == 5000
    # Q ends at BBB for P, and the line at AAA is the one waived.
    assert verdict_on(SHUTTLE, scenario, F3="Q").cost == 100
    # Both tails stay at AAA, with two lines at BBB: one is waived, one is uncovered.
    outbound = make_schedule("F1 P AAA-BBB 12:00-13:00", "G1 Q AAA-BBB 12:00-13:00")
    assert verdict_on(outbound, scenario, F1="cancelled", G1="cancelled").cost == 110_000


def test_a_tail_that_flies_a_line_before_its_grounding_waives_nothing():
    schedule = make_schedule("F1 P AAA-BBB 12:00-13:00", "G1 Q AAA-BBB 08:00-09:00")
    verdict = verdict_on(schedule, until_ten(GroundTail("P", at("20:00"))), G1="cancelled")
    assert [line.owner for line in verdict.uncovered] == ["Q"]


def test_a_spare_that_takes_a_line_leaves_its_own_to_the_tail_it_relieves():
    schedule = make_schedule("F1 P AAA-BBB 12:00-13:00", tails=[Tail("S", "AAA")])
    verdict = verdict_on(schedule, until_ten(), F1="S")
    assert (verdict.settled, verdict.cost) == (True, 100)
