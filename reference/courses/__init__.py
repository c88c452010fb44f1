"""The shipped courses: a folder for each, whose `declare(data)` builds it from the text of its data files."""
