"""The claims and their thresholds, as config/published/claims.yaml gives them."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError
from obeecol.core.ranges import check_choice, check_integer, check_share
from obeecol.study.inputs.yaml_file import read_yaml


@dataclass(frozen=True)
class Thresholds:
    main_level: float
    other_level: float
    lead_margin: float
    rate_margin: float
    fit_margin: float
    paper_runs: int
    fewest_runs: int
    fewest_runs_for_a_fit: int

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if "runs" in name:
                check_integer(name, value, 1)
            else:
                check_share(name, value)


@dataclass(frozen=True)
class Claim:
    claim: str
    source: str
    gist: str
    """The claim in a few words, which related claims share."""
    study: str
    tests: list[dict[str, Any]] = field(hash=False)
    """All must hold. Each names its `rule`, and gives that rule's arguments."""
    quote: str = ""
    """The paper's own words. An ellipsis marks a gap."""
    graph: str | None = None
    fewest_evaluations: int = 0
    """The paper's budget. Below it, one setting is not set against another."""
    choices: list[str] = field(default_factory=list, hash=False)
    """The open choices that bear on it directly, by their names under `also` in the config."""
    in_view: bool = False
    """Whether its numbers were in view when the preset was chosen."""
    caveat: str = ""
    """A few words that stand beside the verdict."""
    note: str = ""

    def __post_init__(self) -> None:
        check_choice("study", self.study, ("benchmark", "ablation", "tuning", "time_to_target"))
        check_integer("fewest_evaluations", self.fewest_evaluations, 0)
        for name in ("claim", "source", "gist", "quote", "caveat", "note"):
            if not isinstance(getattr(self, name), str):
                raise InputError(f"'{name}' must be text")
        if not (isinstance(self.choices, list) and all(type(x) is str for x in self.choices)):
            raise InputError("'choices' must list names")
        if not (self.tests and all(isinstance(test, dict) for test in self.tests)):
            raise InputError("'tests' must list one mapping or more")


def read_claims(path: Path) -> tuple[Thresholds, list[Claim]]:
    content, place = read_yaml(path), "thresholds"
    try:
        thresholds, claims, place = Thresholds(**content["thresholds"]), [], "claims"
        for number, entry in enumerate(content["claims"], 1):
            place = f"claims (entry {number})"
            claims.append(Claim(**entry))
    except KeyError:
        raise InputError(f"{path}: {place}: missing") from None
    except (TypeError, InputError) as error:
        raise InputError(f"{path}: {place}: {str(error).rpartition('() ')[2]}") from None
    return thresholds, claims
