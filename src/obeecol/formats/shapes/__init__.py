"""From a table's cells to a graph: one module for each shape."""
