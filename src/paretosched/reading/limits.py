"""How much input is accepted. Each limit is far above real use, and keeps time and memory bounded."""

MEGABYTE = 1_000_000

FILE_BYTES = 20 * MEGABYTE
UNPACKED_BYTES = 100 * MEGABYTE
ROWS = 100_000
COLUMNS = 1_000
CELLS = 2_000_000
"""In the rectangle that holds a table."""
CELL_CHARACTERS = 32_767
"""Excel's own limit."""
RECOGNISED_CHARACTERS = 400_000
"""In the different cells of a table that is told by its values, not by its headers."""
NAME_CHARACTERS = 200
EVENTS = 20_000
"""In a calendar file, with each repeat counted."""
REPEAT_DAYS = 3_700
"""How far an event's repeats are followed."""
SHEETS = 200
"""That make up one table."""

HORIZON_DAYS = 1_100
HISTORY_DAYS = 1_900
"""From the earliest past call to `start`: a residency of five years."""
SHIFTED_DAYS = 366
"""How far a term such as `3 days before X` may look, all its shifts together."""
SHIFTS_OF_A_TERM = 4
RESIDENTS = 1_000
GROUPS = 50
"""For one resident."""
SHIFTS = 200
RULES = 2_000
DUTIES = 500
METRICS = 30
POINTS_ROWS = 2_000
RANGES = 500
"""Rows of `sources`."""
NAMED_DAYS = 1_000
SELECTORS = 5_000
"""Different cells that select people, shifts or days, of each kind."""
SELECTED_DATES = 6_000_000
"""In all the different sets of dates, where a personal term makes one for each resident."""
QUOTAS = 100_000
"""Once each group's row is counted for every member."""

# Solvers accept a value within 1e-6 of an integer. With coefficients this small that cannot add up to a unit.
WEIGHT = 1_000
POINTS = 1_000
SHIFT_HOURS = 168
FTE = 10
NEEDED = 1_000
COUNT = 1_000_000

PROBLEMS = 200
"""Reading stops at this many mistakes."""
