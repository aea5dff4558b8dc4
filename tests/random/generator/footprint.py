"""An estimate of the stack that a function takes on the 8051, where all calls share about 230 bytes."""

from .code import Code
from .types import CHAR, STR, Array, Enum, Int, Type, parts

# For a chain of calls. The rest of the stack goes to scalars, SDCC's spills and printing.
LIMIT = 48


def _bytes(type_: Type) -> int:
    if isinstance(type_, Int):
        return type_.bits // 8
    if isinstance(type_, Enum):
        payloads = [sum(_bytes(field.type) for field in variant.fields) for variant in type_.variants]
        return 1 + max(payloads) if any(payloads) else 4
    if isinstance(type_, Array) or parts(type_):
        return sum(map(_bytes, parts(type_)))
    return {CHAR: 4, STR: 5}.get(type_, 1)


def footprint(body: Code) -> int:
    """The bytes of its compound values, each of which may need a slot of its own."""
    return sum(_bytes(node.type) for node in body.walk() if node.type and parts(node.type))
