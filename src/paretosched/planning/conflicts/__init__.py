"""Why no schedule exists: the rows that conflict, and how to mend them."""
