"""What people do to the stored data, whether through a page, the API or a command."""
