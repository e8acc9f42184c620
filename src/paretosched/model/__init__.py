"""An Instance as a Pyomo model."""
