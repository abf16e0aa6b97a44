"""The hybrid solver, and the searches that it shares its time among. See docs/hybrid.md."""
