"""Values as JSON text and a list of byte strings. Reading them back builds only the record types that it is given."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Callable, Iterable, Mapping, MutableSequence
from pathlib import PurePath
from typing import Any

from calcs.declaring.declaration import Analysis


def to_text(value: object, name_bytes: Callable[[bytes], str]) -> str:
    """Every field of every record, so that two values with one text are the same. Raises TypeError on other types."""

    def plain(value: Any) -> Any:
        if value is None or isinstance(value, str | int | float):
            return value
        if isinstance(value, tuple):
            return [type(value).__name__, *map(plain, value)]
        if isinstance(value, MutableSequence):
            return ["list", *map(plain, value)]
        if isinstance(value, Mapping):
            return ["dict", *map(plain, value.items())]
        if isinstance(value, bytes):
            return ["bytes", name_bytes(value)]
        if isinstance(value, PurePath):
            return ["Path", str(value)]
        if isinstance(value, Analysis):  # code: the program's own, or made from the method that holds it
            return ["Analysis", value.name]
        if dataclasses.is_dataclass(value):
            return [type(value).__name__, *(plain(getattr(value, field.name)) for field in dataclasses.fields(value))]
        raise TypeError(f"{type(value).__name__} is not plain data")

    return json.dumps(plain(value), separators=(",", ":"))


def from_text(text: str | bytes, named_bytes: Callable[[str], bytes], records: Iterable[type]) -> Any:
    """Raises LookupError, TypeError or ValueError if it is not such a text."""
    makers: dict[str, Callable[..., Any]] = {record.__name__: record for record in records}
    makers |= {"tuple": lambda *items: items, "list": lambda *items: list(items), "dict": lambda *items: dict(items)}
    makers["bytes"] = named_bytes

    def built(value: Any) -> Any:
        return makers[value[0]](*map(built, value[1:])) if isinstance(value, list) else value

    return built(json.loads(text))
