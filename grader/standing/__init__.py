"""Whether a marked note stands: the rerun, the cost of its faults, and what is left to a person."""
