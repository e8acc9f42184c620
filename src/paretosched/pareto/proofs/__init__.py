"""All that a claim of optimality or completeness rests on."""
