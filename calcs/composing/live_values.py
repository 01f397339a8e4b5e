"""Results quoted in the user's own text, as `{B1.max_moment}` or `{B1.max_moment: kN*m}`."""

from __future__ import annotations

import re
from collections.abc import Sequence

from calcs.composing.options import Options
from calcs.composing.results_only import shown_result
from calcs.declaring.links import Reference, read_reference
from calcs.reading.case import Case
from calcs.reading.names.matching import normal_name
from calcs.sheet.dimensions import Dimension, describe
from calcs.sheet.units import Unit, UnitError, parse_unit
from calcs.solving.linked_results import NotFound, item_of, position_of, result_name
from calcs.solving.linking import Directory
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case
from calcs.typesetting.inline import InlineWriter

BRACES = re.compile(
    r"\{\s*(?P<case>[^{}\n]{1,200})\.(?P<result>[^\W\d][^{}\n.:]{0,200})(?::(?P<unit>[^{}\n]{0,60}))?\}"
)


class LiveValues:
    """`solved` are the cases' outcomes. Without them, a case is solved when it is first quoted."""

    def __init__(self, cases: Sequence[Case], options: Options, solved: Sequence[Outcome] = ()) -> None:
        self._options = options
        self._directory = Directory(cases)
        self._names = {normal_name(case.name) for case in cases if case.name}
        self._solved = dict(enumerate(solved))

    def filled(self, text: str, file: str) -> str:
        """`file` holds the text, and its cases are meant before those of other files. Raises NotFound."""
        return BRACES.sub(lambda braces: self._value(braces, file), text)

    def _value(self, braces: re.Match[str], file: str) -> str:
        case = braces["case"].strip("'\"")
        result = braces["result"].strip()
        reference = read_reference(f"{case}.{result}") or Reference(case, result)
        reading = next((one for one in reference.readings() if normal_name(one.case) in self._names), None)
        if reading is None:
            return braces[0]
        try:
            return self._shown(self._outcome(reading.case, file), reading, (braces["unit"] or "").strip())
        except NotFound as error:
            raise NotFound(f"{braces[0]}: {error}") from None

    def _outcome(self, name: str, file: str) -> Outcome:
        position = self._directory.find(name, file)
        if position not in self._solved:
            self._solved[position] = solve_case(self._directory.cases[position])
        return self._solved[position]

    def _shown(self, outcome: Outcome, reference: Reference, unit_text: str) -> str:
        name = result_name(outcome, reference.result)
        assert outcome.sheet is not None
        result = outcome.sheet.results[name]
        value = (
            item_of(result.value, position_of(outcome, name, reference.index), name)
            if reference.index
            else result.value
        )
        if value is None or value == []:
            raise NotFound(f"{name} does not apply in case '{outcome.name}', and has no value; use another result")
        output = outcome.sheet.outputs[name]
        if output.caution:  # a sentence has no room for a warning
            raise NotFound(InlineWriter().write(outcome.typesetter("en").nodes(output.caution)))
        if unit_text:
            if not isinstance(item_of(value, (), name), float):
                raise NotFound(f"{name} takes no unit; remove it")
            output = output._replace(unit=_unit(unit_text, name, result.dimension))
        typesetter = outcome.typesetter(self._options.lang, self._options.units)
        return InlineWriter().write(typesetter.nodes(shown_result(result._replace(value=value), output)))


def _unit(text: str, name: str, dimension: Dimension) -> Unit:
    try:
        unit = parse_unit(text)
    except UnitError as error:
        raise NotFound(f"{error}; write units like kN, mm, N/mm^2 or kN*m") from None
    if not unit.measures(dimension):
        raise NotFound(f"{name} is {describe(dimension)}, but {text} is {describe(unit.dimension)}; give another unit")
    return unit
