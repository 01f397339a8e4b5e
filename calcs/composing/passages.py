"""A sheet cut into passages that stand or fall together, and the values and symbols that each one mentions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from calcs.sheet.blocks import (
    Block,
    Check,
    Derivation,
    Equation,
    Figure,
    Grounds,
    Heading,
    Prose,
    Role,
    SideBySide,
    Step,
    Table,
    Verification,
    with_roles,
)
from calcs.sheet.expression import Comparison, Expr, Variable, variables_in
from calcs.sheet.text import Content, Joined, Math, Quantity, Sentences, Text
from calcs.typesetting.expressions import symbolic
from calcs.typesetting.notation import Fenced, Fraction, Group, Node, Nodes, Overbar, Radical, Run, Scripts, parse
from calcs.typesetting.typesetter import MESSAGE_PART

Mention = Math | Quantity | Expr


@dataclass(eq=False)
class Passage:
    """Words with the lines that they introduce, or one block of another kind. `section` counts the main headings."""

    role: Role
    section: int
    blocks: list[Block] = field(default_factory=list)

    @cached_property
    def steps(self) -> list[Step]:
        return [block for block in self.blocks if isinstance(block, Step)]

    @cached_property
    def mentions(self) -> list[Mention]:
        return [mention for block in self.blocks for mention in _mentions_of_block(block)]

    @cached_property
    def variables(self) -> list[Variable]:
        return [variable for one in self.mentions if isinstance(one, Expr) for variable in variables_in(one)]

    @cached_property
    def symbols(self) -> set[Node]:
        """Every one that is printed."""
        named = (one for one in self.mentions if not isinstance(one, Quantity))
        markups = (one.markup if isinstance(one, Math) else symbolic(one) for one in named)
        return {symbol for markup in markups for symbol in symbols_in(parse(markup))}

    @cached_property
    def explained(self) -> set[Node]:
        """The symbols of its words and statements, which say what a symbol means as a substitution does not."""
        telling: list[Block] = [block for block in self.blocks if isinstance(block, Prose | Equation)]
        return Passage(self.role, self.section, telling).symbols


def cut_into_passages(blocks: Iterable[Block]) -> list[Passage]:
    """Without the derivations and the independent checks. Each table and figure of a row is a passage of its own."""
    passages: list[Passage] = []
    section = 0
    previous: Block | None = None
    for role, block in with_roles(blocks):
        section += isinstance(block, Heading) and block.level == 1
        if isinstance(block, SideBySide):
            passages += [Passage(role, section, [inner]) for inner in block.blocks]
        elif passages and previous is not None and _continues(previous, block, passages[-1]):
            passages[-1].blocks.append(block)
        elif not isinstance(block, Derivation | Verification):
            passages.append(Passage(role, section, [block]))
        previous = block
    return passages


def _continues(previous: Block, block: Block, passage: Passage) -> bool:
    if isinstance(block, Prose):  # as "and equilibrium gives" does
        return isinstance(block.text, Text) and block.text.message[0].islower() and block.leads
    introduced = isinstance(passage.blocks[0], Prose | Grounds) and passage.blocks[0].leads
    return introduced and isinstance(block, Step | Equation) and isinstance(previous, Prose | Grounds | Step | Equation)


def _mentions_of_block(block: Block) -> Iterator[Mention]:
    match block:
        case Prose(text) | Heading(text) | Figure(text):
            yield from mentions_in(text)
        case Grounds(_, facts):
            for fact in facts:
                yield from (fact.left, fact.right) if isinstance(fact, Comparison) else mentions_in(fact)
        case Step(variable, method):
            yield variable
            yield from [Math(method)] if method else []
            yield from [variable.formula] if variable.formula is not None else []
        case Equation(sides):
            yield from (Math(side) if isinstance(side, str) else side for side in sides)
        case Check():
            yield from mentions_in(Sentences([block.label, block.remark or ""]))
            yield from (block.comparison.left, block.comparison.right) if block.comparison is not None else ()
        case Table():
            yield from mentions_in(Sentences([block.caption, *(one.title for one in block.columns), block.note or ""]))
            # A table of data names its symbols in its cells.
            cells = (cell for row in block.all_rows() for cell in row)
            yield from (cell for cell in cells if isinstance(cell, Math | Expr))


def mentions_in(content: Content) -> Iterator[Mention]:
    if isinstance(content, Mention):
        yield content
    elif isinstance(content, Text):
        yield from (Math(part["math"]) for part in MESSAGE_PART.finditer(content.message) if part["math"])
        yield from mentions_in(Sentences(list(content.values.values())))
    elif isinstance(content, Joined | Sentences):
        for piece in content.pieces:
            yield from mentions_in(piece)


def symbols_in(nodes: Nodes) -> Iterator[Node]:
    """Each letter with its subscript. A superscript is taken for a power."""
    for node in nodes:
        match node:
            case Run(text, italic=True) if text.isalpha():
                yield node
            case Scripts(Run() | Overbar() as base, sub) if sub:
                yield Scripts(base, sub)
            case Scripts(base):
                yield from symbols_in((base,))
            case Overbar():
                yield node
            case Fraction(above, below):
                yield from symbols_in(above + below)
            case Group(body) | Radical(body) | Fenced(_, body):
                yield from symbols_in(body)
