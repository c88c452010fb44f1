"""The names in a graded folder."""

GRADEBOOK = "gradebook.xlsx"
RESULTS = "results.json"
REPORTS = "reports"
MARKED = "marked"
