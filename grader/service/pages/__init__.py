"""The HTML pages. Who may open which is settled in `urls` and `access`, before any of these runs."""
