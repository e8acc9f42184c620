"""What a reader calls the moonlighter pool. Files keep the word EOC."""

from __future__ import annotations

from paretosched.instance import EOC, Instance


def person_name(person: str, instance: Instance | None = None) -> str:
    """A name for a cell or a heading: the resident's, or such as `Moonlighter`."""
    return _own_word(instance) or "Moonlighter" if person == EOC else person


def moonlighters_word(instance: Instance | None) -> str:
    """Within a sentence: `moonlighters`, or the user's word, which is never inflected."""
    return _own_word(instance) or "moonlighters"


def someone(person: str, instance: Instance | None) -> str:
    """Within a sentence: the resident's name, or such as `a moonlighter`."""
    return _own_word(instance) or "a moonlighter" if person == EOC else person


def counted_name(person: str, instance: Instance | None) -> str:
    """Before a count of calls, where the whole pool is one person: such as `EOC`, as in a rule."""
    return _own_word(instance) or EOC if person == EOC else person


def _own_word(instance: Instance | None) -> str:
    return instance.eoc_name if instance else ""
