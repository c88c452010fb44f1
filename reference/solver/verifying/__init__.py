"""Finding what is amiss in a course before any student meets it."""
