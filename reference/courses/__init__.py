"""One folder a course."""
