"""Colourings built in one pass: first-fit, DSatur and RLF."""
