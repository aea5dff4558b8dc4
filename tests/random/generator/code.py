"""A tree of source text with two spellings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

from .types import Field, Type, short_spelling

Language = Literal["wye", "rust"]
_HOLE = re.compile(r"\$(\d+)")


class Level(IntEnum):
    """How tightly an expression binds. LOOSE is all that needs parentheses in a condition."""

    LOOSE, BLOCK, OR, AND, COMPARE, BIT_OR, BIT_XOR, BIT_AND, SHIFT, SUM, PRODUCT, PREFIX, ATOM = range(13)


@dataclass(eq=False)
class Code:
    """Two templates in which `$N` stands for child N."""

    wye: str
    rust: str
    children: Sequence[Code]
    level: Level
    root: str | None = None  # for a place, the variable that it lies in
    type: Type | None = None  # set where the reducer may put any other value of this type
    removable: bool = False  # set where the reducer may put nothing
    replacement: Code | None = None

    def render(self, language: Language) -> str:
        if self.replacement:
            return self.replacement.render(language)
        template = self.wye if language == "wye" else self.rust
        if not self.children:
            return template
        return _HOLE.sub(lambda hole: self.children[int(hole[1])].render(language), template)

    def at(self, level: Level) -> Code:
        """This code, in parentheses if it binds more loosely than `level`."""
        return self if self.level >= level else code("($0)", self, root=self.root)

    def walk(self) -> Iterator[Code]:
        """The live nodes, parents first. A node may be replaced while it is being visited."""
        if not self.replacement:
            yield self
        for child in [self.replacement] if self.replacement else self.children:
            yield from child.walk()


def code(wye: str, *children: Code, rust: str | None = None, level: Level = Level.ATOM,
         root: str | None = None) -> Code:
    return Code(wye, wye if rust is None else rust, children, level, root)


def joined(separator: str, items: Sequence[Code]) -> Code:
    return code(separator.join(f"${index}" for index in range(len(items))), *items)


def removable(item: Code) -> Code:
    """A line of its own that the reducer may drop."""
    line = code("$0\n", item)
    line.removable = True
    return line


def declared_type(field: Field) -> Code:
    return code(short_spelling(field.type) if field.wraps else field.type.name, rust=field.type.name)


def indented(text: str) -> str:
    lines, depth = [], 0
    for line in filter(None, map(str.strip, text.split("\n"))):
        lines.append("    " * (depth - line.startswith("}")) + line)
        depth += line.count("{") - line.count("}")
    return "\n".join(lines) + "\n"
