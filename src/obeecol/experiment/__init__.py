"""From a config to runs, and the record that each run leaves."""
