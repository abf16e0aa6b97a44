"""What a study reads: its config, and the paper's published values."""
