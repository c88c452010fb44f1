"""What the service keeps: the tables, and the JSON in which results are stored."""
