"""Loops. Each counts its passes where no jump can skip the count, so every program ends."""

from . import conditions, expressions, places, statements
from .code import Code, Level, code
from .dice import Dice
from .literals import edge_value, integer, literal
from .patterns import Patterns
from .scope import Passing, Scope, Target, Variable, Want
from .types import U8, Array, array_of, tuple_of


def _body(scope: Scope) -> Code:
    return statements.block(scope, scope.dice.between(1, 2), lambda inner: code("$0;", statements.effect(inner)))


def loop_with_value(scope: Scope, want: Want) -> Code:
    want = Want(want.type, want.known)
    target, count = Target(scope.world.fresh("'l"), want, loop=True), scope.world.fresh("n")
    last = expressions.expression(scope.labels_only(), want).at(Level.OR)
    text = (f"{{\nlet mut {count} = 0u8;\n{target.label}: loop {{\n"
            f"{count} += 1;\nif {count} > 2 {{ break $0; }}\n$1\n}}\n}}")
    return code(text, last, _body(scope.inside(target)), level=Level.BLOCK)


def while_loop(scope: Scope) -> Code:
    target, count = Target(scope.world.fresh("'l"), None, loop=True), scope.world.fresh("n")
    if scope.dice.chance(0.5):
        test = conditions.condition(scope.inside(target).labels_only())
        head = f"while {{ {count} += 1; {count} < 4 }} && "
        wye, rust = head + "($0) $1", head + "$0 $1"
    else:
        test = conditions.condition(scope.labels_only())
        wye = rust = f"while $0 {{\n{count} += 1;\nif {count} > 3 {{ break; }}\n$1\n}}"
    start = f"let mut {count} = 0u8;\n{target.label}: "
    return code(start + wye, test.text, _body(scope.inside(target).binding(test.bound)), rust=start + rust)


def _range(scope: Scope) -> tuple[Code, Variable]:
    dice, type_ = scope.dice, scope.dice.pick(scope.world.ints)
    if dice.chance(0.5):
        first = min(edge_value(dice, type_), type_.high - 2)
        low, high = integer(first, type_), integer(first + 2, type_, True)
    else:
        low, high = (code(f"($0 & {mask})", expressions.expression(scope, Want(type_)).at(Level.BIT_AND))
                     for mask in (1, 3))
    span = dice.pick(("$0..$1", "$0..=$1"))
    return code(_adapted(dice, span), low, high), Variable(scope.new_name(), type_)


def _adapted(dice: Dice, span: str) -> str:
    return dice.pick((span, span, f"({span}).rev()", f"({span}).step_by(2)", f"({span}).rev().step_by(2)"))


def for_loop(scope: Scope) -> Code:
    dice, target = scope.dice, Target(scope.world.fresh("'l"), None, loop=True)
    mode: Passing = dice.pick(("", "&", "&mut "))
    arrays = [place for place in places.visible(scope, mutable=mode == "&mut ") if isinstance(place.type, Array)]
    if not arrays or dice.chance(0.3):
        source, variable = _range(scope.labels_only())
        pattern, bound, inside = code(variable.name), [variable], scope
    else:
        place = dice.pick(arrays)
        assert isinstance(place.type, Array)
        mode = mode or ("" if place.type == array_of(place.type.element, place.type.length) else "&")
        inside = scope.borrowing(place.variable.name, mode)
        patterns = Patterns(inside, mode)
        pattern, bound = patterns.irrefutable(place.type.element), patterns.bound
        source = place.spell(scope.labels_only()).at(Level.ATOM)
        if mode:
            method = "iter()" if mode == "&" else "iter_mut()"
            form = dice.pick((f"{mode}$0", f"$0.{method}", f"$0.{method}.enumerate()"))
            source = code(form, source)
            if form.endswith("enumerate()"):
                pattern = code("(_, $0)", pattern)
    return code(f"{target.label}: for $0 in $1 $2", pattern, source, _body(inside.inside(target).binding(bound)))


def for_yield(scope: Scope, type_: Array) -> Code:
    scope, length = scope.labels_only(), type_.length
    if scope.dice.chance(0.5):
        variable = Variable(scope.new_name(), U8)
        source = code(f"1u8..{length + 1}", rust=f"[{', '.join(f'{i + 1}u8' for i in range(length))}]")
    else:
        variable = Variable(scope.new_name(), scope.dice.pick([*scope.world.ints, tuple_of(U8, scope.world.ints[0])]))
        source = expressions.expression(scope, Want(array_of(variable.type, length))).at(Level.ATOM)
    element = expressions.expression(scope.binding([variable]), Want(type_.element))
    rust = (f"{{ let source = $0; let mut made = [$2; {length}]; let mut at = 0; while at < {length} "
            f"{{ let {variable.name} = source[at]; made[at] = $1; at += 1; }} made }}")
    filler = literal(scope.dice, Want(type_.element))
    return code(f"for {variable.name} in $0 yield $1", source, element, filler, rust=rust, level=Level.LOOSE)
