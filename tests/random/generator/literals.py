"""Literals, with a taste for the edges of each type, and the spelling of constructors."""

from collections.abc import Sequence

from .code import Code, Level, code, joined
from .dice import Dice
from .scope import Want
from .types import BOOL, CHAR, FLOATS, STR, Array, Enum, Fallible, Int, Shape, Type, shapes

CHARS = ("'\\0'", "'0'", "'A'", "'a'", "'z'", "'\\u{7f}'", "'é'", "'€'")
STRINGS = ('""', '"a"', '"ab"', '"b"', '"??/"', '"%s\\n"', '"é"')
_FLOATS = ("0.0", "0.5", "-1.5", "0.1", "255.9", "-128.9", "65536.0", "2147483648.0", "-3e9", "1e19", "1e30")


def edge_value(dice: Dice, type_: Int) -> int:
    kind = dice.between(0, 9)
    if kind < 4:
        value = dice.between(-2 if type_.signed else 0, 4)
    elif kind < 6:
        value = dice.pick((type_.low, type_.low + 1, type_.high - 1, type_.high))
    elif kind < 8:
        power = dice.pick([bits for bits in (4, 7, 8, 15, 16, 31, 32, 63) if bits < type_.bits])
        value = ((1 << power) - dice.between(0, 1)) * (-1 if type_.signed and dice.chance(0.4) else 1)
    else:
        value = dice.between(type_.low, type_.high)
    return min(max(value, type_.low), type_.high)


def integer(value: int, type_: Int, known: bool = False) -> Code:
    return code(f"{value}{'' if known else type_}", level=Level.PREFIX if value < 0 else Level.ATOM)


def constructor_path(type_: Type, shape: Shape, known: bool, dotted: bool) -> Code:
    if not isinstance(type_, Enum):
        return code(shape.path)
    if not isinstance(type_, Fallible):
        path = f"{type_}::{shape.path}"
    else:
        path = shape.path if known else f"{shape.path}::{type_.name[type_.name.index('<'):]}"
    return code(f".{shape.path}" if known and dotted else path, rust=path)


def construct(path: Code, shape: Shape, items: Sequence[Code]) -> Code:
    """A constructor or its pattern. The items of a named shape carry their own field names."""
    if shape.named:
        return code("$0 { $1 }", path, joined(", ", items), level=Level.LOOSE)
    if shape.path and not shape.fields:
        return path
    return code("$0($1,)" if len(items) == 1 and not shape.path else "$0($1)", path, joined(", ", items))


def field_item(shape: Shape, name: str, value: Code) -> Code:
    return code(f"{name}: $0", value) if shape.named else value


def literal(dice: Dice, want: Want) -> Code:
    type_ = want.type
    if isinstance(type_, Int):
        value = edge_value(dice, type_)
        if value in (type_.low, type_.high) and dice.chance(0.5):
            return code(f"{type_}::{'MIN' if value == type_.low else 'MAX'}")
        return integer(value, type_, want.known)
    if type_ in FLOATS:
        return code(f"{dice.pick(_FLOATS)}{type_}", level=Level.PREFIX)
    if type_ in (BOOL, CHAR, STR):
        return code(dice.pick({BOOL: ("true", "false"), CHAR: CHARS, STR: STRINGS}[type_]))
    if isinstance(type_, Array):
        if type_.length == 0 or dice.chance(0.2):
            return code(f"[$0; {type_.length}]", literal(dice, Want(type_.element, want.known)))
        return code("[$0]", joined(", ", [literal(dice, Want(type_.element, want.known)) for _ in range(type_.length)]))
    shape = pick_shape(dice, type_)
    items = [field_item(shape, field.name, literal(dice, Want(field.type, want.known))) for field in shape.fields]
    return construct(constructor_path(type_, shape, want.known, dice.chance(0.5)), shape, items)


def pick_shape(dice: Dice, type_: Type) -> Shape:
    """Favours the first variant, so that chains of tests get past their first operand."""
    return shapes(type_)[0] if dice.chance(0.35) else dice.pick(shapes(type_))
