"""Schedules, and the checker: it counts violations and metrics directly, independently of the model."""
