"""From a table's cells to a graph, with a module for each way of keeping clashes in a table."""
