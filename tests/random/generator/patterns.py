"""Patterns, and the variables that they bind."""

from collections.abc import Callable, Collection, Sequence

from .code import Code, Level, code, joined
from .literals import CHARS, STRINGS, construct, constructor_path, edge_value, field_item, pick_shape
from .scope import Passing, Scope, Variable
from .types import BOOL, CHAR, STR, Array, Enum, Int, Shape, Slice, Type, array_of, holds, shapes

_WILDCARD = "_"


class Patterns:
    """Makes one pattern. `mode` is how the value is matched: directly or through a reference."""

    def __init__(self, scope: Scope, mode: Passing = "", avoid: Collection[str] = (), mutable: bool = True) -> None:
        self.bound: list[Variable] = []
        self._scope, self._dice = scope, scope.dice
        self._mode, self._avoid, self._mutable = mode, avoid, mutable

    def irrefutable(self, type_: Type) -> Code:
        if not isinstance(type_, (Enum, Slice)) and self._dice.chance(0.4):
            if isinstance(type_, Array):
                return self._array(type_, lambda _, part: self.irrefutable(part))
            if shapes(type_):
                return self.variant(type_, shapes(type_)[0])
        return code(_WILDCARD) if isinstance(type_, Slice) or self._dice.chance(0.25) else self._name(type_)

    def variant(self, type_: Type, shape: Shape) -> Code:
        """Matches every value of one variant."""
        return self._shape(type_, shape, lambda _, part: self.irrefutable(part))

    def refutable(self, type_: Type) -> Code:
        if not isinstance(type_, Slice):
            if self._dice.chance(0.15):
                return self._alternatives(type_)
            if not self._mode and self._dice.chance(0.12):
                return code("$0 @ $1", self._name(type_), self._test(type_).at(Level.ATOM))
        return self._structure(
            type_, lambda _, part: self.refutable(part) if self._dice.chance(0.35) else self.irrefutable(part))

    def binding_only(self, type_: Type, variable: Variable) -> Code:
        """Binds `variable`, somewhere inside the value, and nothing else."""
        if type_ == variable.type:
            return code(variable.name)
        if isinstance(type_, Array):
            chosen = self._dice.between(0, type_.length - 1)
            items = [self.binding_only(type_.element, variable) if index == chosen else self._filler(type_.element)
                     for index in range(type_.length)]
            return code("[$0]", joined(", ", items))
        shape, chosen = self._dice.pick([(shape, index) for shape in shapes(type_)
                                         for index, field in enumerate(shape.fields)
                                         if holds(field.type, variable.type)])
        return self._shape(type_, shape, lambda index, part:
                           self.binding_only(part, variable) if index == chosen else self._filler(part))

    def _new_variable(self, type_: Type, may_be_mutable: bool) -> Variable:
        name = self._scope.new_name([*self._avoid, *(variable.name for variable in self.bound)])
        mutable = self._mode == "&mut " if self._mode else may_be_mutable and self._dice.chance(0.3)
        self.bound.append(Variable(name, type_, mutable, indirect=bool(self._mode)))
        return self.bound[-1]

    def _name(self, type_: Type) -> Code:
        variable = self._new_variable(type_, self._mutable)
        return code(f"mut {variable.name}" if variable.mutable and not variable.indirect else variable.name)

    def _alternatives(self, type_: Type) -> Code:
        inner = [part for part in self._scope.world.types if part != type_ and holds(type_, part)]
        if inner and self._dice.chance(0.7):
            variable = self._new_variable(self._dice.pick(inner), False)
            sides = [self.binding_only(type_, variable) for _ in range(2)]
        else:
            sides = [self._test(type_) for _ in range(self._dice.between(2, 3))]
        return code("$0", joined(" | ", sides), level=Level.OR)

    def _filler(self, type_: Type) -> Code:
        return self._test(type_) if self._dice.chance(0.25) else code(_WILDCARD)

    def _test(self, type_: Type) -> Code:
        return self._structure(type_, lambda _, part: self._filler(part))

    def _structure(self, type_: Type, part: Callable[[int, Type], Code]) -> Code:
        if isinstance(type_, Array):
            return self._array(type_, part)
        if shapes(type_):
            return self._shape(type_, pick_shape(self._dice, type_), part)
        return code(self._scalar(type_))

    def _scalar(self, type_: Type) -> str:
        dice = self._dice
        if isinstance(type_, Int):
            low, high = sorted(edge_value(dice, type_) for _ in range(2))
            forms = [f"{low}", f"{high}", f"{low}..={high}", f"(..={high})", f"({low}..)"]
            forms += [f"{low}..{high}"] if low < high else []
            world = self._scope.world
            constants = [world.path(constant.name) for constant in world.constants if constant.type == type_]
            return dice.pick(forms if self._mode else forms + constants)
        if type_ == CHAR:
            first = dice.between(0, len(CHARS) - 1)
            return CHARS[first] + (f"..={dice.pick(CHARS[first:])}" if dice.chance(0.5) else "")
        if type_ == STR and not self._scope.constant and not self._mode:
            return dice.pick(STRINGS)
        return dice.pick(("true", "false")) if type_ == BOOL else _WILDCARD

    def _shape(self, type_: Type, shape: Shape, part: Callable[[int, Type], Code]) -> Code:
        items = [part(index, field.type) for index, field in enumerate(shape.fields)]
        if shape.named:
            kept = [field_item(shape, field.name, item)
                    for field, item in zip(shape.fields, items) if item.wye != _WILDCARD]
            items = self._dice.shuffled(kept) + [code("..")] * (len(kept) < len(items))
        elif len(items) > 1:
            items = self._with_rest(items)
        return code("$0", construct(constructor_path(type_, shape, True, self._dice.chance(0.5)), shape, items))

    def _with_rest(self, items: Sequence[Code]) -> list[Code]:
        blanks = [index for index, item in enumerate(items) if item.wye == _WILDCARD]
        rest = self._dice.pick(blanks) if blanks and self._dice.chance(0.5) else None
        return [code("..") if index == rest else item for index, item in enumerate(items)]

    def _array(self, type_: Array, part: Callable[[int, Type], Code]) -> Code:
        sliced = isinstance(type_, Slice)
        count = self._dice.between(0, type_.length + sliced)
        items = [part(index, type_.element) for index in range(count)]
        if self._dice.chance(0.6) or (count < type_.length and not sliced):
            rest = code("..")
            if not sliced and any(variable.name == item.wye for variable in self.bound for item in items):
                rest = code("$0 @ ..", self._name(array_of(type_.element, type_.length - count)))
            items.insert(self._dice.between(0, count), rest)
        return code("[$0]", joined(", ", items))
