import pytest

from solver import PRESETS, Costs, InputError
from tests.support.builders import flight

LEG = "F1 P AAA-BBB 08:00-09:00"


def test_each_step_replaces_the_rate_of_the_flight_but_not_of_its_passengers():
    costs = Costs(delay_steps=[(10, 50), (30, 100)])
    assert costs.delay(flight(LEG), 10) == 10 * 20
    assert costs.delay(flight(LEG, passengers=100), 45) == 10 * 20 + 20 * 50 + 15 * 100 + 45 * 100 * 0.4
    assert costs.delay(flight(LEG, delay_cost=7), 45) == 45 * 7


def test_the_preset_gives_eurocontrols_figures():
    costs, full = PRESETS["eurocontrol"], flight(LEG, passengers=180)
    assert [costs.delay(full, minutes) for minutes in (5, 15, 30)] == pytest.approx([95, 594, 2162], abs=1)
    assert costs.cancellation(full) == pytest.approx(25_720, rel=0.002)


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        ([(10, 19)], "cannot fall"),
        ([(10, 50), (20, 49)], "cannot fall"),
        ([(10, float("nan"))], "cannot fall"),
        ([(0, 50)], "whole minutes that rise"),
        ([(10, 50), (10, 60)], "whole minutes that rise"),
        ([(1.5, 50)], "whole minutes that rise"),
        ([(minutes, 50) for minutes in range(1, 14)], "at most 12"),
    ],
)
def test_steps_that_are_not_convex_are_refused(steps, cause):
    with pytest.raises(InputError, match=cause):
        Costs(delay_steps=steps)
