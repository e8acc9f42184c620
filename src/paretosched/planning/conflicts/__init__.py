"""Why no schedule exists: the rows or limits that conflict, and the edits that would end the conflict."""
