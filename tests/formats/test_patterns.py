"""Before Python 3.11.5, a possessive group that fails part-way keeps what it has consumed, so "0e"
passed for a number. An atomic group, `(?>...)`, gives it back. Debian 12 has Python 3.11.2."""

import re

from helpers import ROOT


def possessive_groups(source):
    starts = []
    for token in re.finditer(r"\\.|\(|\)(?:[?*+]\+)?", source):
        if token[0] == "(":
            starts.append(token.start())
        elif token[0][0] == ")" and starts:
            group = source[starts.pop() : token.end()]
            yield from [group] * (token[0] != ")")


def test_every_possessive_group_is_atomic():
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "src").rglob("*.py")]
    groups = [group for source in sources for group in possessive_groups(source)]
    assert len(groups) > 10
    assert [group for group in groups if not group.startswith("(?>")] == []
