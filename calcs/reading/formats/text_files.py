"""CSV and other delimited text, loaded through pandas."""

from __future__ import annotations

import csv
import io
import re
from itertools import islice

from calcs.declaring.places import Place
from calcs.reading.formats.decoding import decode
from calcs.reading.formats.grids import Grid, cell_text
from calcs.reading.layout.sections import MOST_TITLE_ROWS, header_kind
from calcs.reading.limits import MOST_CHARACTERS, check_cells, unreadable

_DELIMITERS = ",;\t"
_SEP_LINE = re.compile(r'"?sep=([^\w"\n])"?[,;\t ]*\n', re.IGNORECASE | re.ASCII)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # how exports stop Excel from dropping leading zeros


def text_grid(content: bytes) -> Grid:
    import pandas as pd

    text, warnings = decode(content)
    text = re.sub(r"\r+\n|\r", "\n", text)
    if text.lstrip()[:1] == "<" and re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise unreadable("is a web page or XML, not a spreadsheet; open it and save it as .xlsx or CSV")
    declared = _SEP_LINE.match(text)
    if declared and declared[1].isascii():  # Excel does not count this line as a row
        delimiter = declared[1]
        text = text[declared.end() :]
    else:
        delimiter = _find_delimiter(text)
    text = text.rstrip(f"{delimiter}\n ")
    lengths = _row_lengths(text, delimiter)
    if not any(lengths):
        return Grid([], delimiter=delimiter)
    try:
        frame = pd.read_csv(
            io.StringIO(text),
            sep=delimiter,
            header=None,
            names=range(max(lengths)),
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        )
    except ValueError:
        raise unreadable("is not well-formed CSV; look for a quotation mark that is never closed") from None
    table = zip(frame.to_numpy().tolist(), lengths, strict=False)
    rows = [[cell_text(value) for value in row[:length]] for row, length in table]
    if '="' in text:
        rows = [[kept[1] if (kept := _KEPT_AS_TEXT.fullmatch(cell)) else cell for cell in row] for row in rows]
    return Grid(rows, delimiter=delimiter, warnings=warnings)


def _find_delimiter(text: str) -> str:
    """The one that makes a header of some line: counting would be misled by titles and decimal commas."""
    lines = [match[0] for match in islice(re.finditer(r"[^\n]*\w[^\n]*|[^\n]+", text[:500_000]), MOST_TITLE_ROWS)]
    for line in lines:
        for delimiter in _DELIMITERS:
            if delimiter in line and header_kind([cell.strip(' "') for cell in line.split(delimiter)[:1000]]):
                return delimiter
    return max(_DELIMITERS, key="".join(lines).count)


def _row_lengths(text: str, delimiter: str) -> list[int]:
    """pandas needs the widest row beforehand, and hides which rows were short."""
    check_cells(text.count(delimiter) // 2, "too many rows and columns")  # before any list of them is made
    lengths: list[int] = []
    widest = 1
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    lines = 0
    try:
        for row in reader:
            if reader.line_num > lines + 1:
                _check_quotes(row, delimiter, len(lengths))
            lines = reader.line_num
            lengths.append(len(row))
            widest = max(widest, len(row))
            check_cells(widest * len(lengths), f"row {len(lengths):,} with {widest:,} columns")
            if row and max(map(len, row)) > MOST_CHARACTERS:
                raise csv.Error
    except csv.Error:
        message = f"has a cell past the limit of {MOST_CHARACTERS:,} characters; look for an unclosed quotation mark"
        raise unreadable(message, Place(row=len(lengths) + 1)) from None
    return lengths


def _check_quotes(row: list[str], delimiter: str, number: int) -> None:
    """A stray quotation mark swallows the rows that follow it, as far as the next one."""
    for cell in row:
        for line in cell.split("\n")[1:]:
            if re.search(
                rf"\S{re.escape(delimiter)}[-+]?[\d.]+{re.escape(delimiter)}(?!\d{{3}}\b)|^\[\w+\][,;\t]*$", line
            ):
                message = "a quotation mark opens here and swallows the rows below; close it or remove it"
                raise unreadable(message, Place(row=number + 1))
