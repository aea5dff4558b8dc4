"""Operators, casts and methods that give a scalar. All but `risky` are built so that they cannot panic."""

from collections.abc import Callable

from . import expressions
from .code import Code, Level, code
from .literals import edge_value, integer
from .patterns import Patterns
from .scope import Scope, Want
from .types import BOOL, CHAR, FLOATS, ISIZE, STR, U8, USIZE, Array, Enum, Fallible, Int, Record, Type, option_of, parts

_LEVELS = {
    "||": Level.OR, "&&": Level.AND, "|": Level.BIT_OR, "^": Level.BIT_XOR, "&": Level.BIT_AND,
    "<<": Level.SHIFT, ">>": Level.SHIFT, "+": Level.SUM, "-": Level.SUM,
    "*": Level.PRODUCT, "/": Level.PRODUCT, "%": Level.PRODUCT,
}
_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")


def _value(scope: Scope, type_: Type, known: bool = False) -> Code:
    return expressions.expression(scope, Want(type_, known))


def _receiver(scope: Scope, type_: Type) -> Code:
    return _value(scope, type_).at(Level.ATOM)


def binary(left: Code, operator: str, right: Code) -> Code:
    level = _LEVELS.get(operator, Level.COMPARE)
    tighter = Level(level + 1)
    left = left.at(tighter if level == Level.COMPARE else level)
    if right.wye.startswith("$0 then"):
        return code(f"$0 {operator} $1", left, right, level=Level.LOOSE)
    return code(f"$0 {operator} $1", left, right if right.level == Level.BLOCK else right.at(tighter), level=level)


def cast(value: Code, type_: Type) -> Code:
    # Ranked with the comparisons, so that a `<` never follows the type.
    return code(f"$0 as {type_}", value.at(Level.PREFIX), level=Level.COMPARE)


def _may_wrap(scope: Scope) -> bool:
    """A `const fn` wraps too, but a constant's own operators do not."""
    return scope.world.wrapping and (not scope.constant or scope.result is not None)


def _wrapping_right_operand(scope: Scope, type_: Int) -> tuple[str, Code]:
    operator = scope.dice.pick(("+", "-", "*", "+", "-", "*", "<<", ">>"))
    return operator, _unforeseen(scope, type_ if operator in "+-*" else scope.dice.pick(scope.world.ints))


def _unforeseen(scope: Scope, type_: Int) -> Code:
    """An operand that is not a constant, so that an overflow is no compile-time error."""
    value = _value(scope, type_)
    return value if value.root else code("opaque($0)", value)


def _wrapping_negation(scope: Scope, type_: Int) -> Code:
    return code("-$0", _unforeseen(scope, type_).at(Level.PREFIX), level=Level.PREFIX)


def safe_right_operand(scope: Scope, type_: Int) -> tuple[str, Code]:
    """An operator and a right operand with which no left operand panics."""
    dice = scope.dice
    if _may_wrap(scope) and dice.chance(0.8):
        return _wrapping_right_operand(scope, type_)
    operator = dice.pick(("&", "|", "^", "^", "/", "%", "<<", ">>"))
    if operator in ("<<", ">>"):
        if dice.chance(0.5):
            return operator, code(str(dice.pick((0, 1, 3, 7, type_.bits // 2, type_.bits - 1))))
        return operator, binary(_value(scope, dice.pick(scope.world.ints)), "&", code(str(type_.bits - 1)))
    if operator in ("/", "%"):
        if dice.chance(0.5):
            divisor = edge_value(dice, type_)
            return operator, integer(2 if divisor in (0, -1) else divisor, type_, True)
        even = binary(_value(scope, type_), "&", code("!1"))
        return operator, binary(even, "|", code("4"))
    return operator, _value(scope, type_, True)


def _operator(scope: Scope, type_: Int) -> Code:
    left = _value(scope, type_)
    return binary(left, *safe_right_operand(scope, type_))


def _checked_in_range(scope: Scope, type_: Int) -> Code:
    """`+`, `-`, `*` or negation on operands that were first made small enough, but only just."""
    operator = scope.dice.pick("+-*")
    shift = code(str(type_.bits // 2 if operator == "*" else 1))
    left, right = (binary(_value(scope, type_), ">>", shift) for _ in range(2))
    if operator == "-" and not type_.signed:
        left = binary(left, "|", integer(type_.high // 2 + 1, type_, True))
    elif operator == "-" and scope.dice.chance(0.3):
        return code("-$0", left.at(Level.ATOM), level=Level.PREFIX)
    return binary(left, operator, right)


def _widened(scope: Scope, type_: Int) -> Code:
    narrow = [other for other in scope.world.all_ints if other.bits < type_.bits and other.signed == type_.signed]
    if not narrow:
        return code("!$0", _value(scope, type_).at(Level.PREFIX), level=Level.PREFIX)
    left, right = (cast(_value(scope, scope.dice.pick(narrow)), type_) for _ in range(2))
    return binary(left, scope.dice.pick("+-*" if type_.signed else "+*"), right)


def _cast(scope: Scope, type_: Int) -> Code:
    world = scope.world
    plain = [other for other in world.types
             if other in (BOOL, CHAR, *FLOATS) or (isinstance(other, Enum) and not parts(other))]
    # What depends on the width of usize is not a constant, and differs on a small target.
    if not world.small and not scope.constant and scope.dice.chance(0.15):
        return cast(_value(scope, scope.dice.pick((USIZE, ISIZE))), type_)
    source = scope.dice.pick(plain if scope.dice.chance(0.3) else [*world.ints, *world.ints, *world.all_ints])
    return cast(_value(scope, source), type_)


def _method(scope: Scope, type_: Int) -> Code:
    dice, receiver = scope.dice, _receiver(scope, type_)
    kind = dice.between(0, 9)
    if kind < 7:
        families = ("wrapping", "wrapping", "saturating")
        names = [f"{family}_{name}" for family in families for name in ("add", "sub", "mul")]
        name = dice.pick(names + ([] if scope.constant else ["min", "max"]))
        return code(f"$0.{name}($1)", receiver, _value(scope, type_, True))
    if kind == 7:
        name = dice.pick(("rotate_left", "rotate_right", "wrapping_shl", "wrapping_shr"))
        return code(f"$0.{name}($1 as u32)", receiver, _value(scope, U8).at(Level.PREFIX))
    if kind == 8:
        return code(f"$0.{dice.pick(('wrapping_neg', 'swap_bytes', 'reverse_bits'))}()", receiver)
    return cast(code(f"$0.{dice.pick(('count_ones', 'leading_zeros', 'trailing_zeros'))}()", receiver), type_)


def risky(scope: Scope, type_: Int) -> Code:
    """An operation that may well panic. `opaque` hides an operand, so that it is never a compile-time error."""
    dice = scope.dice
    left = code("opaque($0)", _value(scope, type_))
    kind = dice.between(0, 9)
    if kind == 0:
        return code("[$0, $1][opaque($2) as usize]", left, _value(scope, type_), _value(scope, U8))
    if kind == 1:
        return code("$0.unwrap()", _receiver(scope, option_of(type_)))
    if kind == 2 and type_.signed:
        return code(dice.pick(("-$0", "$0.abs()")), left, level=Level.PREFIX)
    operator = dice.pick(("+", "-", "*", "+", "-", "*", "/", "%", "<<", ">>"))
    right_type = dice.pick(scope.world.ints) if operator in ("<<", ">>") else type_
    right = _value(scope, right_type)
    return binary(left, operator, right if operator in "+-*" else code("opaque($0)", right))


def _integer(scope: Scope, type_: Int) -> Code:
    forms: list[tuple[float, Callable[[Scope, Int], Code]]] = [
        (12 if _may_wrap(scope) else 3, _operator), (_may_wrap(scope) and type_.signed, _wrapping_negation),
        (2, _checked_in_range), (1.2, _widened), (2.5, _cast), (2.5, _method),
        (0 if scope.constant else 0.08, risky)]
    return scope.dice.weighted(forms)(scope, type_)


def _boolean(scope: Scope) -> Code:
    dice = scope.dice
    kind = dice.between(0, 9)
    if kind < 2:
        return binary(_value(scope, BOOL), dice.pick(("&&", "||", "&&", "||", "&", "|", "^")), _value(scope, BOOL))
    if kind == 2:
        return code("!$0", _value(scope, BOOL).at(Level.PREFIX), level=Level.PREFIX)
    any_type = kind == 3 or (kind < 6 and not scope.constant)
    type_ = scope.pick_type(scope.world.types) if any_type else scope.pick_type(scope.world.ints)
    left = _value(scope, type_)
    if kind == 3:
        return code("matches!($0, $1)", left, Patterns(scope).refutable(type_))
    # Comparing anything but primitives borrows the left operand while the right one runs.
    borrows = isinstance(type_, (Array, Enum, Record)) or type_ == STR
    right = _value(scope.borrowing(left.root, "&" if borrows else ""), type_, not isinstance(type_, Array))
    return binary(left, dice.pick(_COMPARISONS), right)


def _float(scope: Scope, type_: Type) -> Code:
    if scope.dice.chance(0.5):
        return cast(_value(scope, scope.dice.pick([*scope.world.ints, *FLOATS])), type_)
    return binary(_value(scope, type_), scope.dice.pick("+-*/"), _value(scope, type_))


def operation(scope: Scope, type_: Type) -> Code | None:
    if isinstance(type_, Int):
        return _integer(scope, type_)
    if type_ == BOOL:
        return _boolean(scope)
    if type_ == CHAR:
        return cast(code("opaque($0)", _value(scope, U8)), CHAR)
    if type_ in FLOATS:
        return _float(scope, type_)
    if isinstance(type_, Fallible) and isinstance(type_.payload(), Int) and type_.shorthand == 1:
        name = scope.dice.pick(("add", "sub", "mul", "div", "rem"))
        return code(f"$0.checked_{name}($1)", _receiver(scope, type_.payload()), _value(scope, type_.payload(), True))
    return None
