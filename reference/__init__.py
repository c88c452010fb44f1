"""What is right: courses, their tables and steps, and the solver. Knows nothing of files or marks."""
