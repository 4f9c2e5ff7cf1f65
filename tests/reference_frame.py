"""An independent time history of a frame: its own matrices, and Newton's iteration on the rule in each step.

It shares only the input tables, the hinge conversion and the `Takeda` class with the package.
"""

import copy

import numpy as np

from taishin.builders.frame import spring_skeleton
from taishin.materials.takeda import Takeda


def _beam(start, end, axial, bending):
    (dx, dy), length = np.subtract(end, start), np.hypot(*np.subtract(end, start))
    c, s = dx / length, dy / length
    chord = np.array([s, -c, 0, -s, c, 0]) / length
    basic = np.array([[-c, -s, 0, c, s, 0], np.eye(6)[2] - chord, np.eye(6)[5] - chord])
    return (
        basic.T
        @ (np.array([[axial, 0, 0], [0, 4 * bending, 2 * bending], [0, 2 * bending, 4 * bending]]) / length)
        @ basic
    )


def _assemble(frame, motion_type):
    """K, the masses, each node's equations, and each nonlinear member's (row of B, skeleton)."""
    numbers = {node.name: [3 * n, 3 * n + 1, 3 * n + 2] for n, node in enumerate(frame.nodes)}
    for rows, tied in ((frame.hinges, (0, 1)), (frame.bearings, (1,))):
        for row in rows:
            for freedom in tied:
                numbers[row.end][freedom] = numbers[row.start][freedom]
    used = sorted({number for three in numbers.values() for number in three})
    numbers = {name: [used.index(number) for number in three] for name, three in numbers.items()}
    stiffness, masses, unit = np.zeros((len(used), len(used))), np.zeros(len(used)), np.eye(len(used))
    places, nonlinear = frame.places, {}

    def across(row, freedom):
        return unit[numbers[row.end][freedom]] - unit[numbers[row.start][freedom]]

    for node in frame.nodes:
        masses[numbers[node.name][:2]] += node.weight / 9.8
    for row in (*frame.beams, *frame.nonlinear_beams):
        elastic = hasattr(row, "inertia")
        bending = row.modulus * row.inertia if elastic else row.cracking_moment / row.cracking_curvature
        ends = numbers[row.start] + numbers[row.end]
        stiffness[np.ix_(ends, ends)] += _beam(
            places[row.start], places[row.end], row.modulus * row.area, bending
        )
        if not elastic:
            length = np.hypot(*np.subtract(places[row.start], places[row.end]))
            nonlinear[row.name] = (
                across(row, 2),
                np.multiply(row.points(motion_type), [length, 1] * 3).tolist(),
            )
    for row in frame.hinges:
        points = spring_skeleton(frame, row, motion_type)
        stiffness += points[1] / points[0] * np.outer(across(row, 2), across(row, 2))
        nonlinear[row.name] = across(row, 2), points
    for row in frame.bearings:
        stiffness += row.stiffness * np.outer(across(row, 0), across(row, 0))
    for row in frame.soil_springs:
        stiffness[numbers[row.node], numbers[row.node]] += row.stiffnesses
    return stiffness, masses, numbers, nonlinear


def _trial(law, turn):
    """The law after a move, without moving the one given."""
    branch = law.branch
    if branch.lowest <= turn <= branch.highest and (turn - law.deformation) * branch.sense >= 0:
        return branch
    twin = copy.copy(law)
    vars(twin).update(
        {name: copy.copy(value) for name, value in vars(law).items() if isinstance(value, list | dict)}
    )
    twin.move(turn)
    return twin.branch


def solve(frame, motion_type, history, law=Takeda):
    """For a `Newmark` stage: displacements by step, each node's equations, and the final input energy."""
    stiffness, masses, numbers, nonlinear = _assemble(frame, motion_type)
    turning = np.array([row for row, _ in nonlinear.values()])
    laws = [law(points) for _, points in nonlinear.values()]
    initial = np.array([law.branch.slope for law in laws])
    dt, lag = history.step, history.stiffness_damping * history.tangent_damping
    damping = history.mass_damping * np.diag(masses) + history.stiffness_damping * stiffness
    flexibility = np.linalg.inv(stiffness + 2 / dt * damping + 4 / dt**2 * np.diag(masses))
    spread = flexibility @ turning.T
    coupling = turning @ spread
    shaken = np.zeros_like(masses)
    for three in numbers.values():
        shaken[three[0]] = masses[three[0]]
    record = [*history.acceleration, 0]
    ground = np.interp(
        np.arange(history.steps + 1) * dt, np.arange(len(record)) * history.record_step, record
    )
    ground[0] = 0
    u, v, a = np.zeros((3, masses.size))
    rows, tangents = [u], initial
    for now in ground[1:]:
        free = flexibility @ (
            -shaken * now + masses * (4 / dt**2 * u + 4 / dt * v + a) + damping @ (2 / dt * u + v)
        )
        before, rate, lost = turning @ u, turning @ v, lag * (initial - tangents)
        turn, aim = before + rate * dt, turning @ free
        for attempt in range(400):
            slopes, intercepts = np.array(
                [_trial(*pair)[:2] for pair in zip(laws, turn.tolist(), strict=True)]
            ).T
            relief = (initial - slopes) * turn - intercepts + lost * (2 / dt * (turn - before) - rate)
            miss = aim + coupling @ relief - turn
            if np.abs(miss).max() < 1e-11:
                break
            jacobian = np.eye(len(laws)) - coupling * (initial - slopes + lost * 2 / dt)
            turn = turn + np.linalg.solve(jacobian, miss) * (1 if attempt < 6 else 0.3)
        else:
            raise AssertionError("the reference did not converge")
        for each, value in zip(laws, turn.tolist(), strict=True):
            each.move(value)
        tangents, new = slopes, free + spread @ relief
        u, v, a = new, 2 / dt * (new - u) - v, 4 / dt**2 * (new - u) - 4 / dt * v - a
        rows.append(u)
    supplied = -(ground[1:] + ground[:-1]) / 2 @ np.diff(rows, axis=0) @ shaken
    return np.array(rows), numbers, supplied
