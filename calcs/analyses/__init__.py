"""The analyses, one folder a source. Each folder's `ANALYSES` maps names to modules, which load on first use."""

from __future__ import annotations

import pkgutil
from functools import cache
from importlib import import_module

from calcs.declaring.declaration import Analysis
from calcs.declaring.named import with_names


@cache
def _modules() -> dict[str, str]:
    families = [f"{__name__}.{found.name}" for found in pkgutil.iter_modules(__path__) if found.ispkg]
    return {
        name: f"{family}.{module}"
        for family in families
        for name, module in getattr(import_module(family), "ANALYSES", {}).items()
    }


def analysis_names() -> list[str]:
    return list(_modules())


@cache
def load_analysis(name: str) -> Analysis:
    analysis: Analysis = import_module(_modules()[name]).ANALYSIS
    return with_names(analysis)
