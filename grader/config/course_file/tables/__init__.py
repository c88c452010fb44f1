"""The tables that a course file brings: read from spreadsheets as people keep them, and stored as clean CSV."""
