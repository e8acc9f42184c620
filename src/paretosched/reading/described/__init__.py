"""Sheets whose meaning the user has stated in the tables `sources` and `words`, so that nothing is guessed.

`tables` reads those two, and `words` rewrites cells. `source_rows` checks a row of `sources`, `ranges` finds
each cell's fields, and `rows` makes plain rows of them. `files` puts these together.
"""
