"""O-BEE-COL (Consoli and Pavone), one file for each operator. See docs/algorithm.md."""
