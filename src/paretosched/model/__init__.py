"""An Instance as an integer program: as arrays for the search, and as a Pyomo model for analysts."""
