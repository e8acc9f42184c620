"""Figures that can go on a slide as they are. None of them tells of any one resident's requests."""
