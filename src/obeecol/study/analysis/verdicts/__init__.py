"""From the paper's claims, which are data, to verdicts. docs/statistics.md gives the rules."""
