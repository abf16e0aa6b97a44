"""Proofs that more colours are needed. None rests on floating point."""
