"""Whose note it is and which variant: from the title page, the file's name, the roster and the given data."""
