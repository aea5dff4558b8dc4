"""What generated code may use at one point of a program."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Literal, TypeVar

from .dice import Dice
from .types import Field, Int, Type, can_wrap

Passing = Literal["", "&", "&mut "]
AnyType = TypeVar("AnyType", bound=Type)


class Machine(IntEnum):
    """Where a program must run. Each has the lacks of those before it."""

    HOST = 0
    SMALL = 1  # no floats or 64-bit integers, and any width of usize
    MCS51 = 2  # little stack, and a pointer also says which memory it is for, which a usize cannot


@dataclass(frozen=True)
class Variable:
    """With `indirect`, the name is a reference, and `type` and `mutable` describe what it refers to."""

    name: str
    type: Type
    mutable: bool = False
    indirect: bool = False
    wraps: bool = False


@dataclass(frozen=True)
class Item:
    """A constant, static or function of a block. `use` is the expression for its value."""

    name: str
    type: Type
    use: str


@dataclass(frozen=True)
class Function:
    name: str
    parameters: tuple[tuple[Passing, Field], ...]
    result: Field
    constant: bool
    method: bool


@dataclass(frozen=True)
class Want:
    """The value to make. `known`: the context tells the compiler its type. `wraps`: a payload will do."""

    type: Type
    known: bool = False
    wraps: bool = False

    @staticmethod
    def of(declared: Field | Variable) -> Want:
        return Want(declared.type, True, declared.wraps)


@dataclass(frozen=True)
class Target:
    """Something that `break` can leave."""

    label: str
    value: Want | None
    loop: bool


@dataclass
class World:
    """What is shared by the whole of one program."""

    dice: Dice
    name: str  # of the program's module
    ints: list[Int]  # the few that this program favours
    all_ints: list[Int]  # all that the target has
    machine: Machine
    wrapping: bool  # built with `--overflow=wrap`
    types: list[Type] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)
    constants: list[Field] = field(default_factory=list)
    statics: list[Field] = field(default_factory=list)
    paths: dict[str, list[str]] = field(default_factory=dict)  # to each item, from the program's module
    nesting: int = 0  # modules between that one and the item at hand
    budget: int = 0  # compound expressions and statements left for the item at hand
    calls: set[str] = field(default_factory=set)  # that the function at hand makes
    stacks: dict[str, int] = field(default_factory=dict)  # each function's footprint, with its deepest call
    serial: int = 0

    @property
    def small(self) -> bool:
        return self.machine >= Machine.SMALL

    @property
    def has_flat_memory(self) -> bool:
        return self.machine < Machine.MCS51

    def fresh(self, prefix: str) -> str:
        self.serial += 1
        return f"{prefix}{self.serial}"

    def path(self, name: str) -> str:
        starts = ("self::", f"crate::{self.name}::", "super::" * self.nesting)
        return (self.dice.pick(starts) if self.dice.chance(0.3) else "") + self.dice.pick(self.paths[name])

    def any_type(self) -> Type:
        return self.dice.pick(self.ints) if self.dice.chance(0.35) else self.dice.pick(self.types)

    def declare(self, name: str, type_: Type) -> Field:
        return Field(name, type_, can_wrap(type_) and self.dice.chance(0.6))


@dataclass(frozen=True)
class Scope:
    world: World
    depth: int
    variables: Mapping[str, Variable] = field(default_factory=dict)
    items: tuple[Item, ...] = ()
    result: Want | None = None
    targets: tuple[Target, ...] = ()
    plain_target: Target | None = None  # what a `break` with no label means
    constant: bool = False  # only what a `const fn` may do

    @property
    def dice(self) -> Dice:
        return self.world.dice

    @property
    def exhausted(self) -> bool:
        return self.depth <= 0 or self.world.budget <= 0

    def deeper(self) -> Scope:
        self.world.budget -= 1
        return replace(self, depth=self.depth - 1)

    def without_budget(self) -> Scope:
        """For code that is spelled twice, and so may have no effects."""
        return replace(self, depth=0)

    def hiding(self, item: Item) -> Scope:
        variables = {name: variable for name, variable in self.variables.items() if name != item.name}
        return replace(self, variables=variables, items=(*self.items, item))

    def binding(self, variables: Iterable[Variable]) -> Scope:
        return replace(self, variables={**self.variables, **{variable.name: variable for variable in variables}})

    def borrowing(self, name: str | None, passing: Passing) -> Scope:
        """The scope while `name` is borrowed, which keeps the program within rustc's borrow rules."""
        if name is None or name not in self.variables or not passing:
            return self
        if passing == "&":
            return self.binding([replace(self.variables[name], mutable=False)])
        return replace(self, variables={key: value for key, value in self.variables.items() if key != name})

    def inside(self, target: Target) -> Scope:
        return replace(self, targets=(*self.targets, target), plain_target=target if target.loop else self.plain_target)

    def labels_only(self) -> Scope:
        return replace(self, plain_target=None)

    def at_compile_time(self) -> Scope:
        return Scope(self.world, min(self.depth, 2), constant=True)

    def pick_type(self, types: Sequence[AnyType]) -> AnyType:
        """Favours the type of a variable, since a test on a literal has only one outcome."""
        at_hand = [type_ for type_ in types if any(variable.type == type_ for variable in self.variables.values())]
        return self.dice.pick(at_hand if at_hand and self.dice.chance(0.7) else types)

    def new_name(self, avoid: Collection[str] = ()) -> str:
        """A name for a binding, which often shadows another."""
        visible = [name for name in self.variables if name not in avoid and name != "self"]
        return self.dice.pick(visible) if visible and self.dice.chance(0.3) else self.world.fresh("v")
