from dashboard.pages.desk.moves_tab import rows
from solver.model.events import DelayFlight, GroundTail
from solver.model.schedule import Tail
from solver.rules.moves import moves
from tests.support.builders import at, make_plan, make_scenario, make_schedule


def test_rows_have_the_dearest_group_first_and_end_with_the_plan_s_cost():
    flights = "F1 P ORY-NCE 08:00-09:00", "F2 P NCE-ORY 09:30-10:30", "G1 Q ORY-TLS 12:00-13:00"
    schedule = make_schedule(*flights, tails=[Tail("S", "ORY", hourly_cost=10)])
    scenario = make_scenario(GroundTail("P"), DelayFlight("G1", 30))
    found = list(rows(moves(schedule, scenario, make_plan(schedule, F1="S", F2="S", G1="12:30"))))
    assert [(row["move"], row["cost"], row.get("place")) for row in found] == [
        ("flight G1 delayed by 30 min", "600", ["Q", "G1", at("12:30")]),
        ("delay G1 ORY-TLS by 30 min, to 12:30z", "600", ["Q", "G1", at("12:30")]),
        ("P grounded for good", "200", ["S", "F1", at("08:00")]),
        ("the spare S takes over from P at ORY at 08:00z", "200", ["S", "F1", at("08:00")]),
        ("No move: operating", "20", None),  # 2 h × 10
        ("The plan's cost", "820", None),
    ]
