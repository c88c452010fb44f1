"""Random codes that can be read off paper: receipts, and students' access codes."""

import secrets

CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
"""Without those that are taken for each other on paper."""
CODE_GROUPS, CODE_GROUP_LENGTH = 3, 4


def new_code() -> str:
    return "-".join("".join(secrets.choice(CODE_LETTERS) for _ in range(CODE_GROUP_LENGTH)) for _ in range(CODE_GROUPS))
