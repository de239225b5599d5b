"""LP Studio: linear programs, games and networks, worked step by step in exact fractions.

The public API is what this module exports; see docs/commands.md. Importing it loads no Qt.
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lpstudio.errors import InputError

if TYPE_CHECKING:
    from lpstudio.formats.language.problems import Problem

__version__ = "0.1.0"
__all__ = ["InputError", "load", "parse", "solve"]


def parse(text: str) -> Problem:
    """Read a problem in the problem language. Raises InputError."""
    from lpstudio.formats.language.problems import read_problem

    return read_problem(text)


def load(path: str | Path) -> Problem:
    """Read the problem in a file of ours, or of another tool. Raises InputError."""
    from lpstudio.formats.document import read_contents
    from lpstudio.formats.files import read_bytes

    found = read_contents(read_bytes(Path(path)), Path(path).name)[1].found
    return parse(found) if isinstance(found, str) else found.problem()


def solve(
    problem: Problem,
    *,
    steps: bool = False,
    method: str = "simplex",
    rule: str = "dantzig",
    start: str = "northwest",
    node_limit: int = 5000,
    parameters: Mapping[str, Fraction | int] | None = None,
) -> Any:
    """Solve exactly, and check the answer. `steps=True` keeps the working in `result.steps`.

    What else the result has depends on the problem's `kind`.
    """
    from lpstudio.games import solver as games
    from lpstudio.games.model import Game
    from lpstudio.lagrange import solver as lagrange
    from lpstudio.lagrange.model import SmoothProgram
    from lpstudio.lp import solver
    from lpstudio.networks import max_flow, min_cost, traffic, transport
    from lpstudio.networks.model import MaxFlow, MinCostFlow, Traffic, Transport

    if isinstance(problem, Game):
        return games.solve(problem, problem.chosen(parameters or {}), steps)
    if isinstance(problem, SmoothProgram):
        return lagrange.solve(problem, steps)
    if isinstance(problem, Traffic):
        return traffic.solve(problem)
    if isinstance(problem, Transport):
        return transport.solve(problem, start)
    if isinstance(problem, MaxFlow):
        return max_flow.solve(problem)
    if isinstance(problem, MinCostFlow):
        return min_cost.solve(problem)
    if problem.is_large and not steps:
        return solver.solve_large(problem, limit=node_limit)
    relaxed = solver.solve(problem, steps=steps, method=method, rule=rule)
    return solver.in_whole_numbers(relaxed, rule, node_limit)
