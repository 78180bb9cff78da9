"""A small planner to start your own from: ddrsim run --planner-command "python3 examples/greedy-planner.py"

At each step, every robot takes the free neighbouring cell that is nearest to its goal. It never enters a cell that
another robot is only now leaving, so its plans hold no swaps and no rings. It cannot push, so a crowd jams it.
"""

import json
import sys
from functools import lru_cache

HEADINGS = ["east", "south", "west", "north"]
STEPS = [(0, 1), (1, 0), (0, -1), (-1, 0)]

world = json.loads(sys.stdin.readline())
# A little chance keeps two robots from dodging each other for ever. Set it with plannerOptions: {noise: 2}.
noise = world["options"].get("noise", 1.5)
state = world["seed"]


def random():
    """Seeded, so that a run repeats. These are the numbers that greedy-planner.js draws."""
    global state
    state = (state * 1664525 + 1013904223) % 2**32
    return state / 2**32


def exits(cell, size):
    """The (way, cell) of each move that the site allows from this cell."""
    letters = world["moves"][str(size)][cell[0]][cell[1]]
    return [(way, (cell[0] + dr, cell[1] + dc)) for way, (dr, dc) in enumerate(STEPS) if HEADINGS[way][0] in letters]


@lru_cache(maxsize=None)
def entries(size):
    """Cell -> the cells from which one move leads to it."""
    before = {}
    for row, line in enumerate(world["map"]):
        for col in range(len(line)):
            for _, to in exits((row, col), size):
                before.setdefault(to, []).append((row, col))
    return before


@lru_cache(maxsize=len(world["sizes"]) + 200)
def moves_to(goal, size):
    """Cell -> the fewest moves from it to the goal."""
    moves, reached = {goal: 0}, [goal]
    for cell in reached:
        for before in entries(size).get(cell, []):
            if before not in moves:
                moves[before] = moves[cell] + 1
                reached.append(before)
    return moves


def square(cell, size):
    return [(cell[0] + i // size, cell[1] + i % size) for i in range(size * size)]


def advance(robot, here, goal, owners):
    """Where a robot is one step later, as (row, col, heading). `owners` says who has each cell in this step."""
    cell, facing, size = here[:2], HEADINGS.index(here[2]), world["sizes"][robot]
    if goal is None or goal == cell:
        return here
    moves = moves_to(goal, size)
    choices = [
        (moves[to] + (way != facing) + noise * random(), way, to)
        for way, to in exits(cell, size)
        if to in moves and all(owners.get(part, robot) == robot for part in square(to, size))
    ]
    if not choices:
        return here
    _, way, to = min(choices)
    if way == facing or not world["turnsTakeSteps"]:
        return (*to, HEADINGS[way])
    return (*cell, HEADINGS[way if way == (facing + 3) % 4 else (facing + 1) % 4])


def plan(request):
    robots, sizes = request["robots"], world["sizes"]
    paths = [[(r["row"], r["col"], r["heading"])] for r in robots]
    goals = [[] if r["frozen"] else [(g["row"], g["col"]) for g in r["goals"]] for r in robots]
    for _ in range(request["steps"]):
        owners = {(cell["row"], cell["col"]): -1 for cell in request["closed"]}
        for robot, path in enumerate(paths):
            owners.update(dict.fromkeys(square(path[-1], sizes[robot]), robot))
        for robot, path in enumerate(paths):
            goal = goals[robot][0] if goals[robot] else None
            path.append(advance(robot, path[-1], goal, owners))
            owners.update(dict.fromkeys(square(path[-1], sizes[robot]), robot))
            if path[-1][:2] == goal and not world["oneShot"]:
                goals[robot].pop(0)
    return paths


# Only answers go to stdout, and each must be flushed. Log with print(..., file=sys.stderr).
for line in sys.stdin:
    print(json.dumps(plan(json.loads(line)), separators=(",", ":")), flush=True)
