"""A graph is drawn and written as a table. It comes back, or the advice offers it."""

import csv
import io
import os
import random
import re
from itertools import combinations

import pytest

from obeecol.cli import main

from helpers import advised, labelled_edges, options_from, read_or_advise

SEEDS = int(os.environ.get("OBEECOL_TEST_SEEDS", 6))
ITEMS = ["CS{}", "{}", "Room {}", "topic_{}"]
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
}


class Drawn:
    """Each shape gives its headings and rows, the first cell of each being its key."""

    def __init__(self, rng):
        self.rng, pattern = rng, rng.choice(ITEMS)
        names = [pattern.format(100 + one) for one in range(rng.randint(6, 12))]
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

    def neighbours(self):
        rows = [(one, self.mark.join(self.around(one))) for one in self.names]
        return self.rng.choice(HEADINGS["neighbours"]), rows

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
        csv.writer(text, delimiter=rng.choice(",;\t")).writerows(table[rng.random() < 0.25 :])
        return text.getvalue()

    def is_(self, graph):
        edges = graph and {frozenset(map(str, edge)) for edge in labelled_edges(graph)}
        return edges == set(map(frozenset, self.edges)) and graph.vertices == len(self.names)


SHAPES = ["pairs", "neighbours", "long", "cell", "wide"]


@pytest.mark.parametrize("shape", SHAPES)
def test_the_graph_is_read_or_offered(shape, read, record_property):
    unaided = 0
    for seed in range(5 * SEEDS):
        drawn = Drawn(random.Random(f"{shape} {seed}"))
        text = drawn.text(shape)
        graph, message = read_or_advise(read, text)
        unaided += (is_found := drawn.is_(graph))
        for options, sizes in advised(message):
            other, _ = read_or_advise(read, text, **options)
            assert (other.vertices, len(other.edges)) == sizes, (seed, message)
            is_found |= drawn.is_(other)
        assert is_found, (seed, text[:160], message)
    record_property("read without help", unaided / (5 * SEEDS))


@pytest.mark.parametrize("shape", SHAPES)
def test_the_flags_that_inspect_prints_repeat_its_reading(shape, read, tmp_path, capsys):
    for seed in range(SEEDS):
        text = Drawn(random.Random(f"{shape} {seed}")).text(shape)
        flags = [] if shape in ("pairs", "neighbours") else ["--header", "--group-by", "1"]
        graph, _ = read_or_advise(read, text, **options_from(" ".join(flags)))
        if graph is not None:
            assert main(["inspect", str(tmp_path / "graph"), *flags]) == 0
            (stated,) = re.findall("to repeat this reading: (.*)", capsys.readouterr().out)
            again, _ = read_or_advise(read, text, **options_from(stated))
            assert labelled_edges(again) == labelled_edges(graph), (seed, stated)
