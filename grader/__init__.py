"""Judgement, and everything that people touch: marking, reports, the gradebook and the command line."""
