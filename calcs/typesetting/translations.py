"""The Japanese for each message, from the gettext catalogues in `templates/locale`."""

from __future__ import annotations

from functools import cache
from importlib.resources import files


@cache
def catalogue(language: str) -> dict[str, str]:
    from babel.messages.pofile import read_po

    messages: dict[str, str] = {}
    folder = files("calcs._templates") / "locale" / language
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if path.name.endswith(".po"):
            with path.open("rb") as file:
                messages |= {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}
    return messages


def translate(message: str, language: str) -> str:
    return message if language == "en" else catalogue(language).get(message, message)
