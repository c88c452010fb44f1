"""The runs over a folder or an archive of notes: grading it, and comparing it alone."""
