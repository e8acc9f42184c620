"""The checker's measure of fairness as one value that tests can compare."""

from paretosched.schedule.fairness import Priority, burdens, priority_cost


def unfairness(instance, schedule):
    """A cost for each priority: the smaller tuple is the fairer."""
    shared = burdens(instance)
    return tuple(priority_cost(instance, schedule, shared, priority) for priority in Priority)
