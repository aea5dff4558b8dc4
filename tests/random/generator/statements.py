"""Statements and blocks."""

from collections.abc import Callable
from dataclasses import replace

from . import branches, conditions, expressions, hiding, library, loops, places, pointers, scalars
from .code import Code, Level, code, declared_type, joined, removable
from .patterns import Patterns
from .scope import Passing, Scope, Variable, Want
from .types import UNIT, Array, Int, Slice, parts, slice_of, tuple_of

# A statement and the scope after it, or None where the form does not apply.
Made = tuple[Code, Scope] | None


def block(scope: Scope, count: int, tail: Callable[[Scope], Code]) -> Code:
    lines: list[Code] = []
    hider = hiding.over_variable(scope) if not scope.exhausted and scope.dice.chance(0.08) else None
    if hider:
        scope = scope.hiding(hider[1])
        lines += [] if scope.constant else [removable(code(f"show({hider[1].use});"))]
    for _ in range(count):
        if scope.exhausted:
            break
        scope.world.budget -= 1
        made = None
        while made is None:
            made = scope.dice.weighted(_FORMS)(scope)
        lines.append(removable(made[0]))
        scope = made[1]
    if hider:
        lines.insert(scope.dice.between(0, len(lines)), removable(hider[0]))
    return code("{\n$0$1\n}" if lines else "{ $0$1 }", joined("", lines), tail(scope), level=Level.BLOCK)


def _sized(scope: Scope, mutable: bool = False) -> list[places.Place]:
    return [place for place in places.visible(scope, mutable=mutable) if not isinstance(place.type, Slice)]


def effect(scope: Scope) -> Code:
    """An expression of type `()` that leaves a mark: an assignment or some output."""
    dice, targets = scope.dice, _sized(scope, mutable=True)
    if targets and (scope.constant or dice.chance(0.55)):
        made = (dice.chance(0.15) and pointers.write(scope) or dice.chance(0.3) and library.array_update(scope)
                or _assignment(scope, dice.pick(targets)))
    elif scope.constant:
        made = code("()")
    elif scope.world.statics and dice.chance(0.25):
        static = dice.pick(scope.world.statics)
        value = expressions.expression(scope, Want(static.type, True))
        made = code(f"unsafe {{ {scope.world.path(static.name)} = $0 }}", value)
    elif dice.chance(0.15):
        made = library.formatted(scope)
    elif _sized(scope) and dice.chance(0.7):
        made = code("show($0)", dice.pick(_sized(scope)[-4:]).spell(scope))
    else:
        made = code("show($0)", expressions.expression(scope, Want(scope.world.any_type())))
    made.type = UNIT
    return made


def _assignment(scope: Scope, place: places.Place) -> Code:
    if isinstance(place.type, Int) and scope.dice.chance(0.15):
        # Adding bits that are clear, or taking away bits that are set, cannot overflow.
        value = expressions.expression(scope, Want(place.type)).at(Level.BIT_AND)
        template = scope.dice.pick(("$0 += $1 & !$0", "$0 -= $1 & $0"))
        return code(template, place.spell(scope.without_budget()), value, level=Level.LOOSE)
    if parts(place.type) and scope.dice.chance(0.4):
        # A value built from the variable that it overwrites.
        scope = replace(scope, variables={place.variable.name: place.variable}, depth=max(scope.depth, 2))
    if isinstance(place.type, Int) and scope.dice.chance(0.5):
        operator, value = scalars.safe_right_operand(scope, place.type)
    else:
        operator, value = "", expressions.expression(scope, Want(place.type, True, place.wraps))
    return code(f"$0 {operator}= $1", place.spell(scope), value, level=Level.LOOSE)


def _effect(scope: Scope) -> Made:
    return code("$0;", effect(scope)), scope


def _let(scope: Scope) -> Made:
    dice = scope.dice
    declared = scope.world.declare(scope.new_name(), scope.world.any_type())
    annotated, mutable = declared.wraps or dice.chance(0.5), dice.chance(0.6)
    value = expressions.expression(scope, Want(declared.type, annotated, declared.wraps))
    text = f"let {'mut ' * mutable}{declared.name}{': $1' * annotated} = $0;"
    variable = Variable(declared.name, declared.type, mutable, wraps=declared.wraps)
    return code(text, value, declared_type(declared)), scope.binding([variable])


def _let_pattern(scope: Scope) -> Made:
    type_, patterns = conditions.scrutinee_type(scope), Patterns(scope)
    value = expressions.expression(scope, Want(type_))
    leaving = branches.jump(scope) if scope.dice.chance(0.5) else None
    if leaving:
        text = code("let $0 = $1 else { $2 };", patterns.refutable(type_).at(Level.ATOM), value.at(Level.ATOM), leaving)
    else:
        text = code("let $0 = $1;", patterns.irrefutable(type_), value)
    return text, scope.binding(patterns.bound)


def _late_let(scope: Scope) -> Made:
    declared = scope.world.declare(scope.world.fresh("v"), scope.world.any_type())
    name, test = declared.name, conditions.condition(scope.deeper())
    values = [expressions.expression(inner, Want.of(declared)) for inner in (scope.binding(test.bound), scope)]
    text = f"let {name}: $0;\nif $1 {{ {name} = $2; }} else {{ {name} = $3; }}"
    return code(text, declared_type(declared), test.text, *values), scope.binding([Variable(name, declared.type)])


def _destructuring_assignment(scope: Scope) -> Made:
    targets = _sized(scope, mutable=True)
    if not targets:
        return None
    first, second = scope.dice.pick(targets), scope.dice.pick(targets)
    value = expressions.expression(scope, Want(tuple_of(first.type, second.type)))
    return code("($0, $1) = $2;", first.spell(scope), second.spell(scope), value), scope


def _reference(scope: Scope) -> Made:
    """A reference to a place, to part of an array, or to whichever of two places a condition picks."""
    dice = scope.dice
    passing: Passing = dice.pick(("&", "&mut ", "&mut "))
    candidates = _sized(scope, mutable=passing == "&mut ")
    if not candidates:
        return None
    place = dice.pick(candidates)
    type_, value = place.type, place.borrow(scope, passing)
    after = scope.borrowing(place.variable.name, passing)
    if isinstance(type_, Array) and type_.length and not scope.constant and dice.chance(0.7):
        start = dice.between(0, type_.length - 1)
        value = code(f"{passing}$0[{start}..]", place.spell(scope).at(Level.ATOM))
        type_ = slice_of(type_.element, type_.length - start)
    elif dice.chance(0.5):
        other = dice.pick([candidate for candidate in candidates if candidate.type == type_])
        test = conditions.condition(scope.deeper(), avoid=list(scope.variables))
        value = code("if $0 then $1 else $2", test.text, value, other.borrow(scope, passing),
                     rust="if $0 { $1 } else { $2 }")
        after = after.borrowing(other.variable.name, passing)
    variable = Variable(scope.new_name(), type_, passing == "&mut ", indirect=True)
    return code(f"let {variable.name} = $0;", value), after.binding([variable])


def _choice(scope: Scope) -> Made:
    made = branches.choice(scope.deeper(), Want(UNIT, True))
    return code("$0" if made.level == Level.BLOCK else "$0;", made), scope


def _early_exit(scope: Scope) -> Made:
    if not scope.targets:
        return None
    test = conditions.condition(scope.deeper())
    leaving = branches.jump(scope.binding(test.bound))
    return (code("if $0 then $1;", test.text, leaving, rust="if $0 { $1 }"), scope) if leaving else None


def _loop(scope: Scope) -> Made:
    make = loops.while_loop if scope.constant or scope.dice.chance(0.5) else loops.for_loop
    return make(scope.deeper()), scope


_FORMS: list[tuple[float, Callable[[Scope], Made]]] = [
    (2, _effect), (3, _let), (1, _let_pattern), (0.5, _late_let), (0.4, _destructuring_assignment),
    (1, _reference), (0.7, lambda scope: pointers.reference(scope)), (3.5, _choice), (2, _early_exit), (1.4, _loop),
]
