"""Maps, whose regions clash if they share a stretch of border."""
