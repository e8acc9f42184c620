"""Invented programmes of several kinds, one in each module, for any academic year."""
