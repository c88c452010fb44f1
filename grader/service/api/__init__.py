"""Version 1 of the JSON API. Its names are a promise: add to them, never rename."""
