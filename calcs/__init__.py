"""Structural calculation sheets from a spreadsheet. Names load on first use, so that the command starts at once."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from calcs.api import audit, build, list_analyses, solve
    from calcs.building import Built
    from calcs.publishing.pdf import PdfUnavailableError
    from calcs.solving import Outcome

__all__ = ["Built", "Outcome", "PdfUnavailableError", "audit", "build", "list_analyses", "solve"]
_HOMES = {"Built": "building", "Outcome": "solving", "PdfUnavailableError": "publishing.pdf"}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'calcs' has no attribute '{name}'")
    return getattr(import_module(f"calcs.{_HOMES.get(name, 'api')}"), name)
