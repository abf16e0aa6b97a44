"""Choosing the colony's parameters: the fit to the paper, and the tuning for a graph."""
