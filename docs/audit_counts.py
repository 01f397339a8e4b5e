"""Writes the table of verdicts in `audit-of-the-sources.md` from the audit itself."""

from pathlib import Path

from calcs.auditing.findings import VERDICTS, Audited, tally
from calcs.auditing.papers import audit_papers
from calcs.composing.reference_tables import plain

PAGE = Path(__file__).with_name("audit-of-the-sources.md")
_START = "<!-- counts: written by `make docs` -->\n"
_END = "<!-- end of counts -->\n"


def _row(title: str, cases: list[Audited]) -> str:
    counts = tally(cases)
    return f"| {title} | {counts.total()} | {' | '.join(str(counts[verdict]) for verdict in VERDICTS)} |\n"


def audit_page() -> str:
    chapters = audit_papers()
    rows = [_row(plain(chapter.source.full), chapter.cases) for chapter in chapters if chapter.source]
    rows.append(_row("**All**", [case for chapter in chapters for case in chapter.cases]))
    head = f"| Source | Claims | {' | '.join(f'`{verdict}`' for verdict in VERDICTS)} |\n|---{'|--:' * 5}|\n"
    before, _, rest = PAGE.read_text("utf-8").partition(_START)
    return f"{before}{_START}\n{head}{''.join(rows)}\n{_END}{rest.partition(_END)[2]}"


if __name__ == "__main__":
    PAGE.write_text(audit_page(), "utf-8")
