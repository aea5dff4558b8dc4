"""Items and imports that hide, in the whole of their block, a variable or a generic parameter from outside it."""

from . import expressions
from .code import Code, Level, code, joined, removable
from .literals import literal
from .scope import Item, Scope, Want
from .types import U8, Slice, Type, weight


def _declare(scope: Scope, name: str, type_: Type) -> tuple[Code, Item]:
    dice, world = scope.dice, scope.world
    forms = [("const {0}: {1} = $0;", "{0}"), ("const fn {0}() -> {1} {{ $0 }}", "{0}()")]
    forms += [] if scope.constant else [("static {0}: {1} = $0;", "{0}")]
    declaration, use = dice.pick(forms)
    module, other = world.fresh("m"), world.fresh("i")
    inside = f"mod {module} {{\nuse super::*;\npub "
    text = dice.pick((
        declaration.format(name, type_),
        declaration.format(name, type_),
        f"{inside}{declaration.format(name, type_)}\n}}\nuse {module}::{dice.pick((name, '*'))};",
        f"use {module}::{other} as {name};\n{inside}{declaration.format(other, type_)}\n}}",
    ))
    return code(text, literal(dice, Want(type_, True))), Item(name, type_, use.format(name))


def over_variable(scope: Scope) -> tuple[Code, Item] | None:
    """An item with the name of a variable, and with its type, so that a mix-up still compiles."""
    variables = [variable for variable in scope.variables.values()
                 if variable.name != "self" and not isinstance(variable.type, Slice) and weight(variable.type) < 5]
    if not variables:
        return None
    variable = scope.dice.pick(variables)
    return _declare(scope, variable.name, variable.type)


def over_generics(scope: Scope, want: Want) -> Code | None:
    """Passes a value through a generic function whose blocks hide its parameters."""
    if scope.constant:
        return None
    dice, world = scope.dice, scope.world
    function, type_name, number = world.fresh("g"), world.fresh("T"), world.fresh("N")
    declaration, item = _declare(scope, number, U8)
    other = dice.pick(world.ints)
    retyped = dice.pick((f"type {type_name} = {other};", f"use core::ffi::c_short as {type_name};",
                         f"#[repr(transparent)] struct {type_name}({other});"))
    blocks = [code(f"{{\nshow({item.use});\n$0\n}}", declaration), code(f"show({number});"),
              code(f"{{\n{retyped}\nshow(core::mem::size_of::<{type_name}>());\n}}")]
    if dice.chance(0.3):
        blocks[0] = code(f"$0\nshow({item.use});", declaration)
        del blocks[1]
    head = f"fn {function}<{type_name}, const {number}: u8>(value: {type_name}) -> {type_name}"
    call = f"{function}::<{want.type}, {dice.between(0, 255)}>($1)"
    return code(f"{{\n{head} {{\n$0value\n}}\n{call}\n}}", joined("", [removable(b) for b in dice.shuffled(blocks)]),
                expressions.expression(scope, Want(want.type)), level=Level.BLOCK)
