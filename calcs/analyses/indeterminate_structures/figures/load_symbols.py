"""The arrows of the loads, kept few enough to be read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcs.analyses.indeterminate_structures.figures.strips import Strips
from calcs.analyses.indeterminate_structures.loads import Load
from calcs.mechanics.frames.actions import MemberLoad, NodeLoad
from calcs.mechanics.frames.frame import SAME_PLACE, Frame, Vectors
from calcs.sheet.figures import Couple, DistributedLoad, Force, Item, xy
from calcs.sheet.text import Content, Quantity, join, stated

_MOST_LABELLED = 8
_MOST_TIERS = 3
_ARROWS_ACROSS = 70


@dataclass
class _Band:
    """Equal uniform loads that follow one another."""

    load: Load
    strip: int
    points: list[Vectors]
    tier: int = 0

    @property
    def reach(self) -> tuple[complex, complex]:
        line = np.concatenate(self.points)
        return complex(line.real.min(), line.imag.min()), complex(line.real.max(), line.imag.max())


def _greater_end(load: Load) -> float:
    return max(load.size.value, (load.end_size or load.size).value, key=abs)


def _direction(load: Load) -> complex:
    part = load.parts[0]
    if load.kind == "normal-uniform" and isinstance(part, MemberLoad):
        force = max(part.force, part.end_force or 0j, key=abs)
        return force / abs(force)
    return (1 + 0j if load.horizontal else -1j) * (1 if _greater_end(load) > 0 else -1)


def _heights(load: Load) -> tuple[float, float]:
    """From the left, or from below."""
    first, last = (end.value / _greater_end(load) for end in (load.size, load.end_size or load.size))
    return (last, first) if load.end is not None and load.end < load.start else (first, last)


def _label(load: Load) -> Content:
    return stated(load.size) if load.end_size is None else join(stated(load.size), " … ", load.end_size)


def _bands(frame: Frame, loads: Sequence[Load], strips: Strips) -> list[_Band]:
    lines = []
    for load in loads:
        for part in load.parts:
            if isinstance(part, MemberLoad) and part.end is not None:
                t = np.linspace(part.start, part.end, 17 if frame.is_curved[part.member] else 2)
                line = frame.point(part.member, t)
                along = line.imag if load.horizontal else line.real
                lines.append((float(along.min()), load, line if along[0] <= along[-1] else line[::-1]))
    bands: list[_Band] = []
    open_ends: dict[tuple[object, ...], _Band] = {}

    def key(load: Load, strip: int, point: complex) -> tuple[object, ...]:
        alike = load.size.value if load.shares is None else load.number
        return load.kind, alike, load.shares is None, strip, complex(np.round(point / frame.size, 7))

    for _, load, line in sorted(lines, key=lambda entry: entry[0]):
        strip = strips.strip_of(line)
        band = open_ends.pop(key(load, strip, line[0]), None)
        if band is None:
            bands.append(band := _Band(load, strip, []))
        band.points.append(strips.together(line))
        open_ends[key(load, strip, line[-1])] = band
    return bands


def _stack(bands: Sequence[_Band], size: float) -> None:
    """A band that overlaps earlier ones stands above them."""
    reaches = [band.reach for band in bands]
    slack = 1e-6 * size
    for index, (band, (low, high)) in enumerate(zip(bands, reaches, strict=True)):
        taken = set()
        for other, (other_low, other_high) in zip(bands[:index][-40:], reaches[:index][-40:], strict=True):
            across = min(high.real, other_high.real) - max(low.real, other_low.real)
            up = min(high.imag, other_high.imag) - max(low.imag, other_low.imag)
            along, beside = (up, across) if band.load.horizontal else (across, up)
            if other.load.horizontal == band.load.horizontal and along > slack and beside > -slack:
                taken.add(other.tier)
        band.tier = next((tier for tier in range(_MOST_TIERS) if tier not in taken), _MOST_TIERS - 1)


def _hangs(frame: Frame, point: complex) -> bool:
    """Whether a member rises straight from the point and would hide an arrow there, while below it is clear."""
    here = np.abs(frame.points - point) < SAME_PLACE * frame.size
    rises = np.append(frame.along[here[frame.start]], -frame.along[here[frame.end]]).imag
    return bool((rises > 0.99).any() and (rises > -0.5).all()) and not any(here[one.node] for one in frame.restraints)


def load_symbols(frame: Frame, loads: Sequence[Load], strips: Strips, with_values: bool = True) -> list[Item]:
    loads = [load for load in loads if _greater_end(load) and load.kind != "self-weight"]
    bands = _bands(frame, loads, strips)
    points = [load for load in loads if load.end is None]
    _stack(bands, frame.size)
    count = len({band.load.number for band in bands if not band.strip}) + len(points)
    labelled = with_values and count <= _MOST_LABELLED
    middle = (frame.points.real.min() + frame.points.real.max()) / 2

    def pulls(load: Load, x: float) -> bool:
        """Arrows stand above the structure, or on the side of it that they act on."""
        direction = _direction(load)
        return (direction.real > 0) == (x > middle) if abs(direction.imag) < 0.1 else direction.imag > 0

    items: list[Item] = []
    named: set[int] = set()
    for band in bands:
        load = band.load
        line = np.concatenate(band.points)
        label = _label(load) if labelled and load.number not in named and len(named) < _MOST_LABELLED else None
        named.add(load.number)
        items.append(
            DistributedLoad(
                xy(line), xy(_direction(load)), label, band.tier, pulls(load, line.real.mean()), _heights(load)
            )
        )
    drawn: set[tuple[str, complex]] = set()
    alike = not bands and len({(load.kind, load.size.value) for load in points}) == 1
    for load in points:
        part = load.parts[0]
        point = frame.points[part.node] if isinstance(part, NodeLoad) else frame.point(part.member, part.start)
        at = strips.place(point)
        cell = load.kind, complex(np.round(at * _ARROWS_ACROSS / strips.width))
        label = stated(load.size) if labelled else None
        if alike and not labelled and load is points[len(points) // 2]:
            label = join(f"{len(points)} × ", Quantity(load.size.value, load.size.dimension))
        if load.kind == "moment":
            items.append(Couple(xy(at), load.size.value > 0, label))
        elif label or cell not in drawn:
            tiers = max((band.tier + 1 for band in bands if band.load.horizontal == load.horizontal), default=0)
            length = (24 if labelled else 14) + 20 * tiers
            if not load.horizontal and _hangs(frame, complex(point)):
                items.append(Force(xy(at), xy(_direction(load)), label, load.size.value > 0, gap=2, length=14))
            else:
                items.append(Force(xy(at), xy(_direction(load)), label, pulls(load, at.real), length=length))
        drawn.add(cell)
    return items
