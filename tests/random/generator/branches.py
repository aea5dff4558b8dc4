"""Everything that chooses or leaves: each form of `if`, `match`, labelled blocks and jumps."""

from collections.abc import Callable

from . import conditions, expressions, places, statements
from .code import Code, Level, code, joined, removable
from .literals import edge_value
from .patterns import Patterns
from .scope import Passing, Scope, Target, Variable, Want
from .types import UNIT, Enum, Int, Slice, Type

_JUMP_CHANCE = 0.15


def jump(scope: Scope) -> Code | None:
    """`return`, `break` or `continue`, if there is anywhere to go."""
    dice = scope.dice
    if scope.targets and dice.chance(0.8):
        target = dice.pick(scope.targets)
        word = "continue" if target.loop and dice.chance(0.4) else "break"
        rust = f"{word} {target.label}"
        wye = word if target is scope.plain_target and dice.chance(0.7) else rust
        if word == "continue" or target.value is None:
            return code(wye, rust=rust, level=Level.LOOSE)
        value = expressions.expression(scope.deeper(), target.value).at(Level.OR)
        return code(f"{wye} $0", value, rust=f"{rust} $0", level=Level.LOOSE)
    if scope.result is None:
        return None
    return code("return $0", expressions.expression(scope.deeper(), scope.result), level=Level.LOOSE)


def _outcome(scope: Scope, want: Want, may_leave: bool) -> Code:
    """What one branch gives. One branch of every choice may not leave, so that the choice has its type."""
    leaving = jump(scope) if may_leave and scope.dice.chance(_JUMP_CHANCE) else None
    if leaving and scope.dice.chance(0.2):
        # Leave from the middle of an expression, after one operand has run and before another.
        around = [expressions.expression(scope.deeper(), Want(scope.world.any_type())) for _ in range(2)]
        return code("{ ($0, $1, $2); unreachable!() }", around[0], leaving, around[1], level=Level.BLOCK)
    if leaving:
        return leaving
    return statements.effect(scope) if want.type == UNIT else expressions.expression(scope, want)


def _block(scope: Scope, want: Want, may_leave: bool) -> Code:
    return statements.block(scope, scope.dice.between(0, 1 + (want.type == UNIT)),
                            lambda inner: _outcome(inner, want, may_leave))


def _clause_head(scope: Scope) -> tuple[Code, list[Variable]]:
    constant = scope.dice.chance(0.12)
    test = conditions.condition(scope.at_compile_time() if constant else scope)
    return code("const if $0" if constant else "if $0", test.text, rust="if $0"), list(test.bound)


def _else(scope: Scope, ladder: Code) -> Code:
    """`else` and the rest of a ladder, at times as `elseif`."""
    head = ladder.children[0]
    if head.wye.startswith("if ") and scope.dice.chance(0.4):
        return code(" else$0", ladder, rust=" else { $0 }")
    return code(" else $0", ladder, rust=" else { $0 }")


def then_if(scope: Scope, want: Want, may_leave: bool = False) -> Code:
    head, bound = _clause_head(scope)
    first_stays = not may_leave and scope.dice.chance(0.5)
    chosen = _outcome(scope.binding(bound), want, not first_stays)
    may_leave = may_leave or first_stays
    if want.type == UNIT and scope.dice.chance(0.4):
        rest = code("")
    elif not scope.exhausted and scope.dice.chance(0.3):
        rest = _else(scope, then_if(scope.deeper(), want, may_leave))
    else:
        rest = code(" else $0", _outcome(scope, want, may_leave), rust=" else { $0 }")
    if rest.wye and " then " in chosen.render("wye"):
        # An `if` at its end would take the `else`.
        chosen = code("($0)", chosen, rust="$0")
    return code("$0 then $1$2", head, chosen, rest, rust="$0 { $1 }$2", level=Level.LOOSE)


def block_if(scope: Scope, want: Want, label: Target | None = None, may_leave: bool = False) -> Code:
    """A ladder of blocks. Its branches, but not its conditions, may break to `label`."""
    inside = scope.inside(label) if label else scope
    if scope.dice.chance(0.2):
        return _result_if(scope, inside, want, may_leave)
    head, bound = _clause_head(scope)
    first_stays = not may_leave and scope.dice.chance(0.5)
    chosen = _block(inside.binding(bound), want, not first_stays)
    may_leave = may_leave or first_stays
    if want.type == UNIT and scope.dice.chance(0.4):
        rest = code("")
    elif not scope.exhausted and scope.dice.chance(0.35):
        rest = _else(scope, block_if(scope.deeper(), want, label, may_leave))
    else:
        rest = code(" else $0", _block(inside, want, may_leave))
    return code("$0 $1$2", head, chosen, rest, level=Level.BLOCK)


def _result_if(scope: Scope, inside: Scope, want: Want, may_leave: bool) -> Code:
    name = scope.new_name()
    carriers = [type_ for type_ in scope.world.types if isinstance(type_, Enum) and type_.shorthand == 2]
    if carriers and scope.dice.chance(0.7):
        carrier = scope.pick_type(carriers)
        test = conditions.shorthand(scope, carrier)
        failure, pattern = Variable(name, carrier.payload(1)), f"{conditions.variant_path(carrier, 1)}({name})"
    else:
        failure, pattern = Variable(name, conditions.scrutinee_type(scope)), name
        test = conditions.let_operand(scope, failure.type)
    head = code("if $0", test.condition.text, test.value, test.pattern, rust="match $1 { $2 =>")
    chosen = _block(inside.binding(test.condition.bound), want, may_leave)
    other = _block(inside.binding([failure]), want, True)
    return code(f"$0 $1 else ({name}) $2", head, chosen, other, rust=f"$0 $1 {pattern} => $2 }}", level=Level.BLOCK)


def labelled(scope: Scope, want: Want) -> Code:
    """A labelled `if` or block."""
    want = Want(want.type, want.known)
    target = Target(scope.world.fresh("'b"), None if want.type == UNIT else want, loop=False)
    if scope.dice.chance(0.7):
        body = block_if(scope, want, target)
        if body.children[0].wye.startswith("if "):
            return code(f"{target.label}: $0", body, rust=f"{target.label}: {{ $0 }}", level=Level.LOOSE)
        return code(f"{target.label}: {{ $0 }}", body, level=Level.LOOSE)
    body = statements.block(scope.inside(target), 2, lambda inner: _outcome(inner, want, False))
    return code(f"{target.label}: $0", body, level=Level.LOOSE)


def _scrutinee(scope: Scope) -> tuple[Code, Type, Passing]:
    mode: Passing = scope.dice.pick(("", "", "", "&", "&mut "))
    candidates = places.visible(scope, mutable=mode == "&mut ")
    if mode and candidates:
        slices = [place for place in candidates if isinstance(place.type, Slice)]
        place = scope.dice.pick(slices or candidates)
        return place.borrow(scope, mode), place.type, mode
    type_ = conditions.scrutinee_type(scope)
    return expressions.expression(scope, Want(type_)).at(Level.BLOCK), type_, ""


def _covering(scope: Scope, type_: Type) -> list[Callable[[Patterns], Code]]:
    """The last arms of a `match`, which between them miss nothing."""
    def variant(index: int) -> Callable[[Patterns], Code]:
        assert isinstance(type_, Enum)
        shape = type_.variants[index]
        return lambda patterns: patterns.variant(type_, shape)

    if isinstance(type_, Enum) and scope.dice.chance(0.6):
        return [variant(index) for index in scope.dice.shuffled(range(len(type_.variants)))]
    if isinstance(type_, Int) and scope.dice.chance(0.3):
        middle, high = min(edge_value(scope.dice, type_), type_.high - 1), type_.high
        return [lambda _: code(f"{type_}::MIN..={middle}"), lambda _: code(f"{middle + 1}..={high}")]
    return [lambda patterns: patterns.irrefutable(type_)]


def match(scope: Scope, want: Want) -> Code:
    value, type_, mode = _scrutinee(scope)
    inside = scope.borrowing(value.root, mode)
    arms = []
    for _ in range(scope.dice.between(0, 3)):
        patterns = Patterns(inside, mode)
        pattern, guard = patterns.refutable(type_), code("")
        arm_scope = inside.binding(patterns.bound)
        if scope.dice.chance(0.45):
            guard_scope = arm_scope
            for name in (value.root, *(variable.name for variable in patterns.bound)):
                guard_scope = guard_scope.borrowing(name, "&")
            test = conditions.condition(guard_scope)
            guard, arm_scope = code(" if $0", test.text), arm_scope.binding(test.bound)
        arms.append(removable(code("$0$1 => $2,", pattern, guard, _outcome(arm_scope, want, True))))
    for index, cover in enumerate(_covering(scope, type_)):
        patterns = Patterns(inside, mode)
        pattern = cover(patterns)
        arms.append(code("$0 => $1,\n", pattern, _outcome(inside.binding(patterns.bound), want, index > 0)))
    return code("match $0 {\n$1}", value, joined("", arms), level=Level.BLOCK)


def choice(scope: Scope, want: Want) -> Code:
    forms: list[tuple[float, Callable[[Scope, Want], Code]]] = [
        (3, then_if), (3, block_if), (1.2, labelled), (2.5, match)]
    return scope.dice.weighted(forms)(scope, want)
