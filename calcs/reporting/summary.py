"""The summary that opens a report: a row a case, and the verdict on them all."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.composing.options import Options
from calcs.composing.report import SummaryRow, UtilisationBar
from calcs.composing.verdict import VERDICT_WORDS, utilisation_text
from calcs.reporting.plan import Chapter, Listed
from calcs.sheet.text import Content, join, tr
from calcs.solving.outcome import Outcome
from calcs.typesetting.typesetter import Typesetter

_MOST_NAMES = 12  # on the cover; the summary has them all


def case_name(outcome: Outcome) -> str:
    """A file that could not be read has no cases to name."""
    return outcome.name or outcome.case.file


def case_title(outcome: Outcome) -> Content:
    return outcome.case.text("title") or (outcome.sheet.title if outcome.sheet else outcome.analysis)


def case_verdict(outcome: Outcome) -> Content:
    if outcome.sheet is None:
        return tr("**NOT COMPUTED**")
    return VERDICT_WORDS[outcome.sheet.verdict]


def summary_rows(chapter: Chapter, options: Options) -> list[tuple[int, SummaryRow]]:
    return [(sheet.number, _summary_row(listed, options)) for sheet in chapter.sheets for listed in sheet.cases]


def _summary_row(listed: Listed, options: Options) -> SummaryRow:
    outcome = listed.outcome
    sheet = listed.outcome.sheet
    typesetter = outcome.typesetter(options.lang, options.units)
    check = sheet.governing_check if sheet else None
    return SummaryRow(
        listed.anchor,
        case_name(outcome),
        typesetter.nodes(case_title(outcome)),
        typesetter.nodes(check.label if check else "—"),
        typesetter.nodes((utilisation_text(check) if check else None) or "—"),
        typesetter.nodes(case_verdict(outcome)),
        outcome.status,
        [typesetter.nodes(warning) for warning in sheet.warnings] if sheet else [],
    )


def utilisation_bar(outcome: Outcome, typesetter: Typesetter) -> UtilisationBar:
    check = outcome.sheet.governing_check if outcome.sheet else None
    remark = case_verdict(outcome)
    if check and (share := utilisation_text(check)):
        remark = share if outcome.verdict == "met" else join(share, " ", remark)
    utilisation = check.utilisation if check else None
    return UtilisationBar(case_name(outcome), utilisation, outcome.status == "ok", typesetter.nodes(remark))


def overall_verdict(outcomes: Sequence[Outcome]) -> list[Content]:
    """The gravest news first. Nothing is called met unless it was checked."""
    errors = [outcome for outcome in outcomes if outcome.sheet is None]
    failed = [outcome for outcome in outcomes if outcome.status == "failed"]
    unchecked = [outcome for outcome in outcomes if outcome.verdict == "not-checked"]
    partly = [outcome for outcome in outcomes if outcome.verdict == "partly-checked"]
    checks = sum(len(outcome.sheet.checks) for outcome in outcomes if outcome.sheet)
    warned = [outcome for outcome in outcomes if outcome.sheet and outcome.sheet.warnings]

    def some(chosen: Sequence[Outcome]) -> Content:
        names = ", ".join([*map(case_name, chosen[:_MOST_NAMES]), *["…"] * (len(chosen) > _MOST_NAMES)])
        return tr("{count} of {total} ({names})", count=len(chosen), total=len(outcomes), names=names)

    sentences: list[Content] = []
    if failed:
        sentences.append(tr("**Cases whose design checks are NOT MET: {some}.**", some=some(failed)))
    if errors:
        sentences.append(tr("**Cases NOT COMPUTED, for errors in the input: {some}.**", some=some(errors)))
    if len(unchecked) == len(outcomes):
        sentences.append(tr("**Not checked:** no case has both a load and something to check against."))
    elif checks and not failed and not errors:
        sentences.append(
            tr("**The {count} checks made are met.**", count=checks)
            if checks > 1
            else tr("**The one check made is met.**")
        )
    if partly:
        sentences.append(tr("**Cases only partly checked: {some}.**", some=some(partly)))
    if 0 < len(unchecked) < len(outcomes):
        sentences.append(tr("Cases not checked: {some}.", some=some(unchecked)))
    if warned:
        sentences.append(tr("Cases with a warning: {some}.", some=some(warned)))
    return sentences
