"""The types of generated programs. All of them are Copy."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Type:
    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Int(Type):
    bits: int
    signed: bool

    @property
    def low(self) -> int:
        return -(1 << self.bits - 1) if self.signed else 0

    @property
    def high(self) -> int:
        return self.low + (1 << self.bits) - 1


@dataclass(frozen=True)
class Field:
    """A field, a parameter or a result. One that `wraps` is declared as `?T` or `E!T`."""

    name: str
    type: Type
    wraps: bool = False


@dataclass(frozen=True)
class Shape:
    """A way to build a value from fields: a tuple (whose path is empty), a struct or a variant."""

    path: str
    fields: tuple[Field, ...]

    @property
    def named(self) -> bool:
        return bool(self.fields) and not self.fields[0].name.isdigit()


@dataclass(frozen=True)
class Record(Type):
    shape: Shape


@dataclass(frozen=True)
class Enum(Type):
    """`shorthand` counts the leading variants that `#[bind_shorthand]` names."""

    variants: tuple[Shape, ...]
    shorthand: int = 0

    def payload(self, variant: int = 0) -> Type:
        return self.variants[variant].fields[0].type


@dataclass(frozen=True)
class Fallible(Enum):
    """Option or Result."""


@dataclass(frozen=True)
class Array(Type):
    element: Type
    length: int


@dataclass(frozen=True)
class Slice(Array):
    """Only ever behind a reference. The generator knows its length; the program does not."""


INTS = {
    f"{letter}{bits}": Int(f"{letter}{bits}", bits, letter == "i") for bits in (8, 16, 32, 64) for letter in "iu"
}
U8 = INTS["u8"]
USIZE, ISIZE = Int("usize", 64, False), Int("isize", 64, True)
BOOL, CHAR, STR = Type("bool"), Type("char"), Type("&'static str")
FLOATS = (Type("f32"), Type("f64"))


def positional(*types: Type) -> tuple[Field, ...]:
    return tuple(Field(str(index), type_) for index, type_ in enumerate(types))


def tuple_of(*types: Type) -> Record:
    inside = ", ".join(map(str, types)) + ("," if len(types) == 1 else "")
    return Record(f"({inside})", Shape("", positional(*types)))


UNIT = tuple_of()


def array_of(element: Type, length: int) -> Array:
    return Array(f"[{element}; {length}]", element, length)


def slice_of(element: Type, length: int) -> Slice:
    return Slice(f"[{element}]", element, length)


def option_of(payload: Type) -> Fallible:
    return Fallible(f"Option<{payload}>", (Shape("Some", positional(payload)), Shape("None", ())), 1)


def result_of(payload: Type, error: Type) -> Fallible:
    variants = (Shape("Ok", positional(payload)), Shape("Err", positional(error)))
    return Fallible(f"Result<{payload}, {error}>", variants, 2)


def shapes(type_: Type) -> tuple[Shape, ...]:
    if isinstance(type_, Enum):
        return type_.variants
    return (type_.shape,) if isinstance(type_, Record) else ()


def parts(type_: Type) -> list[Type]:
    if isinstance(type_, Array):
        return [type_.element] * type_.length
    return [field.type for shape in shapes(type_) for field in shape.fields]


def holds(type_: Type, part: Type) -> bool:
    return type_ == part or any(holds(inner, part) for inner in parts(type_))


def weight(type_: Type) -> int:
    """The number of scalars in a type, all variants counted."""
    return max(1, sum(map(weight, parts(type_))))


def can_wrap(type_: Type) -> bool:
    """Whether the type has a short spelling under which a bare payload can only mean success."""
    return isinstance(type_, Fallible) and not any(isinstance(part, Fallible) for part in parts(type_))


def short_spelling(type_: Type) -> str:
    assert isinstance(type_, Fallible)
    return f"?{type_.payload()}" if type_.shorthand == 1 else f"{type_.payload(1)}!{type_.payload()}"
