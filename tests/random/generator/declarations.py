"""The few types that one program works with, and their declarations."""

from .code import Code, code, declared_type, joined, removable
from .modules import housed, new_home
from .scope import World
from .types import (BOOL, CHAR, FLOATS, STR, UNIT, Enum, Field, Record, Shape, Type, array_of, option_of, positional,
                    result_of, tuple_of, weight)

_DERIVE = "#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]\n"


def _part(world: World) -> Type:
    limit = 2 if world.small else 3
    return world.dice.pick([*world.ints, *(type_ for type_ in world.types if weight(type_) <= limit)])


def _fields(world: World, count: int) -> tuple[Field, ...]:
    named = world.dice.chance(0.5)
    return tuple(world.declare("xyz"[index] if named else str(index), _part(world)) for index in range(count))


def _spell(shape: Shape, visibility: str = "") -> Code:
    items = [code(visibility + (f"{field.name}: $0" if shape.named else "$0"), declared_type(field))
             for field in shape.fields]
    return code(shape.path + (" { $0 }" if shape.named else "($0)" if items else ""), joined(", ", items))


def _struct(world: World, visibility: str) -> tuple[Type, Code]:
    name = world.fresh("S")
    shape = Shape(name, _fields(world, world.dice.pick((0, 1, 2, 2, 2, 3, 3))))
    text = code(f"{_DERIVE}{visibility}struct $0{'' if shape.named else ';'}", _spell(shape, visibility))
    return Record(name, shape), text


def _enum(world: World, visibility: str) -> tuple[Type, Code]:
    dice, name = world.dice, world.fresh("E")
    shorthand = dice.pick((0, 0, 1, 2))
    variants = [Shape(path, positional(_part(world))) for path in "AB"[:shorthand]]
    if shorthand < 2:
        variants += [Shape(path, _fields(world, dice.between(0, 2))) for path in "CDF"[:dice.between(1, 3)]]
    patterns = ", ".join(f".{path}(v)" for path in "AB"[:shorthand])
    attribute = code(f"#[bind_shorthand({patterns})]\n" if shorthand else "", rust="")
    listed = joined(", ", [_spell(shape) for shape in variants])
    text = code(f"{_DERIVE}$0{visibility}enum {name} {{ $1 }}", attribute, listed)
    return Enum(name, tuple(variants), shorthand), text


def _fieldless_enum(world: World, visibility: str) -> tuple[Type, Code]:
    name = world.fresh("E")
    values = world.dice.shuffled((-40000, -129, -1, 0, 1, 2, 127, 255, 256, 70000))[:3]
    listed = ", ".join(f"{path} = {value}" for path, value in zip("ABC", values))
    text = code(f"{_DERIVE}#[repr(i32)]\n{visibility}enum {name} {{ {listed} }}")
    return Enum(name, tuple(Shape(path, ()) for path in "ABC")), text


def declare_types(world: World) -> list[Code]:
    """Fills `world.types`."""
    dice = world.dice
    rare = [CHAR, STR, UNIT, *(() if world.small else FLOATS)]
    world.types += [*world.ints, BOOL, *(type_ for type_ in rare if dice.chance(0.12)), option_of(world.ints[0])]
    declarations = []
    for _ in range(dice.between(2, 4)):
        if dice.chance(0.5):
            home = new_home(world)
            type_, text = dice.weighted([(4, _struct), (5, _enum), (1, _fieldless_enum)])(world, home.visibility)
            declarations.append(removable(housed(world, home, text, type_.name)))
        else:
            first, second = _part(world), _part(world)
            length = dice.pick((0, 1, 2, 2, 2, 3, 3, 3))
            type_ = dice.pick((tuple_of(first, second), array_of(first, length), array_of(first, length),
                               option_of(first), result_of(first, second), result_of(first, second)))
        world.types.append(type_)
    return declarations
