"""The audit sheet written to disk."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from calcs.auditing.audit_sheet import AuditDepth, audit_document
from calcs.auditing.findings import AuditGroup
from calcs.composing.options import Options
from calcs.publishing.files import OutputError, write_atomically
from calcs.publishing.pdf.printing import load_weasyprint
from calcs.publishing.sheets import publish


def write_audit_sheet(
    chapters: Sequence[AuditGroup], path: Path, options: Options, depth: AuditDepth = "short"
) -> list[str]:
    """Returns what the printer complained of. Raises OutputError and PdfUnavailableError."""
    if path.suffix.lower() not in (".pdf", ".html"):
        raise OutputError(f"cannot write {path}: an audit sheet is a .pdf or an .html file; change the ending")
    if not any(case.claims for chapter in chapters for case in chapter.cases):
        raise OutputError(f"cannot write {path}: no claim was audited; add a [claims] block, or correct the errors")
    if path.suffix.lower() == ".pdf":
        load_weasyprint()
    content, complaints = publish(audit_document(chapters, options, depth), path.suffix.lower(), "audit.html")
    write_atomically(path, content)
    return complaints
