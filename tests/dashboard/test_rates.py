from dataclasses import replace

import pytest

from dashboard.pages.desk.rate_entries import PRESET_TITLES, example, preset_of, read_costs, typed_rates, typed_steps
from solver.model.errors import InputError
from solver.model.presets import PRESETS
from solver.model.scenario import Costs

USUAL = typed_rates(Costs())


def problems(steps=(), **rates):
    with pytest.raises(InputError) as caught:
        read_costs(USUAL | rates, steps)
    return list(caught.value.problems)


def test_every_rate_comes_back_to_the_last_digit():
    odd = {name: (number + 1) / 3 for number, name in enumerate(Costs().rates())}
    for costs in (Costs(**odd, delay_steps=((7, 1e12 / 7),)), *PRESETS.values()):
        assert read_costs(typed_rates(costs), typed_steps(costs)) == costs


def test_breakpoints_may_come_in_any_order_and_with_empty_rows():
    steps = [("60", " 90 "), ("", None), (" ", ""), ("15", "30")]
    assert read_costs(USUAL, steps).delay_steps == ((15, 30), (60, 90))


def test_every_bad_field_is_named_at_once():
    assert problems([("10", ""), ("2.5", "30"), ("0", "30")], cancel="", swap="0,4", ferry="-1") == [
        "A cancelled flight: give a number",
        "A flight on another tail: '0,4' is not a number",
        "A ferry: -1 is not from 0 to 1,000,000,000,000",
        "Breakpoint 1, rate: give a number",
        "Breakpoint 2, minutes: 2.5 is not a whole number from 0 to 20160",
        "Breakpoint 3, minutes: give 1 or more. The rate from 0 on is that of 'A minute of delay'",
    ]


def test_the_rate_of_delay_cannot_fall_or_be_given_twice():
    assert problems([("10", "19")]) == ["Breakpoint at 10 min: 19 is below the 20 before it, and the rate cannot fall"]
    assert problems([("10", "30"), ("10", "40")]) == ["Two breakpoints are at 10 min: clear one"]


def test_a_preset_is_known_whatever_an_idle_tail_costs():
    assert PRESET_TITLES.keys() == PRESETS.keys()
    assert preset_of(replace(PRESETS["eurocontrol"], idle_tail=5)) == "eurocontrol"
    assert preset_of(Costs(swap=101)) is None


def test_the_example():
    found = example(Costs(delay_steps=((15, 50),)))
    assert found["30 min late"] == "2,850"  # 15 × 20 + 15 × 50 + 30 × 150 × 0.4
    assert found["cancelled"] == "27,500"  # 5,000 + 150 × 150
