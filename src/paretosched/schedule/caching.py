"""A cache for functions of an instance."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

from paretosched.instance import Instance

Function = TypeVar("Function", bound=Callable[..., Any])


class _ByIdentity:
    """A key that compares instances by identity. Hashing is slow, and equality ignores their wording."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    def __hash__(self) -> int:
        return id(self.instance)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ByIdentity) and other.instance is self.instance


def cached_by_instance(function: Function) -> Function:
    """Keep the latest results of a function of an instance and any further positional arguments."""
    cached = lru_cache(maxsize=256)(lambda key, *rest: function(key.instance, *rest))
    return cast(Function, wraps(function)(lambda instance, *rest: cached(_ByIdentity(instance), *rest)))
