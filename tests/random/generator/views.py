"""The types through which one piece of memory is seen, and their values.

A memory holds either numbers or addresses. Numbers are always stored little-endian, and an address is shown as its
distance from the start of a table, so what a program prints depends on neither byte order nor pointer width.
"""

from dataclasses import dataclass

from . import expressions
from .code import Code, Level, code, joined
from .scope import Scope, Want, World
from .types import BOOL, FLOATS, INTS, U8, Array, Enum, Field, Int, Record, Shape, Type, parts

HELPERS = """\
static TABLE: [u8; 4] = [10, 11, 12, 13];

fn entry(index: u8) -> &'static u8 {
    &TABLE[(index & 3) as usize]
}

fn distance(address: usize) -> usize {
    address - TABLE.as_ptr() as usize
}
"""
_FLOAT_BITS = dict(zip(FLOATS, (INTS["u32"], INTS["u64"])))


@dataclass(frozen=True)
class Address(Type):
    """`made` turns `$0`, an index into the table, into this type. `shown` turns `$0` back into a number."""

    made: str
    shown: str


def _raw(name: str) -> Address:
    return Address(name, f"(&raw const TABLE[($0 & 3) as usize] as {name})", "distance($0 as usize)")


POINTERS = [_raw(name) for name in ("*const u8", "*const i8", "*mut u8", "*mut core::ffi::c_void", "*const [u8; 1]")]
REFERENCES = [Address("&'static u8", "entry($0)", "*$0"),
              Address("Option<&'static u8>", "Some(entry($0))", "$0.copied()")]
NUMERIC_ADDRESSES = [Address(name, f"(entry($0) as *const u8 as {name})", "distance($0 as usize)")
                     for name in ("usize", "isize")]


@dataclass(frozen=True)
class Marks(Enum):
    """A fieldless enum in which every byte of variant N is N."""

    size: int = 1


def size(view: Type) -> int:
    """In bytes for numbers, and in addresses for addresses. No view has padding."""
    if isinstance(view, Marks):
        return view.size
    number = _FLOAT_BITS.get(view, view)
    return number.bits // 8 if isinstance(number, Int) else sum(map(size, parts(view))) or 1


def leaves(view: Type) -> list[Type]:
    return [leaf for part in parts(view) for leaf in leaves(part)] or [view]


def is_strict(view: Type) -> bool:
    """Whether some contents of the memory are no valid value of it."""
    return any(isinstance(leaf, Marks) or leaf in (BOOL, *REFERENCES) for leaf in leaves(view))


def _repeated(byte: int, count: int) -> int:
    return int.from_bytes(bytes([byte]) * count, "little")


def declare_marks(world: World, width: int) -> tuple[Type, Code]:
    name, variants = world.fresh("M"), "AB"
    listed = ", ".join(f"{path} = {_repeated(index, width):#x}" for index, path in enumerate(variants))
    text = f"#[derive(Clone, Copy, Debug)]\n#[repr({world.dice.pick('iu')}{width * 8})]\nenum {name} {{ {listed} }}"
    return Marks(name, tuple(Shape(path, ()) for path in variants), size=width), code(text)


def declare_struct(world: World, members: list[Type]) -> tuple[Type, Code]:
    name = world.fresh("W")
    fields = tuple(Field(label, member) for label, member in zip("xy", members))
    layout = "transparent" if len(fields) == 1 and world.dice.chance(0.5) else "C"
    listed = ", ".join(f"{field.name}: {field.type}" for field in fields)
    text = f"#[derive(Clone, Copy)]\n#[repr({layout})]\nstruct {name} {{ {listed} }}"
    return Record(name, Shape(name, fields)), code(text)


def _built(view: Type, items: list[Code]) -> Code:
    if isinstance(view, Record):
        named = [code(f"{field.name}: $0", item) for field, item in zip(view.shape.fields, items)]
        return code(f"{view} {{ $0 }}", joined(", ", named), level=Level.LOOSE)
    return code("[$0]", joined(", ", items))


def filled(view: Type, mark: int) -> Code:
    """The value whose bytes are all `mark`, or whose addresses are all of that entry. `mark` is 0 or 1."""
    if parts(view):
        return _built(view, [filled(part, mark) for part in parts(view)])
    if isinstance(view, Address):
        return code(view.made, code(f"{mark}u8"))
    if isinstance(view, Marks):
        return code(f"{view}::{view.variants[mark].path}")
    if view == BOOL:
        return code("true" if mark else "false")
    bits = f"{_repeated(mark, size(view)):#x}"
    return code(f"{view}::from_bits({bits})" if view in FLOATS else bits)


def value(scope: Scope, view: Type) -> Code:
    def operand(type_: Type) -> Code:
        return expressions.expression(scope, Want(type_)).at(Level.ATOM)

    if parts(view):
        return _built(view, [value(scope, part) for part in parts(view)])
    if isinstance(view, Address):
        return code(view.made, operand(U8))
    if isinstance(view, Int):
        return code("$0.to_le()", operand(view))
    if view in FLOATS:
        return code(f"{view}::from_bits($0.to_le())", operand(_FLOAT_BITS[view]))
    return filled(view, scope.dice.between(0, 1))


def shown(view: Type, place: str) -> list[str]:
    """Printable expressions for the leaves of `place`."""
    if isinstance(view, Array):
        return [text for index in range(view.length) for text in shown(view.element, f"{place}[{index}]")]
    if isinstance(view, Record):
        return [text for field in view.shape.fields for text in shown(field.type, f"{place}.{field.name}")]
    if isinstance(view, Address):
        return [view.shown.replace("$0", place)]
    if view in FLOATS:
        return [f"{_FLOAT_BITS[view]}::from_le({place}.to_bits())"]
    return [f"{view}::from_le({place})" if isinstance(view, Int) else place]
