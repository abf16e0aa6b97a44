"""Smaller or plainer problems, each with its way back."""
