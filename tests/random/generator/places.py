"""Variables and the fields and elements inside them."""

from dataclasses import dataclass

from . import expressions
from .code import Code, Level, code
from .scope import Passing, Scope, Variable, Want
from .types import U8, Array, Record, Type


@dataclass(frozen=True)
class Place:
    """A path from a variable. Each step is a field's name or the length of an indexed array."""

    variable: Variable
    steps: tuple[str | int, ...]
    type: Type
    wraps: bool

    def spell(self, scope: Scope) -> Code:
        name = self.variable.name
        explicit = self.variable.indirect and (not self.steps or scope.dice.chance(0.2))
        text = code(f"*{name}", level=Level.PREFIX) if explicit else code(name)
        for step in self.steps:
            base = text.at(Level.ATOM)
            text = code(f"$0.{step}", base) if isinstance(step, str) else code("$0[$1]", base, index(scope, step))
        text.root = name
        return text

    def borrow(self, scope: Scope, passing: Passing) -> Code:
        return code(f"{passing}$0", self.spell(scope), level=Level.PREFIX, root=self.variable.name)


def index(scope: Scope, length: int) -> Code:
    if scope.exhausted or scope.dice.chance(0.4):
        return code(str(scope.dice.between(0, length - 1)))
    value = expressions.expression(scope.deeper(), Want(U8))
    return code(f"($0 % {length}) as usize", value.at(Level.PRODUCT))


def _within(place: Place) -> list[Place]:
    inner = []
    if isinstance(place.type, Record):
        inner = [Place(place.variable, (*place.steps, f.name), f.type, f.wraps) for f in place.type.shape.fields]
    elif isinstance(place.type, Array) and place.type.length:
        inner = [Place(place.variable, (*place.steps, place.type.length), place.type.element, False)]
    return [place, *(deeper for part in inner for deeper in _within(part))]


def visible(scope: Scope, type_: Type | None = None, mutable: bool = False) -> list[Place]:
    roots = [Place(v, (), v.type, v.wraps) for v in scope.variables.values() if v.mutable or not mutable]
    return [place for root in roots for place in _within(root) if type_ is None or place.type == type_]
