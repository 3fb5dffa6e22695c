import csv
import io
from dataclasses import replace

import pytest

from solver.files.plan_csv import plan_csv
from solver.model.plan import BookedCheck, Ferry
from solver.model.schedule import Check, Flight, Workload
from tests.support.builders import at, flight, make_plan, make_schedule


def test_flights_against_their_planned_selves_then_ferries_and_checks():
    schedule = make_schedule(
        flight("F1 P AAA-BBB 08:00-09:00", number="ZZ1", passengers=90),
        "G1 Q AAA-BBB 09:00-10:00",
        checks=[Check("A", 90, 5)],
    )
    ferries, checks = [Ferry("P", "AAA", "BBB", at("11:00"), at("12:00"))], [BookedCheck("P", "A", "BBB", at("13:00"))]
    text = plan_csv(schedule, make_plan(schedule, F1="Q 08:25", G1="cancelled", ferries=ferries, checks=checks))
    assert text.replace("2026-03-02T", "").splitlines() == [
        "kind,flight,number,origin,destination,status,planned_tail,tail,planned_departure,planned_arrival,"
        "departure,arrival,delay_minutes,passengers,check",
        "flight,F1,ZZ1,AAA,BBB,flown,P,Q,08:00Z,09:00Z,08:25Z,09:25Z,25,90,",
        "flight,G1,,AAA,BBB,cancelled,Q,,09:00Z,10:00Z,,,,0,",
        "ferry,,,AAA,BBB,flown,,P,,,11:00Z,12:00Z,,,",
        "check,,,BBB,BBB,at station,,P,,,13:00Z,14:30Z,,,A",
    ]


def test_a_check_ends_when_its_own_workload_says():
    schedule = make_schedule("F1 P AAA-BBB 08:00-09:00", checks=[Check("A", 90, 5)])
    schedule = replace(schedule, workloads=(Workload("A", airport="BBB", duration_minutes=30),))
    checks = [BookedCheck("P", "A", "BBB", at("13:00"), remote) for remote in (False, True)]
    _, *rows = csv.DictReader(io.StringIO(plan_csv(schedule, make_plan(schedule, checks=checks))))
    assert [row["arrival"] for row in rows] == ["2026-03-02T13:30Z", "2026-03-02T14:30Z"]


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("=1+1", "'=1+1"),
        ("+1", "'+1"),
        ("-1", "'-1"),
        ("@A1", "'@A1"),
        ("x;=1", "x;'=1"),
        ("x\t =1", "x\t' =1"),
        ("F-ABCA", "F-ABCA"),
    ],
)
def test_no_cell_is_a_formula(name, written):
    schedule = make_schedule(Flight(name, name, name, at("08:00"), at("09:00"), name, number=name))
    (row,) = csv.DictReader(io.StringIO(plan_csv(schedule, make_plan(schedule))))
    assert {row[column] for column in ("flight", "number", "origin", "destination", "planned_tail", "tail")} == {
        written
    }
