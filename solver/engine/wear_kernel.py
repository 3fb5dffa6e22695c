"""The most that a tail could yet fly from each airport and time.

A gauge that holds more than that is as good as full. Labels that differ only above it are then one label, and a tail
whose gauges all start above it needs no labels at all.
"""

import numpy as np

from solver.engine.kernel import Ints, kernel
from solver.engine.network import END, FAR, OWN_TURN, Network
from solver.engine.upkeep import CYCLES, DUE, MINUTES

STEP = 16  # minutes


@kernel
def most_wear(net: Network, line_of: Ints, line_wear: Ints, departures: Ints, leeway: int, airports: int) -> Ints:
    """By step of time, airport and kind of gauge. Each of the `departures`, in order, may be `leeway` minutes later."""
    tasks, real, horizon = net.tasks, net.airports.real, net.airports.shut.shape[2]
    turn = FAR
    for tail in range(len(net.tails.turn)):
        turn = min(turn, net.tails.turn[tail])
    for task in range(len(tasks.id)):
        if tasks.turn[task] != OWN_TURN and tasks.first[task] < FAR:
            turn = min(turn, int(tasks.turn[task]))
    last = step = horizon // STEP
    wear = np.zeros((last + 1, airports, 3), np.int32)
    for index in range(len(departures) - 1, -2, -1):
        time, task = 0, -1  # after the first departure, to fill the steps before it
        if index >= 0:
            time, task = departures[index, 0], departures[index, 1]
        while step > min(time // STEP, last):
            step -= 1
            for airport in range(airports):
                for kind in range(3):
                    wear[step, airport, kind] = wear[step + 1, airport, kind]
        if task < 0 or (tasks.destination[task] == END and line_of[tasks.id[task]] < 0):
            continue
        here = wear[step, real[tasks.origin[task]]]
        if tasks.destination[task] == END:
            for kind in range(3):
                here[kind] = max(here[kind], line_wear[line_of[tasks.id[task]], kind])
            continue
        block = tasks.block[task]
        then = min((time + block + turn) // STEP, last)
        onward = wear[then, real[tasks.destination[task]]]
        endless = FAR * (leeway > 0 and then == step)  # so short that it could follow itself within the step
        here[MINUTES] = max(here[MINUTES], min(block + onward[MINUTES], FAR), endless)
        here[CYCLES] = max(here[CYCLES], min(1 + onward[CYCLES], FAR), endless)
        here[DUE] = max(here[DUE], time + leeway + block, onward[DUE], endless)
    return wear


def every_step(net: Network) -> Ints:
    """Each task in each step of time in which it can leave, for `most_wear` with a leeway of one step."""
    tasks = net.tasks
    counts = np.where(tasks.first <= tasks.last, tasks.last // STEP - tasks.first // STEP + 1, 0)
    task = np.repeat(np.arange(len(counts)), counts)
    nth = np.arange(len(task)) - np.repeat(np.cumsum(counts) - counts, counts)
    time = np.maximum(tasks.first[task], (tasks.first[task] // STEP + nth) * STEP)
    return np.column_stack([time, task])[np.argsort(time, kind="stable")].astype(np.int32)
