"""Tables, plots, the page and exports. Imports no solver and no Pyomo."""
