"""Finding copied notes.

`profile` reduces each note to what can be compared, and `comparison` runs the rest: `index` picks pairs, `population`
counts what the group shares, `evidence` weighs a pair's coincidences, and `levels` judges the total.
"""
