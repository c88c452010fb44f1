"""The numbers that a note gives the steps, and what follows from them. Binding and marking share them; no verdicts."""
