"""Moves an item into nested modules, and imports it again so that its bare name still works everywhere.

Every module starts with `use super::*`, so a path that is good at the top of the program is good in all of them.
"""

from dataclasses import dataclass

from .code import Code, code
from .scope import World


@dataclass(frozen=True)
class Home:
    """The modules around an item, outermost first, and the item's visibility."""

    modules: tuple[str, ...] = ()
    visibility: str = ""


def new_home(world: World) -> Home:
    """Also makes it the place from which `World.path` spells names."""
    dice = world.dice
    world.nesting = dice.pick((0, 0, 0, 1, 1, 2))
    if not world.nesting:
        return Home()
    narrowest = "pub(super) " if world.nesting == 1 else f"pub(in crate::{world.name}) "
    return Home(tuple(world.fresh("m") for _ in range(world.nesting)), dice.pick(("pub ", "pub(crate) ", narrowest)))


def _decoy(world: World, name: str, may_be_public: bool) -> str:
    """A glob import of another item with this name, which must lose: it is private, or a plain import hides it."""
    module, visibility = world.fresh("m"), "pub " * (may_be_public and world.dice.chance(0.7))
    item = f"struct {name};" if name[0] in "SE" else f"const {name}: () = ();"
    return f"\nmod {module} {{ {visibility}{item} }}\nuse {module}::*;"


def housed(world: World, home: Home, item: Code, name: str | None) -> Code:
    """`name` is None for an `impl`, which needs no import."""
    dice = world.dice
    world.nesting = 0
    for depth, module in reversed(list(enumerate(home.modules))):
        visibility = dice.pick(("pub ", "pub(super) ")) if depth else ""
        item = code(f"{visibility}mod {module} {{\nuse super::*;\n$0\n}}", item)
    if name is None:
        return item
    paths = world.paths[name] = [name]
    imports, by_glob = "", False
    if home.modules:
        inside = dice.pick(("", "self::", f"crate::{world.name}::", f"super::{world.name}::")) + "::".join(home.modules)
        paths.append("::".join((*home.modules, name)))
        alias, relay = world.fresh(name[0]), world.fresh("m")
        imports, reached_as = dice.pick((
            (f"use {inside}::{name};", name),
            (f"use {inside}::*;", name),
            (f"use {inside}::{{self as {relay}, {name}}};", f"{relay}::{name}"),
            (f"use {inside}::{{{name} as {alias}, *}};", alias),
            (f"mod {relay} {{ pub(super) use super::{paths[1]} as {alias}; }}\nuse {relay}::{alias} as {name};",
             f"{relay}::{alias}"),
        ))
        paths.append(reached_as)
        by_glob = "*" in imports
    decoy = _decoy(world, name, not by_glob) if dice.chance(0.2) else ""
    return code(f"$0\n{imports}{decoy}", item)
