"""The findings of an audit that must have no errors."""

import calcs
from calcs.auditing.papers import audit_paper


def _claims_of(audited):
    assert [error for case in audited for error in case.errors] == []
    return [finding for case in audited for finding in case.claims]


def findings(*cases):
    return _claims_of(calcs.audit(cases))


def findings_by_source(paper):
    return {finding.source: finding for finding in _claims_of(audit_paper(paper))}
