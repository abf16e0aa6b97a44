"""What the pipeline's jobs do, what they make, and which are out of date."""
