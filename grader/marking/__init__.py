"""Giving each step a verdict: the line that binding has tied to it, against the student's own earlier values."""
