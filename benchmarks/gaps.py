"""The span of the 33 GEOM graphs, and the rounds of double round robins."""

import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import permutations, product

from obeecol import solve

from common import arguments, header, instance_file, row

NAMES = [f"GEOM{size}{kind}" for size, kind in product(range(20, 121, 10), ("", "a", "b"))]
PUBLISHED = [  # From s6dafabe/popsatgcpbcp on GitHub. All but the last are proved.
    *(21, 20, 13, 28, 27, 26, 28, 37, 33, 28, 50, 35, 33, 50, 41, 38, 61, 47),
    *(41, 63, 60, 46, 63, 69, 50, 66, 71, 50, 69, 77, 59, 82, 85),
]


def span(limit, seed, name):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*dropped")  # Loops belong to another problem.
        path = instance_file(f"{name}.col")
        return solve(path, gaps=True, time_limit=limit, clock="cpu", seed=seed)


def main():
    options = arguments(__doc__, seconds=10.0, seed=1)
    print(f"## Gaps, {options.seconds:g} CPU seconds each\n")
    header("graph", "published span", "measured span", "measured bound", "CPU s")
    with ProcessPoolExecutor(2) as pool:
        results = list(pool.map(partial(span, options.seconds, options.seed), NAMES))
    for name, best, ours in zip(NAMES, PUBLISHED, results, strict=True):
        row(name, best, ours.colors, ours.lower_bound, f"{ours.cpu_seconds:.1f}")
    reached = sum(ours.colors <= best for ours, best in zip(results, PUBLISHED, strict=True))
    proved = sum(one.optimal for one in results)
    print(f"\n{reached} reach the published span, and {proved} are proved.")

    seasons = {
        teams: solve(
            list(permutations(range(teams), 2)), edges=True, parallel=True, seed=options.seed
        )
        for teams in range(4, 41, 2)
    }
    perfect = sum(one.colors == 2 * (teams - 1) for teams, one in seasons.items())
    print("\n## Double round robins\n")
    print(f"Of the {len(seasons)} with an even number of teams from 4 to 40,")
    print(f"{perfect} take the largest degree's worth of rounds.")
    print(f"The slowest search takes {max(one.seconds for one in seasons.values()):.2f} s.")


if __name__ == "__main__":
    main()
