"""The work that is done outside a request, and the two ways of running it: local processes and Celery."""
