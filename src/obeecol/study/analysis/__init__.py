"""Statistics on runs: data in, data out. docs/statistics.md gives the methods."""
