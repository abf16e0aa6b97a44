"""The rule for Figure 5: whether time to target is a shifted exponential."""

import math
from statistics import median

from obeecol.study.analysis.time_to_target import Sample
from obeecol.study.analysis.verdicts.cases import Case
from obeecol.study.analysis.verdicts.findings import Finding, finding, untestable


def exponential(case: Case, target: int, looseness: float = 1) -> Finding:
    """The fit holds if it does in CPU time, which the paper plots. To fail, it must fail in
    evaluations too, since a clock is coarse and differs between machines."""
    records, limits = case.runs(target=target).records, case.thresholds
    hits = [hit for run in records if (hit := run.first_at(target))]
    # First bees are independent tries, and so look exponential whatever the search does.
    if 2 * sum(hit.generation == 0 for hit in hits) > len(records):
        return untestable("most runs meet the target with their first bees")
    samples = [Sample.of(records, target, effort) for effort in ("cpu_seconds", "evaluation")]
    if 2 * len(hits) < len(records) or not all(sample.fit() for sample in samples):
        return untestable(f"{len(hits)} of {len(records)} runs hit, which gives no curve")
    margin = limits.fit_margin * looseness
    (in_time, p_holds, p_time), (in_count, _, p_count) = (_gap(x, margin) for x in samples)
    text = (
        f"{len(records):,} runs of about {median(hit.generation for hit in hits):.0f} generations"
        f" are up to {in_time:.0%} off the curve in CPU time, and {in_count:.0%} in evaluations"
    )
    found = finding(p_holds, max(p_time, p_count), f"{text}; we allow {margin:.0%}")
    if len(records) < limits.fewest_runs_for_a_fit:
        return found.withheld(f"it takes {limits.fewest_runs_for_a_fit} runs")
    return found


def _gap(sample: Sample, margin: float) -> tuple[float, float, float]:
    """The largest gap to the fit, and p-values that the true gap is under, and over, `margin`."""
    distance, p_exact = sample.misfit()

    def beyond(room: float) -> float:
        """Dvoretzky, Kiefer and Wolfowitz bound how far the true curve is from the sample's."""
        return min(1.0, 2 * math.exp(-2 * sample.runs * max(0.0, room) ** 2))

    # Beyond the last hit, the two curves may be as far apart as the share of misses.
    p_under = beyond(margin - max(distance, len(sample.misses) / sample.runs))
    return distance, p_under, max(p_exact, beyond(distance - margin))
