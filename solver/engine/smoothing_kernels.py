"""The Lagrangian dual over the tails' cores, with each tail's minimum softened so that it has a gradient.

A tail is spread over its paths in proportion to exp(-reduced cost / softness). Duals are measured in units of the
softness, from where the round began. Arcs come as one table, with each tail's between two `starts`.
"""

from typing import Any

import numpy as np

from solver.engine.kernel import Flags, Floats, Ints, kernel
from solver.engine.network import NO_ROW
from solver.engine.pricing_kernels import HOPED, LANDING_ROW, LEAVING_ROW, ROW, SOURCE, TARGET, WIDTH

_NEGLIGIBLE = -120.0
_DRIFT = 12.0  # how far duals may move before the weights are scaled afresh, to keep products in range
_LONGEST_STEP = 5.0
_MEMORY, _STEPS = 8, 200
_FLAT = 0.05  # the length of a slope that ends the ascent
_u: Any = np.uint32  # an unsigned index spares Numba's test for negative ones


@kernel
def _weigh(
    arcs: Ints, cost: Floats, starts: Ints, copies: Floats, move: Floats, weight: Floats, value: Floats
) -> float:
    """Sets the weights so that each tail's best path weighs 1. Returns the sum of those paths' reduced costs."""
    total = 0.0
    for tail in range(len(starts) - 1):
        end = arcs[starts[tail + 1] - 1, TARGET]
        for node in range(end + 1):
            value[node] = np.inf if node else 0.0
        for arc in range(starts[tail], starts[tail + 1]):
            prices = move[arcs[arc, ROW]] + move[arcs[arc, LEAVING_ROW]] + move[arcs[arc, LANDING_ROW]]
            weight[arc] = value[arcs[arc, SOURCE]] + cost[arc] - prices
            value[arcs[arc, TARGET]] = min(value[arcs[arc, TARGET]], weight[arc])
        for arc in range(starts[tail], starts[tail + 1]):
            exponent = value[arcs[arc, TARGET]] - weight[arc]
            weight[arc] = np.exp(exponent) if exponent > _NEGLIGIBLE else 0.0
        total += copies[tail] * value[end]
    return total


@kernel
def _spread(
    arcs: Ints,
    weight: Floats,
    starts: Ints,
    copies: Floats,
    factor: Floats,
    flow: Floats,
    use: Floats,
    reach: Floats,
    onward: Floats,
) -> float:
    """Fills `flow` by arc and `use` by row. Returns the sum of the logarithms of the tails' total weights."""
    total = 0.0
    for row in range(len(use)):
        use[row] = 0.0
    for tail in range(len(starts) - 1):
        end = arcs[starts[tail + 1] - 1, TARGET]
        for node in range(end + 1):
            reach[node], onward[node] = 0.0, 0.0
        reach[0] = 1.0
        for arc in range(_u(starts[tail]), _u(starts[tail + 1])):
            hours = factor[_u(arcs[arc, LEAVING_ROW])] * factor[_u(arcs[arc, LANDING_ROW])]
            flow[arc] = weight[arc] * factor[_u(arcs[arc, ROW])] * hours
            reach[_u(arcs[arc, TARGET])] += reach[_u(arcs[arc, SOURCE])] * flow[arc]
        total += copies[tail] * np.log(reach[end])
        onward[end] = copies[tail] / reach[end]
        for signed in range(starts[tail + 1] - 1, starts[tail] - 1, -1):
            arc = _u(signed)
            share = flow[arc] * onward[_u(arcs[arc, TARGET])]
            onward[_u(arcs[arc, SOURCE])] += share
            share *= reach[_u(arcs[arc, SOURCE])]
            flow[arc] = share
            use[_u(arcs[arc, ROW])] += share
            use[_u(arcs[arc, LEAVING_ROW])] += share
            use[_u(arcs[arc, LANDING_ROW])] += share
    return total


@kernel
def _dot(left: Floats, right: Floats) -> float:
    total = 0.0
    for index in range(len(left)):
        total += left[index] * right[index]
    return total


@kernel
def _direction(slope: Floats, free: Floats, moves: Floats, turns: Floats, count: int, step: Floats) -> None:
    """The L-BFGS direction of ascent over the free rows, from the last moves and the turns of the slope."""
    shares, inverse, stretch = np.full(_MEMORY, 0.0), np.full(_MEMORY, 0.0), 0.0
    for row in range(len(step)):
        step[row] = slope[row] * free[row]
    for age in range(min(count, _MEMORY)):
        past = (count - 1 - age) % _MEMORY
        move, turn, curve, along, norm = moves[past], turns[past], 0.0, 0.0, 0.0
        for row in range(len(step)):
            curve += move[row] * turn[row] * free[row]
            along += move[row] * step[row]
            norm += turn[row] * turn[row] * free[row]
        if curve > 1e-12:
            inverse[past], shares[past], stretch = 1 / curve, along / curve, stretch or curve / norm
            share = shares[past]
            for row in range(len(step)):
                step[row] -= share * turn[row] * free[row]
    for row in range(len(step)):
        step[row] *= stretch or 0.5
    for age in range(min(count, _MEMORY) - 1, -1, -1):
        past = (count - 1 - age) % _MEMORY
        move, share = moves[past], shares[past] - _dot(turns[past], step) * inverse[past]
        for row in range(len(step)):
            step[row] += share * move[row] * free[row]


@kernel
def ascend(
    arcs: Ints,
    cost: Floats,
    starts: Ints,
    copies: Floats,
    capacity: Floats,
    ceiling: Floats,
    bundles: tuple[Ints, Ints, Floats],
    leash: float,
    halt: Flags,
) -> tuple[Floats, Floats]:
    """Maximises the soft dual less |move|² / (2 leash), with no move above its ceiling, by projected L-BFGS.

    Returns the moves, and each arc's flow.
    """
    size, nodes = len(capacity), 0
    for tail in range(len(starts) - 1):
        nodes = max(nodes, arcs[starts[tail + 1] - 1, TARGET] + 1)
    weight, flow, reach, onward = (
        np.full(len(cost), 0.0),
        np.full(len(cost), 0.0),
        np.full(nodes, 0.0),
        np.full(nodes, 0.0),
    )
    vectors = np.zeros((10, size))
    move, weighed_at, slope, step, free = vectors[0], vectors[1], vectors[2], vectors[3], vectors[4]
    trial, trial_slope, factor, use, price = vectors[5], vectors[6], vectors[7], vectors[8], vectors[9]
    bundle, inside, amount = bundles
    moves, turns = np.zeros((_MEMORY, size)), np.zeros((_MEMORY, size))
    base = _weigh(arcs, cost, starts, copies, move, weight, reach)
    height, length, count = -np.inf, 0.0, 0

    for iteration in range(_STEPS + 1):
        if iteration == _STEPS:
            length = 0.0  # so that the flow belongs to the moves that are returned
        trial_height, promise = base, 0.0
        for row in range(size):
            price[row] = trial[row] = min(move[row] + length * step[row], ceiling[row])
            trial_height += trial[row] * (capacity[row] - trial[row] / (2 * leash))
            promise += slope[row] * (trial[row] - move[row])
        for entry in range(len(bundle)):
            price[bundle[entry]] += amount[entry] * trial[inside[entry]]
        for row in range(size):
            factor[row] = np.exp(price[row] - weighed_at[row])
        trial_height -= _spread(arcs, weight, starts, copies, factor, flow, use, reach, onward)
        for entry in range(len(bundle)):
            use[inside[entry]] += amount[entry] * use[bundle[entry]]
        for row in bundle:
            use[row] = 0.0
        if length > 0 and not (height + 1e-4 * promise <= trial_height < np.inf and use[NO_ROW] < np.inf):
            length, count = (length * 0.3, count) if length > 1e-4 else (0.0, 0)
            continue

        miss, drift, past = 0.0, 0.0, count % _MEMORY
        for row in range(1, size):
            trial_slope[row] = capacity[row] - use[row] - trial[row] / leash
            moves[past, row], turns[past, row] = trial[row] - move[row], slope[row] - trial_slope[row]
            move[row], slope[row] = trial[row], trial_slope[row]
            free[row] = move[row] < ceiling[row] or slope[row] < 0
            miss, drift = miss + slope[row] ** 2 * free[row], max(drift, abs(price[row] - weighed_at[row]))
        height, count = trial_height, count + (length > 0)
        if miss < _FLAT**2 or halt[0]:
            break
        if drift > _DRIFT:
            base = _weigh(arcs, cost, starts, copies, price, weight, reach)
            for row in range(size):
                weighed_at[row] = price[row]
        _direction(slope, free, moves, turns, count, step)
        longest = _LONGEST_STEP
        for row in range(size):
            longest = max(longest, abs(step[row]))
        length = _LONGEST_STEP / longest
    return move, flow


@kernel
def renumber(arcs: Ints, cost: Floats, duals: Floats, softness: float, bundle: Ints, inside: Ints) -> tuple[Ints, Ints]:
    """Numbers just the rows that the arcs use. Returns them, and each row's number or -1.

    Costs become reduced, in units of the softness.
    """
    place, rows, count = np.full(len(duals), -1, np.int32), np.full(len(duals), 0, np.int32), 1
    place[NO_ROW] = NO_ROW
    for arc in range(len(arcs)):
        for column in range(ROW, WIDTH):
            row = arcs[arc, column]
            if place[row] < 0:
                place[row], rows[count] = count, row
                count += 1
            arcs[arc, column] = place[row]
            cost[arc] -= duals[row]
        cost[arc] /= softness
    for entry in range(len(bundle)):
        if place[bundle[entry]] >= 0 > place[inside[entry]]:
            place[inside[entry]], rows[count] = count, inside[entry]
            count += 1
    return rows[:count], place


@kernel
def widest_path(arcs: Ints, flow: Floats) -> tuple[float, Ints]:
    """The sure path of one tail whose thinnest arc has the most flow, from its end back. Takes that flow off it."""
    end = arcs[-1, TARGET]
    width, entry = np.full(end + 1, -1.0), np.full(end + 1, 0, np.int32)
    width[0] = np.inf
    for arc in range(len(arcs)):
        if not arcs[arc, HOPED] and min(width[arcs[arc, SOURCE]], flow[arc]) > width[arcs[arc, TARGET]]:
            width[arcs[arc, TARGET]], entry[arcs[arc, TARGET]] = min(width[arcs[arc, SOURCE]], flow[arc]), arc
    path, count, node = np.full(end, 0, np.int32), 0, end
    while node > 0:
        path[count] = entry[node]
        flow[entry[node]] -= width[end]
        node, count = arcs[entry[node], SOURCE], count + 1
    return width[end], path[:count]


@kernel
def follow(arcs: Ints, flow: Floats, row: int, walkers: int) -> Floats:
    """How many walkers take each arc if they start on the one with this row, and split as the flow does."""
    nodes = arcs[-1, TARGET] + 1
    onward, waiting, taken = np.full(nodes, 0.0), np.full(nodes, 0.0), np.full(len(arcs), 0.0)
    for arc in range(len(arcs)):
        onward[arcs[arc, SOURCE]] += flow[arc]
    dice = row
    for arc in range(len(arcs)):
        source = arcs[arc, SOURCE]
        if arcs[arc, ROW] == row:
            taken[arc] = walkers
        elif waiting[source] > 0:
            dice = dice * 48271 % 2147483647  # its own, since Numba's generator is shared by a thread's kernels
            share = flow[arc] / max(onward[source], flow[arc], 1e-300)
            taken[arc] = np.floor(waiting[source] * share + dice / 2147483647)
            waiting[source] -= taken[arc]
        onward[source] -= flow[arc]
        waiting[arcs[arc, TARGET]] += taken[arc]
    return taken
