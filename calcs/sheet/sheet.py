"""The sheet that an analysis writes, line by line."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal

from calcs.sheet.blocks import (
    Block,
    Check,
    Column,
    Derivation,
    Equation,
    Figure,
    Heading,
    NotChecked,
    Prose,
    Role,
    Row,
    SideBySide,
    Step,
    Table,
    Verification,
)
from calcs.sheet.dimensions import NUMBER, Dimension, describe
from calcs.sheet.expression import Comparison, Expr, FormulaError, Operand, Variable, as_expr, common_dimension
from calcs.sheet.figures import Picture
from calcs.sheet.results import Output, Result, plain_value
from calcs.sheet.text import Citation, Content, Quantity, tr
from calcs.sheet.units import Unit

Verdict = Literal["met", "partly-checked", "not-checked", "not-met"]


class Sheet:
    """Plain data, of which the PDF, the HTML and the JSON are views. A result that is never set is null.

    With `own_symbols`, the user wrote the formulas: results go by the user's symbols, and a datum is a result too.
    """

    def __init__(self, title: Content, outputs: Iterable[Output] = (), own_symbols: bool = False) -> None:
        self.title = title
        self.own_symbols = own_symbols
        self.blocks: list[Block] = []  # first, so that pickling meets each step before those that use it
        self.summary: list[Content] = []
        self.checks: list[Check] = []
        self.unchecked: list[NotChecked] = []
        self.is_loaded = True  # whether anything acts on the structure; a check under no load earns nothing
        self.never_checked: Content | None = None  # one sentence: what this analysis does not cover in any case
        self.is_long_routine = False  # a method of many steps, which is set closely since a report repeats it
        self.is_of_a_section = False  # it then works in mm, cm or inches, as the tables do
        self.rests_on: list[Variable] = []  # steps that lead to the checks, though no formula there names them
        self.verifications: list[Verification] = []
        self.warnings: list[Content] = []
        self.outputs = {output.name: output for output in outputs}
        self.results = {name: Result(None, output.dimension or NUMBER) for name, output in self.outputs.items()}
        self._row: SideBySide | None = None

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def verdict(self) -> Verdict:
        if not self.passed:
            return "not-met"
        if not self.is_loaded or not any(item.asked for items in (self.checks, self.unchecked) for item in items):
            return "not-checked"
        return "partly-checked" if self.unchecked else "met"

    @property
    def governing_check(self) -> Check | None:
        return max(self.checks, key=lambda check: check.severity, default=None)

    def summarise(self, *sentences: Content) -> None:
        """Add to the summary, which gives the answer. The verdict and the warnings follow it by themselves."""
        self.summary += sentences

    def warn(self, text: Content) -> None:
        self.warnings.append(text)

    def section(self, title: Content, role: Role = "working") -> None:
        self.blocks.append(Heading(title, role=role))

    def subsection(self, title: Content) -> None:
        self.blocks.append(Heading(title, level=2))

    def prose(self, text: Content, source: Citation | None = None) -> None:
        self.blocks.append(Prose(text, source))

    def step(
        self,
        symbol: str,
        formula: Expr,
        intro: Content | None = None,
        *,
        result: str | None = None,
        source: Citation | None = None,
        dimension: Dimension | None = None,
        digits: int = 4,
        unit: Unit | None = None,
    ) -> Variable:
        """Work a formula and name its value. `dimension` only chooses the display: PERCENT, DISPLACEMENT…"""
        declared = self.outputs[result].dimension if result else None
        shown = dimension or declared or formula.dimension
        if not shown.matches(formula.dimension):
            raise FormulaError(f"{symbol} should be {describe(shown)}, but is {describe(formula.dimension)}")
        variable = Variable(symbol, formula.value, shown, formula)
        self.blocks.append(Step(variable, None, self._introduce(intro, source), digits, unit))
        if result:
            self.result(result, variable)
        return variable

    def found(
        self,
        variable: Variable,
        method: str = "",
        intro: Content | None = None,
        *,
        result: str | None = None,
        source: Citation | None = None,
        digits: int = 4,
    ) -> Variable:
        """State a value that is no line of algebra. `method` is notation for what was done, such as an integral."""
        self.blocks.append(Step(variable, method, self._introduce(intro, source), digits))
        if result:
            self.result(result, variable)
        return variable

    def root(
        self,
        unknown: Variable,
        left: Expr,
        right: Operand,
        intro: Content | None = None,
        *,
        result: str | None = None,
        source: Citation | None = None,
    ) -> Variable:
        """State an equation and its root, then put the root back in. Returns the root."""
        target = as_expr(right)
        self.equation(left, target, intro=intro, source=source)
        value = Quantity(unknown.value, unknown.dimension, digits=5)
        sentence = tr("Its root is {root:symbol} = {value}, as substitution shows:", root=unknown, value=value)
        self._introduce(sentence, None)
        reached = Variable(target.symbol if isinstance(target, Variable) else "", left.value, left.dimension, left)
        self.blocks.append(Step(reached, numbers_only=True))
        if result:
            self.result(result, unknown)
        return unknown

    def equation(self, *sides: str | Expr, intro: Content | None = None, source: Citation | None = None) -> None:
        """A numbered statement in symbols, such as the equation that `mechanics` solved."""
        self.blocks.append(Equation(sides, self._introduce(intro, source)))

    def table(
        self,
        caption: Content,
        columns: Sequence[Column],
        rows: Sequence[Row] | Callable[[], Sequence[Row]],
        *,
        totals: Row | None = None,
        note: Content | None = None,
        source: Citation | None = None,
        fold: int = 1,
    ) -> None:
        self._place(Table(caption, columns, rows, totals, note, source, fold))

    def figure(self, caption: Content, draw: Callable[[], Picture], source: Citation | None = None) -> None:
        self._place(Figure(caption, draw, source))

    def derivation(self, write: Callable[[Sheet], None]) -> None:
        """`write` adds steps, tables and figures, but no results or checks. It runs only when the sheet is printed."""

        def blocks() -> list[Block]:
            part = Sheet(self.title)
            write(part)
            return part.blocks

        self.blocks.append(Derivation(blocks))

    @contextmanager
    def side_by_side(self) -> Iterator[None]:
        """Set the tables and figures added inside in one row, if they fit."""
        self._row = SideBySide()
        self.blocks.append(self._row)
        try:
            yield
        finally:
            self._row = None

    def check(
        self,
        name: str,
        label: Content,
        comparison: Comparison,
        *,
        result: str | None = None,
        source: Citation | None = None,
        asked: bool = True,
        met_exactly: bool = False,
        combination: str = "",
    ) -> Check:
        """A design check, named after the input that asks for it. `result` receives the utilisation."""
        label = tr("{label} in {combination}", label=label, combination=combination) if combination else label
        check = self._add_check(
            Check(name, label, comparison.holds, comparison, None, source, asked, met_exactly, combination)
        )
        if result and check.utilisation is not None:
            left, relation, right = comparison
            self.result(result, left / right if relation in "≤<" else right / left)
        return check

    def require(self, name: str, label: Content, passed: bool, remark: Content, *, asked: bool = True) -> Check:
        """A design check with no numbers to compare, such as "the ring overturns"."""
        return self._add_check(Check(name, label, bool(passed), remark=remark, asked=asked))

    def not_checked(self, name: str, label: Content, reason: Content, *, asked: bool = False) -> None:
        """Withhold "met". `reason` is a sentence that says what to give."""
        self.unchecked.append(NotChecked(name, label, reason, asked))

    def verify(self, label: Content, first: Expr, second: Operand, *, limit: float = 1e-6, scale: float = 0.0) -> None:
        """An independent check. The residual is relative to the larger of the two values and `scale` (SI)."""
        other = as_expr(second)
        common_dimension((first, other), "compare")
        size = max(abs(first.value), abs(other.value), abs(float(scale)))
        residual = abs(first.value - other.value) / size if size else 0.0
        verification = Verification(label, first, other, residual, limit, size)
        self.blocks.append(verification)
        self.verifications.append(verification)
        if not verification.passed:
            self.warn(
                tr(
                    "An independent check is not met ({label}): its residual {residual} exceeds {limit}.",
                    label=label,
                    residual=Quantity(verification.residual, digits=2),
                    limit=Quantity(limit),
                )
            )

    def result(self, name: str, value: Any, dimension: Dimension | None = None) -> None:
        """Set a declared result: a formula or variable, an SI number, a word, a truth value or a list."""
        declared = self.outputs[name].dimension
        expression = value if isinstance(value, Expr) else None
        actual = dimension or (expression.dimension if expression else declared) or NUMBER
        if declared and not declared.matches(actual):
            raise FormulaError(f"{name} should be {describe(declared)}, but is {describe(actual)}")
        self.results[name] = Result(plain_value(value, name), declared or actual, expression, len(self.blocks))

    def _introduce(self, intro: Content | None, source: Citation | None) -> Citation | None:
        """The footnote mark goes on the words if there are any, and else on the equation."""
        if intro is None:
            return source
        self.blocks.append(Prose(intro, source, leads=True))
        return None

    def _place(self, block: Table | Figure) -> None:
        if self._row is None:
            self.blocks.append(block)
        else:
            self._row.blocks.append(block)

    def _add_check(self, check: Check) -> Check:
        self.blocks.append(check)
        self.checks.append(check)
        return check
