"""Each module measures or checks one thing, and can be run by itself."""
