"""One timetable, written in each shape and spelling that people use."""

import csv
import io
import json
from itertools import combinations

import pandas as pd

EXAMS = [
    [f"CS{number}" for number in range(101, 131)],
    list(map(str, range(501, 531))),
    [f"{one} {level}" for one in ("Art", "Law", "Música", "Fine Art", "Zoo") for level in "ABCDEF"],
    [one + other for one in ("Bio", "Geo", "Eco", "Neuro", "Astro") for other in ("logy", "nomy")],
]
STUDENTS = ["S{:03}", "9{:04}", "pupil{}@example.org", "Student {}"]
HEADINGS = [("Student", "Exam"), ("student_id", "course"), ("Candidate", "Module"), ("Wer", "Was")]


class Timetable:
    def __init__(self, rng):
        self.rng = rng
        exams, student = rng.sample(rng.choice(EXAMS), rng.randint(6, 10)), rng.choice(STUDENTS)
        sizes = [3, 3, 2, 2, *rng.choices([1, 2, 2, 3, 4], k=rng.randint(8, 25))]
        self.taken = {student.format(at): rng.sample(exams, size) for at, size in enumerate(sizes)}
        self.exams = [one for one in exams if any(one in own for own in self.taken.values())]
        pairs = (pair for own in self.taken.values() for pair in combinations(own, 2))
        self.clashes = set(map(frozenset, pairs))
        self.who, self.what = rng.choice(HEADINGS)
        self.mark = rng.choice([",", ", ", ";", "; ", "|"])
        self.yes, self.no = rng.choice([("x", ""), ("1", "0"), ("Yes", "No"), ("✓", "")])

    def tick(self, is_so):
        return self.yes if is_so else self.no

    def sitting(self, exam):
        return [one for one, own in self.taken.items() if exam in own]

    def rivals(self, exam):
        return [one for one in self.exams if {exam, one} in self.clashes]

    # Each shape gives its rows, and the options that state it.

    def long(self):
        rows = [[one, exam] for one, own in self.taken.items() for exam in own]
        self.rng.shuffle(rows)
        return [[self.who, self.what], *rows], {"group_by": self.who}

    def long_with_year(self):
        rows = [[one, len(own) + 2020, exam] for one, own in self.taken.items() for exam in own]
        return [[self.who, "Year", self.what], *rows], {"group_by": self.who, "columns": [3]}

    def named_once(self):
        own = self.taken.items()
        rows = [[one * (at == 0), exam] for one, exams in own for at, exam in enumerate(exams)]
        return [[self.who, self.what], *rows], {"group_by": self.who}

    def wide(self):
        rows = [[one, *own, *[""] * (4 - len(own))] for one, own in self.taken.items()]
        top = [self.who, *(f"{self.what} {number}" for number in range(1, 5))]
        return [top, *rows], {"group_by": self.who}

    def cell(self):
        rows = [[one, self.mark.join(own)] for one, own in self.taken.items()]
        return [[self.who, self.what + "s"], *rows], {"group_by": self.who}

    def cell_by_exam(self):
        rows = [[exam, self.mark.join(self.sitting(exam))] for exam in self.exams]
        return [[self.what, self.who + "s"], *rows], {"group_by": self.who + "s"}

    def ticks(self):
        own = self.taken.items()
        rows = [[one, *(self.tick(exam in exams) for exam in self.exams)] for one, exams in own]
        return [[self.who, *self.exams], *rows], {"shape": "ticks"}

    def ticks_by_column(self):
        rows = [
            [one, *(self.tick(one in own) for own in self.taken.values())] for one in self.exams
        ]
        return [[self.what, *self.taken], *rows], {"shape": "ticks-by-column"}

    def neighbours(self):
        rows = [[exam, self.mark.join(self.rivals(exam))] for exam in self.exams]
        return [[self.what, "Clashes with"], *rows], {"shape": "neighbours"}

    def square(self):
        exams = self.exams
        rows = [[one, *(self.tick({one, two} in self.clashes) for two in exams)] for one in exams]
        return [["", *exams], *rows], {"shape": "matrix"}

    def all_pairs(self):
        rows = [[*two, self.tick(set(two) in self.clashes)] for two in combinations(self.exams, 2)]
        return [[self.what + " 1", self.what + " 2", "Clash"], *rows], {"where": "Clash"}


SHAPES = (
    *("long", "long_with_year", "named_once", "wide", "cell", "cell_by_exam"),
    *("ticks", "ticks_by_column", "neighbours", "square", "all_pairs"),
)


def as_text(rows, folder, rng):
    text = io.StringIO()
    quoting, ending = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]), rng.choice(["\n", "\r\n"])
    writer = csv.writer(text, delimiter=rng.choice(",;\t"), quoting=quoting, lineterminator=ending)
    writer.writerows(rows)
    (folder / "t.csv").write_bytes(text.getvalue().encode(rng.choice(["utf-8-sig", "utf-16"])))
    return folder / "t.csv"


def as_frame(rows, folder, rng):
    return pd.DataFrame([[one or None for one in row] for row in rows[1:]], columns=rows[0])


def as_records(rows, folder, rng):
    (folder / "t.json").write_text(
        json.dumps([dict(zip(rows[0], one, strict=True)) for one in rows[1:]])
    )
    return folder / "t.json"


def as_workbook(rows, folder, rng):
    path = folder / rng.choice(["t.xlsx", "t.ods"])
    as_frame(rows, folder, rng).to_excel(path, index=False)
    return path


CONTAINERS = [as_text, as_text, as_text, as_frame, as_records, as_workbook]
