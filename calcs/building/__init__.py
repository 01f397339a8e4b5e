"""Cases built into sheets on disk: one at a time, in a pool of processes, or again on every save."""

from calcs.building.batch import build_cases
from calcs.building.one_sheet import Built

__all__ = ["Built", "build_cases"]
