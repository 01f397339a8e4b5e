"""How long work reports its progress to whoever asked for it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Protocol, TypeVar

Item = TypeVar("Item")


class Progress(Protocol):
    def __call__(self, items: Iterable[Item], total: int, description: str) -> Iterable[Item]: ...


def quietly(items: Iterable[Item], total: int, description: str) -> Iterable[Item]:
    return items
