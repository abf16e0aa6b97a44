"""The checks on an answer. They work from the input alone, and share no code with the solver."""
