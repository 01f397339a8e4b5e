"""A release as the input and the JSON name it, put into a sheet's words."""

from __future__ import annotations

from calcs.sheet.text import Content, tr


def in_words(release: str) -> Content:
    kind, label = (*release.split(maxsplit=1), "")[:2]
    return {
        "axial": tr("axial force in {member}", member=label),
        "hinge": tr("moment at the end of {member}", member=label),
        "horizontal": tr("horizontal reaction at {node}", node=label),
        "vertical": tr("vertical reaction at {node}", node=label),
        "moment": tr("fixing moment at {node}", node=label),
    }.get(kind.lower(), release)
