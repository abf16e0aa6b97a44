"""The rule for Figure 5: whether time to target is a shifted exponential."""

import math

from obeecol.analysis.time_to_target import Sample
from obeecol.analysis.verdicts.cases import Case, NoEvidence
from obeecol.analysis.verdicts.findings import Finding


class Moot(NoEvidence):
    """Under this reading the claim is about nothing, however many runs there are."""


def exponential(case: Case, target: int) -> Finding:
    """Time is counted in evaluations, so that the verdict is the same on every machine."""
    records, limits = case.runs(target=target).records, case.thresholds
    hits = [hit for run in records if (hit := run.first_at(target))]
    if 2 * (at_start := sum(hit.generation == 0 for hit in hits)) > len(records):
        raise Moot(
            f"{at_start:,} of {len(records):,} runs reach {target} colours with their first bees,"
            " which are independent tries and so look exponential whatever the search does"
        )
    if len(records) < limits.fewest_runs_for_a_fit:
        raise NoEvidence(f"{len(records)} runs are too few for a fit")
    return fit_finding(Sample.of(records, target, "evaluation"), limits.fit_margin)


def fit_finding(sample: Sample, margin: float) -> Finding:
    if 2 * len(sample.hits) < sample.runs or sample.fit() is None:
        raise NoEvidence(f"{len(sample.hits)} of {sample.runs} runs hit, which gives no fit")
    distance, p_fails = sample.misfit()
    # Beyond the last hit, the two curves may be as far apart as the share of misses.
    room = max(0.0, margin - max(distance, len(sample.misses) / sample.runs))
    # Dvoretzky, Kiefer and Wolfowitz bound how far the true curve is from the sample's.
    p_holds = min(1.0, 2 * math.exp(-2 * sample.runs * room**2))
    text = f"the curve of {sample.runs:,} runs is up to {distance:.1%} from the fitted one"
    return Finding(p_holds, p_fails, text)
