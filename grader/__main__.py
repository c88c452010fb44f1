"""`python -m grader`, for a machine whose PATH lacks the `grader` command."""

from grader.cli import main

if __name__ == "__main__":
    main()
