"""The service's jobs that open uploaded files or compare notes. They run in child processes, without Django."""
