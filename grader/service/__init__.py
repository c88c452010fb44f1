"""The web service. Importing this package loads no Django: `startup.start` does."""
