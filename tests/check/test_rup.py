"""No change to a real proof, or to its formula, makes the checker refute what has a solution."""

import random
from itertools import product

import numpy as np
import pytest
from pysat.solvers import Glucose4

from obeecol.check.certificate.facts import UnprovedError
from obeecol.check.certificate.rup import check_proof

VARIABLES = 10
ASSIGNMENTS = np.array(list(product([False, True], repeat=VARIABLES)))


def has_solution(formula):
    left = ASSIGNMENTS
    for clause in map(np.array, formula):
        left = left[(left[:, abs(clause) - 1] == (clause > 0)).any(axis=1)]
    return len(left) > 0


def is_accepted(formula, lines):
    try:
        check_proof([list(clause) for clause in formula], "\n".join(lines))
    except UnprovedError:
        return False
    return True


def refuted_formula(rng):
    """Random clauses that have a solution but for the last, and a solver's proof."""
    formula = []
    while has_solution(formula):
        variables = rng.sample(range(1, VARIABLES + 1), rng.choice([2, 3, 3, 3, 3, 4]))
        formula.append([one * rng.choice([1, -1]) for one in variables])
    with Glucose4(bootstrap_with=formula, with_proof=True) as solver:
        assert not solver.solve()
        return formula, solver.get_proof()


def mutated(formula, lines, rng):
    """With clauses deleted, lemmas dropped, literals negated, or units asserted."""
    lines = list(lines)
    for _ in range(rng.randint(1, 6)):
        place = rng.randint(0, len(lines))
        old = lines[place].split() if place < len(lines) else ["0"]
        negated = [str(-int(one)) if one != "d" and rng.random() < 0.4 else one for one in old]
        deletion = " ".join(map(str, ["d", *rng.choice(formula), 0]))
        unit = f"{rng.randint(1, VARIABLES) * rng.choice([1, -1])} 0"
        choices = [
            [],
            [" ".join(negated)],
            [deletion, " ".join(old)],
            [deletion, unit, " ".join(old)],
        ]
        lines[place : place + 1] = rng.choice(choices)
    return lines


def mutations(seed):
    """Each a formula and a proof. The formula lacks a clause or two, or has one negated."""
    rng = random.Random(seed)
    formula, lines = refuted_formula(rng)
    yield formula, lines
    for _ in range(40):
        other = rng.sample(formula[:-1], len(formula) - rng.choice([1, 1, 2]))
        other += rng.choice([[], [formula[-1]], [[-one for one in formula[-1]]]])
        yield other, rng.choice([lines, *[mutated(other, lines, rng)] * 3])


def test_what_has_a_solution_is_never_refuted():
    solvable = 0
    for seed in range(100):
        (formula, lines), *others = mutations(seed)
        assert is_accepted(formula, lines)
        for formula, lines in others:
            if has_solution(formula):
                solvable += 1
                assert not is_accepted(formula, lines), (seed, formula, lines)
    assert solvable > 1000


@pytest.mark.parametrize("deletion", ["d 1 0", "d -1 2 0", "d -1 -3 2 0"])
def test_a_forced_literal_cannot_be_negated_once_its_reason_is_deleted(deletion):
    formula = [[1], [3], [-1, 2], [-1, -3, 2]]
    assert not is_accepted(formula, [deletion, "-2 0", "0"])
    assert not is_accepted(formula, [deletion, "-1 0", "0"])
