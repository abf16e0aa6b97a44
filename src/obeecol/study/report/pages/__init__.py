"""Whole pages, from tables and figures."""
