"""Figures that can go on a slide as they are. None of them reveals any one resident's requests."""
