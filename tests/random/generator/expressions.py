"""An expression of any wanted type."""

from collections.abc import Callable

from . import branches, hiding, library, loops, places, pointers, scalars, statements
from .code import Code, Level, code, joined
from .literals import construct, constructor_path, field_item, literal, pick_shape
from .scope import Function, Scope, Want
from .types import BOOL, Array, Fallible, Int, Record, array_of, option_of, result_of, shapes

# A form gives None where it does not apply.
Form = Callable[[Scope, Want], Code | None]


def expression(scope: Scope, want: Want) -> Code:
    made = None
    if want.wraps and scope.dice.chance(0.4):
        assert isinstance(want.type, Fallible)
        payload = expression(scope, Want(want.type.payload(), isinstance(want.type.payload(), Int)))
        made = code("$0", payload, rust=f"{want.type.variants[0].path}($0)", level=payload.level)
    elif not scope.exhausted and scope.dice.chance(0.35 + 0.15 * scope.depth):
        inner = scope.deeper()
        while made is None:
            made = scope.dice.weighted(_FORMS)(inner, want)
    made = made or _leaf(scope, want)
    made.type = want.type
    return made


def _leaf(scope: Scope, want: Want) -> Code:
    dice, world = scope.dice, scope.world
    candidates = places.visible(scope, want.type)
    named = [code(world.path(constant.name)) for constant in world.constants if constant.type == want.type]
    named += [code(item.use) for item in scope.items if item.type == want.type]
    if not scope.constant:
        named += [code(f"unsafe {{ {world.path(static.name)} }}", level=Level.BLOCK)
                  for static in world.statics if static.type == want.type]
    if named and dice.chance(0.2):
        return dice.pick(named)
    traced = not scope.constant and dice.chance(0.15)
    if candidates and dice.chance(0.8):
        leaf = dice.pick(candidates).spell(scope)
    else:
        leaf = literal(dice, Want(want.type, want.known and not traced))
    return _trace(scope, leaf) if traced else leaf


def _trace(scope: Scope, value: Code) -> Code:
    return code(f"trace({scope.dice.between(0, 99)}, $0)", value)


def _traced(scope: Scope, want: Want) -> Code | None:
    return None if scope.constant else _trace(scope, expression(scope, Want(want.type)))


def _block(scope: Scope, want: Want) -> Code:
    return statements.block(scope, 1, lambda inner: expression(inner, want))


def _overwriting(scope: Scope, want: Want) -> Code | None:
    """Changes a variable of the wanted type, which a neighbouring operand may have read or be about to."""
    candidates = places.visible(scope, want.type, mutable=True)
    if not candidates:
        return None
    place = scope.dice.pick(candidates)
    if not scope.constant and scope.dice.chance(0.4):
        value = expression(scope.borrowing(place.variable.name, "&mut "), Want(want.type))
        return code("core::mem::replace($0, $1)", place.borrow(scope, "&mut "), value)
    value = expression(scope, Want(want.type, True))
    return code("{ $0 = $1; $2 }", place.spell(scope), value, _leaf(scope, want), level=Level.BLOCK)


def _aggregate(scope: Scope, want: Want) -> Code | None:
    dice, type_ = scope.dice, want.type
    if isinstance(type_, Array):
        element = Want(type_.element, want.known)
        if type_.length and dice.chance(0.25):
            return loops.for_yield(scope, type_)
        if type_.length == 0 or dice.chance(0.2):
            return code(f"[$0; {type_.length}]", expression(scope, element))
        return code("[$0]", joined(", ", [expression(scope, element) for _ in range(type_.length)]))
    if not shapes(type_):
        return None
    shape = pick_shape(dice, type_)
    fields = dice.shuffled(shape.fields) if shape.named else list(shape.fields)
    based = shape.named and isinstance(type_, Record) and dice.chance(0.3)
    known = want.known or bool(shape.path)
    items = [field_item(shape, field.name, expression(scope, Want(field.type, known, field.wraps)))
             for field in fields[based:]]
    if based:
        items.append(code("..$0", expression(scope, Want(type_)).at(Level.ATOM)))
    return construct(constructor_path(type_, shape, want.known, dice.chance(0.5)), shape, items)


def _projection(scope: Scope, want: Want) -> Code | None:
    """A field or an element of a value that may be a temporary."""
    fields = [(type_, field.name) for type_ in scope.world.types if isinstance(type_, Record)
              for field in type_.shape.fields if field.type == want.type]
    if fields and scope.dice.chance(0.7):
        record, name = scope.dice.pick(fields)
        base = expression(scope, Want(record)).at(Level.ATOM)
        return code(f"$0.{name}", base, root=base.root)
    if isinstance(want.type, Array):
        return None
    base = expression(scope, Want(array_of(want.type, 2))).at(Level.ATOM)
    return code("$0[$1]", base, places.index(scope, 2), root=base.root)


def _propagation(scope: Scope, want: Want) -> Code | None:
    result = scope.result.type if scope.result else None
    if scope.constant or not isinstance(result, Fallible):
        return None
    carrier = option_of(want.type) if result.shorthand == 1 else result_of(want.type, result.payload(1))
    value = expression(scope, Want(carrier)).at(Level.ATOM)
    # At the end of a condition's operand, a `?` would be the shorthand.
    return code("$0? == true", value, level=Level.COMPARE) if want.type == BOOL else code("$0?", value)


def call(scope: Scope, function: Function) -> Code | None:
    arguments = []
    for position, (passing, parameter) in enumerate(function.parameters):
        receiver = function.method and position == 0
        if passing == "&mut ":
            candidates = places.visible(scope, parameter.type, mutable=True)
            if not candidates:
                return None
            argument = scope.dice.pick(candidates).spell(scope)
        else:
            argument = expression(scope, Want(parameter.type) if passing or receiver else Want.of(parameter))
        scope = scope.borrowing(argument.root, passing)
        arguments.append(code(f"{passing}$0", argument.at(Level.PREFIX)) if passing and not receiver else argument)
    scope.world.calls.add(function.name)
    if function.method:
        return code(f"$0.{function.name}($1)", arguments[0].at(Level.ATOM), joined(", ", arguments[1:]))
    return code(f"{scope.world.path(function.name)}($0)", joined(", ", arguments))


def _call(scope: Scope, want: Want) -> Code | None:
    functions = [function for function in scope.world.functions
                 if function.result.type == want.type and (function.constant or not scope.constant)]
    return call(scope, scope.dice.pick(functions)) if functions else None


_FORMS: list[tuple[float, Form]] = [
    (5, lambda scope, want: branches.choice(scope, want)),
    (9, lambda scope, want: scalars.operation(scope, want.type)),
    (0.4, lambda scope, want: loops.loop_with_value(scope, want)),
    (6, _aggregate), (6, _call), (2, _overwriting), (1, _block), (0.7, _traced), (0.9, _projection),
    (1.5, _propagation), (1.8, lambda scope, want: library.method_call(scope, want)),
    (1.5, lambda scope, want: pointers.read(scope, want)),
    (0.8, lambda scope, want: pointers.beside_its_copy(scope, want)),
    (0.25, lambda scope, want: hiding.over_generics(scope, want)),
]
