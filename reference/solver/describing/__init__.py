"""What can be told of a course from its declaration alone, for its reference page."""
