"""`solve`, from the statement of a problem to its checked result."""
