"""Invented programmes, drawn from a seed."""
