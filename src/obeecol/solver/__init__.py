"""The default solver: one portfolio of searches and bounds, and a scheduler for it."""
