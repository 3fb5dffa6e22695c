from dashboard.frames.picture import Picture
from solver import Recovery
from solver.rules.checker import judge
from solver.rules.situation import Situation
from tests.support.builders import make_plan


def planned(schedule, scenario):
    return Picture(Situation(schedule, scenario))


def under_plan(schedule, scenario, **changes):
    situation, plan = Situation(schedule, scenario), make_plan(schedule, **changes)
    return Picture(situation, Recovery(scenario, plan, judge(situation, plan, stated=False)))
