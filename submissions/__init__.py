"""What was written: a file becomes a Document, and a Document becomes statements. Knows no course."""
