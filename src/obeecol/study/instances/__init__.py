"""Benchmark graphs: what is known of them, and how to generate or download them."""
