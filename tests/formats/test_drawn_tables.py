"""A graph is drawn and written as a table. It comes back or is refused, and flags can read it."""

import csv
import io
import os
import random
import re
from itertools import combinations

import pytest

from obeecol.cli import main

from helpers import labelled_edges, options_from, read_or_refusal
from writers import WEIGHTS, WORDS

SEEDS = int(os.environ.get("OBEECOL_TEST_SEEDS", 6))
ITEMS = ["CS{}", "{}", "Room {}", "topic_{}", None]
HEADINGS = {
    "ends": [("source", "target"), ("Exam A", "Exam B"), ("Eins", "Zwei"), ("host", "visitor")],
    "neighbours": [("Name", "Neighbours"), ("Ort", "Nachbarn"), ("region", "next to")],
    "groups": [
        ("Student", "Exam"),
        ("Roll No", "Course Code"),
        ("Wer", "Was"),
        ("Cohort", "Paper"),
    ],
}
EXTRAS = {
    "id": lambda rng, row, key: 7000 + row,
    "e-mail": lambda rng, row, key: f"{re.sub(' ', '.', key)}@example.org",
    "date": lambda rng, row, key: f"2025-03-{rng.randint(10, 28)}",
    "total": lambda rng, row, key: rng.randint(1, 60),
    "note": lambda rng, row, key: rng.choice(["", "ask the office", f"see form {row}"]),
    "campus": lambda rng, row, key: rng.choice(["north", "south", "east", "west", "city"]),
    "stamp": lambda rng, row, key: f"3/{rng.randint(1, 28)}/2025 {rng.randint(8, 17)}:{10 + row}",
    "term": lambda rng, row, key: "spring",
}
VERDICTS = [("yes", "no"), ("TRUE", "FALSE"), ("3", "0"), ("-1", "2"), ("rival", "friend")]


class Drawn:
    """Each shape gives its headings and rows, the first cell of each being its key."""

    def __init__(self, rng):
        self.rng, pattern = rng, rng.choice(ITEMS)
        count = rng.randint(6, 12)
        names = [pattern.format(100 + one) if pattern else WORDS[one] for one in range(count)]
        sizes = [3, 3, *rng.choices([2, 2, 3], k=rng.randint(6, 14))]
        self.groups = {f"S{at:03}": rng.sample(names, size) for at, size in enumerate(sizes)}
        pairs = (pair for own in self.groups.values() for pair in combinations(own, 2))
        self.edges = list({frozenset(pair): pair for pair in pairs}.values())
        self.names = [one for one in names if any(one in pair for pair in self.edges)]
        self.mark = rng.choice([";", "; ", "|", ", "])

    def around(self, name):
        return [pair[pair[0] == name] for pair in self.edges if name in pair]

    def pairs(self):
        return self.rng.choice(HEADINGS["ends"]), self.edges

    def weighted_pairs(self):
        weight = self.rng.choice(WEIGHTS)
        rows = [(*pair, weight(self.rng)) for pair in self.edges]
        return (*self.rng.choice(HEADINGS["ends"]), "weight"), rows

    def neighbours(self):
        rows = [(one, self.mark.join(self.around(one))) for one in self.names]
        return self.rng.choice(HEADINGS["neighbours"]), rows

    def judged_pairs(self):
        yes, no = self.rng.choice(VERDICTS)
        self.yes = yes
        edges, heading = set(map(frozenset, self.edges)), self.rng.choice(["Collides", "Overlap"])
        pairs = combinations(self.names, 2)
        rows = [(*pair, yes if frozenset(pair) in edges else no) for pair in pairs]
        return (*self.rng.choice(HEADINGS["ends"]), heading), rows

    def neighbours_across(self):
        width = max(len(self.around(one)) for one in self.names)
        rows = [(one, *self.around(one), *[""] * width)[: width + 1] for one in self.names]
        what = self.rng.choice(["n", "Avoid ", "Nachbar"])
        return ("Name", *(f"{what}{one + 1}" for one in range(width))), rows

    def ticks(self):
        tick, blank = self.rng.choice([("x", ""), ("1", "0"), ("yes", "no")])
        rows = [
            (group, *(tick if one in own else blank for one in self.names))
            for group, own in self.groups.items()
        ]
        return (self.rng.choice(HEADINGS["groups"])[0], *self.names), rows

    def long(self):
        rows = [(group, one) for group, own in self.groups.items() for one in own]
        return self.rng.choice(HEADINGS["groups"]), rows

    def cell(self):
        rows = [(group, self.mark.join(own)) for group, own in self.groups.items()]
        return self.rng.choice(HEADINGS["groups"]), rows

    def wide(self):
        who, what = self.rng.choice(HEADINGS["groups"])
        rows = [(group, *own, "")[:4] for group, own in self.groups.items()]
        return (who, *(f"{what} {one}" for one in (1, 2, 3))), rows

    def text(self, shape):
        rng, (top, rows) = self.rng, getattr(self, shape)()
        blocks = [[[top[0]], *([row[0]] for row in rows)], [top[1:], *(row[1:] for row in rows)]]
        for name in rng.sample(list(EXTRAS), rng.choice([0, 0, 1, 1, 2, 3])):
            cells = ([EXTRAS[name](rng, at, row[0])] for at, row in enumerate(rows))
            blocks.append([[name], *cells])
        if rng.random() < 0.5:
            rng.shuffle(blocks)
        table = [[cell for part in parts for cell in part] for parts in zip(*blocks, strict=True)]
        text = io.StringIO()
        self.has_header = rng.random() >= 0.25 or shape == "ticks"
        self.columns = [f"column:{1 + table[0].index(heading)}" for heading in top]
        csv.writer(text, delimiter=rng.choice(",;\t")).writerows(table[not self.has_header :])
        return text.getvalue()

    def flags(self, shape):
        """Those that say what the table is."""
        key, *others = self.columns
        if shape in GROUPED:
            stated = {"group_by": key, "columns": others, "shape": shape}
        elif "neighbours" in shape:
            stated = {"columns": self.columns, "shape": "neighbours"}
        else:
            stated = {"columns": self.columns[:2]}
        if shape == "judged_pairs":
            stated["where"] = f"{others[1]}={self.yes}"
        return stated | {"header": self.has_header}

    def is_(self, graph):
        edges = graph and {frozenset(map(str, edge)) for edge in labelled_edges(graph)}
        return edges == set(map(frozenset, self.edges)) and graph.vertices == len(self.names)


GROUPED = ["long", "cell", "wide", "ticks"]
SHAPES = ["pairs", "weighted_pairs", "judged_pairs", "neighbours", "neighbours_across", *GROUPED]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_table_is_read_rightly_or_refused_and_flags_read_it(shape, read):
    for seed in range(5 * SEEDS):
        drawn = Drawn(random.Random(f"{shape} {seed}"))
        text = drawn.text(shape)
        flags = drawn.flags(shape)
        for given in [{}, *([{"group_by": flags["group_by"]}] if shape in GROUPED else [])]:
            graph, _ = read_or_refusal(read, text, **given)
            assert graph is None or drawn.is_(graph), (seed, given, text[:200])
        graph, refusal = read_or_refusal(read, text, **flags)
        assert drawn.is_(graph), (seed, flags, refusal, text[:200])


@pytest.mark.parametrize("shape", SHAPES)
def test_the_flags_that_inspect_prints_repeat_its_reading(shape, read, tmp_path, capsys):
    repeated = 0
    for seed in range(5 * SEEDS):
        drawn = Drawn(random.Random(f"{shape} {seed}"))
        (tmp_path / "graph").write_text(text := drawn.text(shape))
        flags = ["--group-by", drawn.columns[0]] if shape in GROUPED else []
        if shape == "judged_pairs":
            flags = ["--where", drawn.flags(shape)["where"]]
        if main(["inspect", str(tmp_path / "graph"), *flags]) == 0:
            for stated in re.findall("to repeat this reading: (.*)", capsys.readouterr().out):
                assert drawn.is_(read_or_refusal(read, text, **options_from(stated))[0]), stated
                repeated += 1
    assert repeated
