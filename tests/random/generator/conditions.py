"""Conditions: tests, `let`, the optional shorthand, and `&&` and `||` over them.

In Rust a condition becomes one flat let chain. An `||` that binds becomes a `let` on an `if` that hands out the
shared names in an Option.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from . import expressions
from .code import Code, Level, code
from .patterns import Patterns
from .scope import Scope, Variable, Want
from .types import BOOL, Enum, Fallible, Type, holds, option_of, parts, result_of


@dataclass(frozen=True)
class Condition:
    text: Code
    bound: Sequence[Variable] = ()


@dataclass(frozen=True)
class Unwrapping:
    """A single `let` or shorthand in pieces, from which a result `if` can make its `match`."""

    condition: Condition
    pattern: Code
    value: Code


def condition(scope: Scope, needed: Sequence[Variable] = (), avoid: Sequence[str] = ()) -> Condition:
    """A condition that binds all of `needed`, and no other name in `avoid`."""
    dice = scope.dice
    if len(needed) > 1 or (not scope.exhausted and dice.chance(0.42)):
        combine = _either if len(needed) < 2 and dice.chance(0.5) else _both
        return combine(scope.deeper(), needed, avoid)
    if not needed and dice.chance(0.42):
        test = expressions.expression(scope, Want(BOOL))
        return Condition(code("$0", test.at(Level.COMPARE)))
    if dice.chance(0.5):
        return shorthand(scope, _carrier(scope, needed), needed, avoid).condition
    return let_operand(scope, scrutinee_type(scope, needed), needed, avoid).condition


def _both(scope: Scope, needed: Sequence[Variable], avoid: Sequence[str]) -> Condition:
    split = 1 if len(needed) > 1 else scope.dice.between(0, len(needed))
    left = condition(scope, needed[:split], avoid)
    right = condition(scope.binding(left.bound), needed[split:], avoid)
    bound = {variable.name: variable for variable in (*left.bound, *right.bound)}
    sides = [code("($0)", side.text, rust="$0") if side.text.level < Level.AND or scope.dice.chance(0.1) else side.text
             for side in (left, right)]
    return Condition(code("$0 && $1", *sides, level=Level.AND), list(bound.values()))


def _either(scope: Scope, needed: Sequence[Variable], avoid: Sequence[str]) -> Condition:
    left = condition(scope, needed, avoid)
    extra = [variable for variable in left.bound if variable not in needed and scope.dice.chance(0.7)]
    shared = [*needed, *extra[:2]]
    right = condition(scope, scope.dice.shuffled(shared), [*avoid, *(variable.name for variable in left.bound)])
    names = "(" + "".join(f"{variable.name}," for variable in shared) + ")"
    rust = f"let Some({names}) = (if $0 {{ Some({names}) }} else if $1 {{ Some({names}) }} else {{ None }})"
    return Condition(code("$0 || $1", left.text, right.text, rust=rust, level=Level.OR), shared)


def scrutinee_type(scope: Scope, needed: Sequence[Variable] = ()) -> Type:
    if needed:
        wanted = needed[0].type
        return scope.pick_type([option_of(wanted), *(t for t in scope.world.types if t != wanted and holds(t, wanted))])
    compound = [type_ for type_ in scope.world.types if parts(type_)]
    return scope.pick_type(compound if scope.dice.chance(0.6) else scope.world.types)


def _carrier(scope: Scope, needed: Sequence[Variable]) -> Enum:
    carriers = [type_ for type_ in scope.world.types if isinstance(type_, Enum) and type_.shorthand]
    if needed:
        wanted = needed[0].type
        carriers = [type_ for type_ in carriers if type_.payload() == wanted]
        carriers = carriers or [option_of(wanted), result_of(wanted, scope.world.ints[0])]
    return scope.pick_type(carriers)


def let_operand(scope: Scope, type_: Type, needed: Sequence[Variable] = (), avoid: Sequence[str] = ()) -> Unwrapping:
    value = expressions.expression(scope, Want(type_))
    value = value if value.level == Level.BLOCK else value.at(Level.COMPARE)
    patterns = Patterns(scope, avoid=avoid, mutable=False)
    pattern = patterns.binding_only(type_, needed[0]) if needed else patterns.refutable(type_)
    return Unwrapping(Condition(code("let $0 = $1", pattern, value), needed or patterns.bound), pattern, value)


def variant_path(type_: Enum, variant: int) -> str:
    name = type_.variants[variant].path
    return name if isinstance(type_, Fallible) else f"{type_}::{name}"


def shorthand(scope: Scope, type_: Enum, needed: Sequence[Variable] = (), avoid: Sequence[str] = ()) -> Unwrapping:
    dice, payload = scope.dice, type_.payload()
    # A `bool` payload with no name could also mean propagation, which is an error.
    may_omit_name = not needed and payload != BOOL
    bare = [variable.name for variable in scope.variables.values()
            if variable.type == type_ and not variable.indirect and variable.name not in (*avoid, "self")]
    if may_omit_name and bare and dice.chance(0.6):
        name = dice.pick(bare)
        value, prefix = code(name), ""
    else:
        value = expressions.expression(scope, Want(type_)).at(Level.ATOM)
        name = needed[0].name if needed else "_" if dice.chance(0.2) else scope.new_name(avoid)
        is_name = value.render("wye").strip("()").isidentifier()
        prefix = "" if name == "_" and may_omit_name and not is_name else f"{name} = "
    pattern = code(f"{variant_path(type_, 0)}({name})")
    wye = f"({prefix}$1?)" if dice.chance(0.1) else f"{prefix}$1?"
    bound = [] if name == "_" else [Variable(name, payload)]
    return Unwrapping(Condition(code(wye, pattern, value, rust="let $0 = $1"), bound), pattern, value)
