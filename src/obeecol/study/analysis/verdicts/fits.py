"""The rule for Figure 5: whether time to target is a shifted exponential."""

import math

from obeecol.study.analysis.time_to_target import Sample
from obeecol.study.analysis.verdicts.cases import Case
from obeecol.study.analysis.verdicts.findings import Finding, finding, untestable


def exponential(case: Case, target: int, looseness: float = 1) -> Finding:
    """Time is counted in evaluations, so that the verdict is the same on every machine."""
    records, limits = case.runs(target=target).records, case.thresholds
    sample = Sample.of(records, target, "evaluation")
    found = fit_finding(sample, limits.fit_margin * looseness)
    hits = [hit for run in records if (hit := run.first_at(target))]
    # First bees are independent tries, and so look exponential whatever the search does.
    if 2 * sum(hit.generation == 0 for hit in hits) > len(records):
        return untestable("most runs meet the target with their first bees")
    if len(records) < limits.fewest_runs_for_a_fit:
        return found.withheld(f"it takes {limits.fewest_runs_for_a_fit} runs")
    return found


def fit_finding(sample: Sample, margin: float) -> Finding:
    if 2 * len(sample.hits) < sample.runs or sample.fit() is None:
        return untestable(f"{len(sample.hits)} of {sample.runs} runs hit, which gives no curve")
    distance, p_exact = sample.misfit()

    def beyond(room: float) -> float:
        """Dvoretzky, Kiefer and Wolfowitz bound how far the true curve is from the sample's."""
        return min(1.0, 2 * math.exp(-2 * sample.runs * max(0.0, room) ** 2))

    return finding(
        # Beyond the last hit, the two curves may be as far apart as the share of misses.
        beyond(margin - max(distance, len(sample.misses) / sample.runs)),
        max(p_exact, beyond(distance - margin)),
        f"the curve of {sample.runs:,} runs is up to {distance:.0%} off; we allow {margin:.0%}",
    )
