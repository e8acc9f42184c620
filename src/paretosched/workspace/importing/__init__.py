"""Bringing in a user's own files, one at a time.

The rows that the user confirms are written into the programme's tables, where they can be edited like any
others. The file is kept with its description and the rows that it gave, so that a later download of it
changes only what differs.
"""
