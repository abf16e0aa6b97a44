"""Each folder of public or reported files has the right answers in its expected.tsv."""

import csv
import re
import shlex

import pytest

from obeecol.cli import main

from helpers import benchmark_data


@pytest.mark.parametrize(
    "folder", ["unstated", "reported", "tables", "inputs", "formats", "applications"]
)
def test_each_file_gives_its_answer_or_is_refused_as_expected(folder, capsys, monkeypatch):
    path = benchmark_data(f"{folder}/expected.tsv")
    monkeypatch.chdir(path.parent)
    only_reads = folder in ("formats", "applications")  # Some of these take long to solve.

    def outcome(arguments, row):
        """ "right", "wrong", or the refusal."""
        status = main(["solve", *shlex.split(arguments), *["--max-evaluations=1"] * only_reads])
        output, errors = capsys.readouterr()
        size = f"{row['vertices']} vertices, {row['edges']} edges"
        is_right = size in re.sub(r"(?<=\d),(?=\d)", "", output)
        if not only_reads:
            colors = re.match(rf"(a span of )?{row['colors']} colours", output)
            is_right &= status == 3 if row["colors"] == "none" else bool(colors)
        return errors if status == 2 else "right" if is_right else "wrong"

    with path.open() as stream:
        for row in csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE):
            arguments = row.get("arguments") or f"{row['file']} {row.get('flags', '')}"
            found, must = outcome(arguments, row), row.get("must", "read")
            if found in ("right", "wrong") or must == "read":
                assert found == "right" and must != "refuse", (arguments, found)
            elif must == "ask":
                assert outcome(f"{arguments} {row['flags']}", row) == "right", arguments
            else:
                assert row.get("says", "") in found, (arguments, found)
