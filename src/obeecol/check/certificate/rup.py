"""A checker of proofs by reverse unit propagation (RUP), written in the DRAT format.

A lemma is accepted only if its negation propagates to a conflict, so each follows from the formula.
That holds whichever clauses are deleted: a deletion only saves time. RAT steps, which need not
follow from the formula, are refused. Our SAT solver makes none.
"""

from collections.abc import Iterable, Iterator, Sequence

from obeecol.check.certificate.facts import UnprovedError

Clause = list[int]


def check_proof(formula: Sequence[Clause], proof: str) -> None:
    """Raise `UnprovedError` unless the proof shows that the formula has no solution."""
    variables = max((abs(literal) for clause in formula for literal in clause), default=0)
    clauses = _Clauses(variables)
    for clause in formula:
        clauses.add(clause)
    for line, is_deletion, lemma in _steps(proof, variables):
        if clauses.are_refuted:
            return
        if is_deletion:
            clauses.delete(lemma)
        elif clauses.imply(lemma):
            clauses.add(lemma)
        else:
            raise UnprovedError(f"line {line} of its proof does not follow by unit propagation")
    if not clauses.are_refuted:
        raise UnprovedError("its proof ends before it reaches a contradiction")


def _steps(proof: str, variables: int) -> Iterator[tuple[int, bool, Clause]]:
    for line, text in enumerate(proof.splitlines(), 1):
        words = text.split()
        if not words or words[0] == "c":
            continue
        try:
            *literals, end = map(int, words[words[0] == "d" :])
        except ValueError:
            literals, end = [], 1
        if end != 0 or not all(0 < abs(literal) <= variables for literal in literals):
            raise UnprovedError(f"line {line} of its proof is no clause of the formula's variables")
        yield line, words[0] == "d", literals


class _Clauses:
    """Clauses, and the literals that they force. Lists are indexed by literal, -1 from the end."""

    def __init__(self, variables: int) -> None:
        self.are_refuted = False
        self._is_true = [False] * (2 * variables + 1)
        self._trail: list[int] = []
        self._implied: list[list[int]] = [[] for _ in self._is_true]  # By clauses of two.
        self._watching: list[list[Clause]] = [[] for _ in self._is_true]  # By its first two.
        self._deletable: dict[frozenset[int], list[Clause]] = {}

    def add(self, literals: Clause) -> None:
        is_true = self._is_true
        if self.are_refuted or any(is_true[literal] for literal in literals):
            return
        clause = [literal for literal in dict.fromkeys(literals) if not is_true[-literal]]
        if len(clause) < 2:
            self.are_refuted = not clause or not self._assume(clause)
        elif len(clause) == 2:
            self._implied[-clause[0]].append(clause[1])
            self._implied[-clause[1]].append(clause[0])
        else:
            self._watching[clause[0]].append(clause)
            self._watching[clause[1]].append(clause)
            self._deletable.setdefault(frozenset(literals), []).append(clause)

    def delete(self, literals: Clause) -> None:
        if copies := self._deletable.get(frozenset(literals)):
            copies.pop().clear()  # Its watchers drop it when they meet it.

    def imply(self, lemma: Clause) -> bool:
        forced = len(self._trail)
        is_implied = not self._assume(-literal for literal in lemma)
        for literal in self._trail[forced:]:
            self._is_true[literal] = False
        del self._trail[forced:]
        return is_implied

    def _assume(self, literals: Iterable[int]) -> bool:
        """Make them true, and all that they force. False if that meets a conflict."""
        trail, place = self._trail, len(self._trail)
        if not self._set(literals):
            return False
        while place < len(trail):
            literal, place = trail[place], place + 1
            if not (self._set(self._implied[literal]) and self._visit_watchers(-literal)):
                return False
        return True

    def _set(self, literals: Iterable[int]) -> bool:
        is_true = self._is_true
        for literal in literals:
            if not is_true[literal]:
                if is_true[-literal]:
                    return False
                is_true[literal] = True
                self._trail.append(literal)
        return True

    def _visit_watchers(self, false: int) -> bool:
        """Each clause that watches a false literal watches another, or forces its last one."""
        is_true, watchers = self._is_true, iter(self._watching[false])
        kept = self._watching[false] = []
        for clause in filter(None, watchers):
            other = clause[0] + clause[1] - false
            if not is_true[other]:
                for place in range(2, len(clause)):
                    if not is_true[-clause[place]]:
                        clause[0], clause[1], clause[place] = other, clause[place], false
                        self._watching[clause[1]].append(clause)
                        break
                else:
                    kept.append(clause)
                    if not self._set([other]):
                        kept += watchers
                        return False
            else:
                kept.append(clause)
        return True
