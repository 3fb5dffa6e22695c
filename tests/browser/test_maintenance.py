"""Maintenance on the desk: its events and settings, a comparison, and the stations' load."""

from selenium.webdriver import Keys

from solver import check, read_plan, read_scenario
from solver.files.schedule_writer import write_schedule
from solver.model.events import CloseStation, OverrunVisit, ReduceManHours, RequireCheck
from solver.model.scenario import Maintenance
from solver.model.schedule import Check, Counter, Station
from tests.support.builders import at, daily, make_schedule, visit

# P has 0.5 h left at BBB, where only a team can check it.
SCHEDULE = make_schedule(
    "F1 P BBB-AAA 10:00-11:00",
    "F2 P AAA-BBB 12:00-13:00",
    "F3 Q AAA-CCC 08:00-09:00",
    "F4 Q CCC-AAA 10:00-11:00",
    visits=[visit("Q AAA 12:00-14:00", "A")],
    checks=[Check("A", 60, 10, max_hours=100, cost=100, remote_cost=400)],
    counters=[Counter("P", "A", 99.5, 0, at("00:00"))],
    stations=[Station("AAA", daily("08:00-20:00"), 40)],
)


def test_from_a_tail_that_runs_out_to_a_plan_with_a_team(page, tmp_path):
    write_schedule(SCHEDULE, tmp_path / "schedule")
    page.upload("#upload", *(tmp_path / "schedule").iterdir())
    page.wait_for("#panel", "As planned, 1 tail would fly past a limit")

    page.click_bar("visit", "Q")
    page.add_event("A visit overruns", until="15:00")
    page.add_event("Require a check", tail="P")  # the only check, like the only station, is filled in
    page.add_event("Close a station", from_="18:00")
    page.add_event("Cut man-hours", man_hours="25")
    page.click(".more summary")
    page.type("#high-time", "5", Keys.ENTER)
    page.click("#ferries")
    page.type("#max-teams", "2")
    page.click(".what-if button", "Save")  # which leaves the field
    saved = read_scenario(page.downloaded("scenario.json"))
    assert (saved.maintenance, saved.allow_ferries) == (Maintenance(high_time_hours=5, max_teams=2), True)
    assert saved.events == (
        OverrunVisit("Q", at("15:00")),
        RequireCheck("P", "A"),
        CloseStation("AAA", at("18:00")),
        ReduceManHours("AAA", 25),
    )

    page.click("#comparisons button", "Teams")
    page.solved("With up to 2 teams")
    assert [bar[:2] for bar in page.bars("check by a team")] == [["P", "BBB"]]
    plan = read_plan(page.download("Plan as JSON", "plan-with-teams.json"))
    assert (check(SCHEDULE, saved, plan).legal, plan.cost) == (True, 500)  # the check 100, the team 400
    page.click("[role=tab]", "Station load")
    page.click_bar("As planned", "AAA", chart="#panel", opens="#shift-work table")
    page.wait_for("#shift-work", "10 of 25 man-hours, 1 tail, partly closed")
    assert page.text("#shift-work tr").split() == ["Q", "A", "12:00z–15:00z", "planned", "10"]
