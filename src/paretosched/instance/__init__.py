"""Tables in, a validated and immutable Instance out."""
