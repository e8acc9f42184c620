"""Ways to find solutions. None can prove anything, so none can make a result wrong."""
