"""Colouring edges without writing out the line graph."""
