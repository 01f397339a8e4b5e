"""The names that may stand in each place of a file, from the declarations and from `japanese.toml`."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from importlib.resources import files

from calcs.analyses import analysis_names, load_analysis
from calcs.catalogue.items import SECTION_PROPERTIES
from calcs.declaring.declaration import Analysis, Choice, Count, Field, Formula, Measure, Number
from calcs.formulas.symbols import symbol_key
from calcs.reading.case import PROJECT_NAMES, Method
from calcs.reading.names import synonyms
from calcs.reading.names.matching import match_word, name_key, split_header, split_typed
from calcs.sheet.systems import SYSTEMS
from calcs.sheet.text import Content, Math, join
from calcs.typesetting.typesetter import Typesetter

CASE_NAMES = ("analysis", "case", "title", "note", "chapter", "group", "print_depth")
ROW_NAMES = ("case", "unit", "note")
TEXT_BLOCKS = ("revisions", "text", "figures", "appendices")
GENERAL_BLOCKS = ("project", "claims", "sections", *TEXT_BLOCKS)  # blocks that go with any analysis
Named = str | Method | None  # what a case gives as its analysis: a built-in one, a method, or neither
_OWN_TABLE = re.compile(r"(?i:table|表)[\s_]+([^\W\d_]\w*)")


class Vocabulary:
    """Names, each with the description that a sheet prints. `table` names their table in `japanese.toml`."""

    def __init__(
        self,
        described: Mapping[str, Content | None],
        others: Mapping[str, Sequence[str]] = synonyms.FIELDS,
        numbers: Iterable[str] = (),
        choices: Sequence[Choice] = (),
        formulas: Iterable[str] = (),
        table: str = "",
    ) -> None:
        self.names = described
        self.table = table
        self.numbers = frozenset(numbers)
        self.choices = choices
        self.formulas = frozenset(formulas)
        self.read = lru_cache(maxsize=1024)(self._read)
        self.words = {
            name_key(word): name for name in reversed([*others]) if name in described for word in others[name]
        }
        self.words |= {name_key(name): name for name in described}

    def find(self, typed: str) -> str | None:
        key = name_key(typed)
        if key in self.words:
            return self.words[key]
        meanings = self.english.get(key) or ([] if key.isascii() else self.japanese.get(key, []))
        return meanings[0] if len(meanings) == 1 else None

    def _read(self, label: str) -> tuple[str, str]:
        """The name and the unit in a header. An unknown name is returned too, for the checks to refuse."""
        if label in self.names:
            return str(label), ""
        name, unit = split_header(label)
        if found := self.find(name):
            return (whole, "") if unit and not name.isascii() and (whole := self.find(label)) else (found, unit)
        return (whole, "") if unit and (whole := self.find(label)) else (name or str(label), unit)

    def knows(self, label: str) -> bool:
        return self.read(label)[0] in self.names

    @cached_property
    def english(self) -> dict[str, list[str]]:
        return _meanings(self.described_in("en").items())

    @cached_property
    def japanese(self) -> dict[str, list[str]]:
        table = japanese_names().get(self.table, {})
        return _meanings((name, word) for name in self.names for word in table.get(name, ()))

    def described_in(self, language: str) -> dict[str, str]:
        typesetter = Typesetter(language, SYSTEMS[0])
        return {name: typesetter.plain(words) for name, words in self.names.items() if words is not None}


class Symbols(Vocabulary):
    """The user's symbols, in which letter case counts, beside some `general` names, in which it does not."""

    def __init__(
        self, symbols: Iterable[str], general: Sequence[str], numbers: Iterable[str], choices: Sequence[Choice] = ()
    ) -> None:
        self.symbols = {symbol_key(symbol): symbol for symbol in symbols}
        self.general = _plain(*general)
        super().__init__(dict.fromkeys((*self.symbols.values(), *general)), numbers=numbers, choices=choices)

    def find(self, typed: str) -> str | None:
        return self.symbols.get(symbol_key(typed.strip())) or self.general.find(typed)

    def _read(self, label: str) -> tuple[str, str]:
        name, unit = split_typed(label)
        return self.find(name) or name or str(label), unit


class _BlocksAndTables(Vocabulary):
    def find(self, typed: str) -> str | None:
        return f"table {table}" if (table := table_named(typed)) else super().find(typed)


def table_named(block: str) -> str | None:
    """The K of [table K]."""
    match = _OWN_TABLE.fullmatch(block)
    return match and match[1]


def _meanings(words: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    meanings: dict[str, list[str]] = {}
    for name, word in words:
        key = name_key(word)
        if len(key) > key.isascii() and name not in meanings.get(key, ()):  # no name is a bare symbol
            meanings.setdefault(key, []).append(name)
    return meanings


@cache
def japanese_names() -> dict[str, dict[str, list[str]]]:
    """Kept apart from the translations, so that correcting one of those cannot change which files can be read."""
    return tomllib.loads((files(__package__) / "japanese.toml").read_text("utf-8"))


def _plain(*names: str, numbers: Iterable[str] = ()) -> Vocabulary:
    return Vocabulary(dict.fromkeys(names), numbers=numbers)


FORM = _plain("name", "value", "unit", "note")
HEADER = _plain("name", "value", "analysis", "case", "method")
PROJECT = _plain(*PROJECT_NAMES, "logo", "text")
_GENERAL = {
    "project": FORM,
    "claims": _plain(
        "result", "index", "value", "tolerance", "source", "unsafe", *ROW_NAMES, numbers=("value", "tolerance", "index")
    ),
    "sections": _plain("section", "shape", "process", *SECTION_PROPERTIES, *ROW_NAMES, numbers=SECTION_PROPERTIES),
    "revisions": _plain("revision", "date", "description", "prepared_by", "checked_by", "approved_by", "case"),
    "text": _plain("heading", "text", "chapter", "case"),
    "figures": _plain("image", "caption", "width", *ROW_NAMES, numbers=("width",)),
    "appendices": _plain("file", "title", "case", "note"),
}
_OPTIONS: dict[int, tuple[Choice, Vocabulary]] = {}


@lru_cache(maxsize=256)
def analysis_named(typed: str) -> str | None:
    found = match_word(typed, analysis_names())
    return found if found or name_key(typed).isascii() else analysis_titles().find(typed)


@cache
def analysis_titles() -> Vocabulary:
    return Vocabulary({name: load_analysis(name).title for name in analysis_names()}, {}, table="analyses")


def _declared(analysis: Named) -> Analysis | None:
    return analysis.analysis if isinstance(analysis, Method) else load_analysis(analysis) if analysis else None


@lru_cache(maxsize=256)
def inputs_of(analysis: Named) -> Vocabulary:
    fields = declared.inputs if (declared := _declared(analysis)) else ()
    if not isinstance(analysis, Method):
        return _of_fields(fields, CASE_NAMES, analysis or "")
    numbers = [field.name for field in fields if isinstance(field, Number)]
    choices = [field for field in fields if isinstance(field, Choice)]
    return Symbols([field.name for field in fields], CASE_NAMES, numbers, choices)


@lru_cache(maxsize=256)
def blocks_of(analysis: Named) -> Vocabulary:
    blocks = declared.blocks if (declared := _declared(analysis)) else ()
    kind = _BlocksAndTables if any(block.holds_formulas for block in blocks) else Vocabulary
    own = {block.name: block.description for block in blocks}
    return kind({**dict.fromkeys(GENERAL_BLOCKS), **own}, synonyms.BLOCKS, table=f"{analysis} blocks")


@lru_cache(maxsize=1024)
def columns_of(analysis: Named, block: str) -> Vocabulary:
    blocks = found.blocks if (found := _declared(analysis)) else ()
    declared = [one.columns for one in blocks if one.name == block]
    if declared:
        return _of_fields(declared[0], ROW_NAMES, f"{analysis} [{block}]")
    return _GENERAL.get(block) or _plain(*ROW_NAMES)


def holds_prose(analysis: Named, block: str) -> bool:
    """Whether a row of the block may hold nothing but a sentence."""
    return block in TEXT_BLOCKS or bool(columns_of(analysis, block).formulas)


def options_of(choice: Choice) -> Vocabulary:
    if id(choice) not in _OPTIONS:  # a declaration cannot be hashed; holding it keeps its id from being reused
        _OPTIONS[id(choice)] = choice, Vocabulary(choice.options, synonyms.CHOICES, table=f"{choice.name} options")
    return _OPTIONS[id(choice)][1]


def is_any_block(typed: str) -> bool:
    """Loads every analysis, so it is for rare layouts only."""
    return any(blocks_of(analysis).find(typed) for analysis in analysis_names())


def _of_fields(fields: Sequence[Field], general: Sequence[str], table: str) -> Vocabulary:
    def heading(field: Field) -> Content:
        """Two fields of one description are told apart by their symbols, as on a sheet."""
        is_shared = sum(other.description == field.description for other in fields) > 1
        return (
            join(field.description, Math(field.symbol))
            if is_shared and isinstance(field, Number)
            else field.description
        )

    return Vocabulary(
        {field.name: heading(field) for field in fields} | dict.fromkeys(general),
        numbers=[field.name for field in fields if isinstance(field, Number | Count | Measure)],
        formulas=[field.name for field in fields if isinstance(field, Formula)],
        choices=[field for field in fields if isinstance(field, Choice)],
        table=table,
    )
