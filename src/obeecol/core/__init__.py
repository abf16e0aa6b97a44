"""The graph, the problem and the result; constructions, and what compiled code is built from."""
