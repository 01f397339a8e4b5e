"""The inputs and results of `plane-frame`: those of `force-method`, with springs and more kinds of load."""

from __future__ import annotations

from dataclasses import replace

from calcs.analyses.indeterminate_structures.force_method import declaration as general
from calcs.analyses.indeterminate_structures.load_kinds import FORCE_KINDS, loads_block
from calcs.declaring.declaration import (
    POSITIVE,
    Choice,
    Number,
)
from calcs.sheet.dimensions import (
    FORCE_PER_LENGTH,
    ROTATION,
    ROTATIONAL_STIFFNESS,
)
from calcs.sheet.results import Output
from calcs.sheet.text import tr

_NOT_HERE = ("release", "influence_member", "redundant", "flexibility", "load_term")
_SPRING = tr("of a spring, in a direction that the type leaves free")
_NODES, _SUPPORTS, _MEMBERS, _LOADS = general.BLOCKS
_NODE, _TYPE, *_MOVEMENTS = _SUPPORTS.columns
assert isinstance(_TYPE, Choice)

INPUTS = tuple(field for field in general.INPUTS if field.name not in _NOT_HERE)
BLOCKS = (
    _NODES,
    replace(
        _SUPPORTS,
        columns=(
            _NODE,
            replace(_TYPE, options={**_TYPE.options, "spring": tr("spring")}),
            *_MOVEMENTS,
            Number("stiffness_x", tr("Stiffness"), "k_x", FORCE_PER_LENGTH, POSITIVE, remark=_SPRING),
            Number("stiffness_y", tr("Stiffness"), "k_y", FORCE_PER_LENGTH, POSITIVE, remark=_SPRING),
            Number("stiffness_rotation", tr("Stiffness"), "k_θ", ROTATIONAL_STIFFNESS, POSITIVE, remark=_SPRING),
        ),
        most_rows=_NODES.most_rows,
    ),
    _MEMBERS,
    loads_block(
        (*FORCE_KINDS, "moment", "normal-uniform", "slope-uniform", "settlement", "misfit"),
        *(column for column in _LOADS.columns if column.name in ("node", "member", "side")),
        most_rows=_LOADS.most_rows,
        varying=True,
    ),
)
OUTPUTS = (
    *(output for output in general.OUTPUTS if output.name not in _NOT_HERE and not output.name.startswith("influence")),
    Output("rotation", tr("Rotation of each node, anticlockwise"), "θ", ROTATION),
)
