"""Any grid of dates and residents, read as entries of one date, one resident and one label each.

`classified` recognises every cell. `sections` finds the columns that hold dates and the headers above them,
`roles` says what the other columns add, and `crossing` makes the entries. Dates may as well run across, so
`orientation` does all this a second time on the transposed sheet, and takes the reading that explains
more cells.
"""
