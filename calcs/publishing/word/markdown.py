"""The engineer's Markdown as Word's headings, lists and tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from calcs.composing.tables import TYPE_SIZE, SetCell
from calcs.publishing.word.elements import Element, element, paragraph, rule
from calcs.publishing.word.package import Package, list_item
from calcs.publishing.word.styles import RULED
from calcs.publishing.word.tables import cell, column_widths, row, table
from calcs.publishing.word.text import PLAIN, Look, run
from calcs.typesetting.notation import Run

_HEADINGS = {"h1": "Heading1", "h2": "Heading3", "h3": "Heading4"}  # the contents list levels 1 and 2


def markdown(package: Package, tokens: Sequence[Token]) -> Iterator[Element]:
    for node in SyntaxTreeNode(tokens).children:
        yield from _block(package, node, "BodyText", 0)


def _block(package: Package, node: SyntaxTreeNode, style: str, depth: int) -> Iterator[Element]:
    match node.type:
        case "heading":
            content = package.bookmarked(node.meta.get("anchor", ""), list(_inline(package, node, PLAIN)))
            yield paragraph(_HEADINGS[node.tag], *content)
        case "paragraph":
            yield paragraph(style, *_inline(package, node, PLAIN))
        case "blockquote":
            yield from (block for child in node.children for block in _block(package, child, "Quote", depth))
        case "bullet_list" | "ordered_list":
            number = package.new_list(depth, int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None)
            for item in node.children:
                opening = [child for child in item.children[:1] if child.type == "paragraph"]
                content = [one for child in opening for one in _inline(package, child, PLAIN)]
                yield paragraph("ListParagraph", *content, extra=list_item(number))
                for child in item.children[len(opening) :]:
                    yield from _block(package, child, "Quote", depth + 1)
        case "table":
            yield _table(package, [line.children for part in node.children for line in part.children])
        case "hr":
            yield paragraph("Gap", extra=element("w:pBdr", rule("bottom", 0.5)))
        case _:  # code
            yield paragraph("Quote", run(node.content.rstrip("\n")))


def _table(package: Package, lines: Sequence[Sequence[SyntaxTreeNode]]) -> Element:
    def place(node: SyntaxTreeNode) -> Element:
        align = str(node.attrs.get("style", "")).removeprefix("text-align:")
        return cell(paragraph("TableText", *_inline(package, node, PLAIN), align=align))

    def measured(node: SyntaxTreeNode) -> SetCell:
        return SetCell(tuple(Run(leaf.content, bold=True) for leaf in node.walk() if leaf.token and not leaf.children))

    widths = column_widths([list(map(measured, line)) for line in lines], TYPE_SIZE, package.options.page.text_width)
    return table(RULED, widths, [row(*map(place, line), is_head=line is lines[0]) for line in lines])


def _inline(package: Package, parent: SyntaxTreeNode, look: Look) -> Iterator[Element]:
    for node in parent.children:
        match node.type:
            case "inline" | "strong" | "em":
                own = look._replace(bold=look.bold or node.type == "strong", italic=look.italic or node.type == "em")
                yield from _inline(package, node, own)
            case "link":
                link = package.web_link(str(node.attrs["href"]))
                link.extend(_inline(package, node, look._replace(style="Hyperlink")))
                yield link
            case "softbreak" | "hardbreak":
                yield run(" " if node.type == "softbreak" else "\n", look)
            case _:
                yield run(node.content, look)
