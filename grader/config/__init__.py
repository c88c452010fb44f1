"""What an instructor sets: the course file with its spreadsheets, and the settings that it gives."""
