"""Judging each step against the student's own earlier values and choices."""
