"""Structural calculation sheets from a spreadsheet. Names load on first use, so that the command starts at once."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from calcs.api import audit, build, diff, list_analyses, report, solve, verify
    from calcs.auditing.findings import Audited, Finding
    from calcs.building.one_sheet import Built
    from calcs.declaring.declaration import Analysis
    from calcs.notebook import to_frame
    from calcs.publishing.files import OutputError
    from calcs.publishing.pdf.printing import PdfUnavailableError
    from calcs.reporting.making import Reported
    from calcs.reporting.revisions.changes import Changes
    from calcs.reporting.settings import ReportError
    from calcs.reporting.verifying import Verified
    from calcs.solving.outcome import Outcome

__all__ = [
    "Analysis",
    "Audited",
    "Built",
    "Changes",
    "Finding",
    "Outcome",
    "OutputError",
    "PdfUnavailableError",
    "ReportError",
    "Reported",
    "Verified",
    "audit",
    "build",
    "diff",
    "list_analyses",
    "report",
    "solve",
    "to_frame",
    "verify",
]
_HOMES = {
    "Analysis": "declaring.declaration",
    "Audited": "auditing.findings",
    "Built": "building.one_sheet",
    "Changes": "reporting.revisions.changes",
    "Finding": "auditing.findings",
    "Outcome": "solving.outcome",
    "OutputError": "publishing.files",
    "PdfUnavailableError": "publishing.pdf.printing",
    "ReportError": "reporting.settings",
    "Reported": "reporting.making",
    "Verified": "reporting.verifying",
    "to_frame": "notebook",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'calcs' has no attribute '{name}'")
    return getattr(import_module(f"calcs.{_HOMES.get(name, 'api')}"), name)
