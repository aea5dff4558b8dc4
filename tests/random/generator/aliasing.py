"""Functions that reach one piece of memory through pointers of different types, which C's aliasing rules forbid.

Each exchange takes fresh pointers and reads only what is valid by its own stores, so the reducer may drop any of them.
"""

from dataclasses import dataclass

from . import pointers, views
from .code import Code, code, joined, removable
from .dice import Dice
from .scope import Scope, World
from .types import BOOL, FLOATS, Record, Type, array_of, parts
from .views import is_strict, leaves, size


@dataclass(frozen=True)
class Memory:
    """An array, and the types as which its parts may be seen. None needs more alignment than the array has."""

    name: str
    type: Type
    views: list[Type]
    is_static: bool


def _number_leaves(world: World, declarations: list[Code]) -> tuple[Type, list[Type]]:
    dice = world.dice
    numbers: list[Type] = [*world.all_ints, *(() if world.small else FLOATS)]
    element = dice.pick([number for number in numbers if size(number) > 1])
    fitting = [number for number in numbers if size(number) <= size(element)]
    # Bytes may alias anything in C too, so they are the least likely to go wrong.
    chosen = [dice.weighted([(min(size(number), 3), number) for number in fitting]) for _ in range(3)]
    if dice.chance(0.4):
        marks, text = views.declare_marks(world, min(size(dice.pick(fitting)), 4))
        chosen.append(marks)
        declarations.append(removable(text))
    return element, chosen + [BOOL] * dice.chance(0.15)


def _address_leaves(world: World) -> tuple[Type, list[Type]]:
    plain: list[Type] = [*views.POINTERS, *(views.NUMERIC_ADDRESSES * 2 if world.has_flat_memory else [])]
    return world.dice.pick(plain), world.dice.shuffled([*plain, *views.REFERENCES])[:3]


def _memory(world: World, declarations: list[Code]) -> Memory:
    dice = world.dice
    element, scalars = _address_leaves(world) if dice.chance(0.3) else _number_leaves(world, declarations)
    scalars.append(element)
    seen = list(scalars)
    for _ in range(dice.between(0, 2)):
        first = dice.pick(scalars)
        second = dice.pick([scalar for scalar in scalars if size(scalar) == size(first)])
        if dice.chance(0.3):
            seen.append(array_of(first, 2))
        else:
            struct, text = views.declare_struct(world, [first, second][:dice.between(1, 2)])
            seen.append(struct)
            declarations.append(removable(text))
    is_static = dice.chance(0.4)
    return Memory(world.fresh("B" if is_static else "b"), array_of(element, 2), seen, is_static)


def _pointer(world: World, memory: Memory, view: Type, offset: int) -> Code:
    """From `base` to the view at an offset, which is a multiple of the view's size."""
    index = offset // size(view)
    step = f"{index} * core::mem::size_of::<{view}>()"
    routes = [
        f"base.cast::<{view}>().add({index})", f"(base as *mut {view}).add({index + 1}).sub(1)",
        f"base.cast::<u8>().add({step}) as *mut {view}", f"retyped::<_, {view}>(base).add({index})",
        f"base.cast::<core::ffi::c_void>().cast::<{view}>().offset({index})",
        f"(*(&raw const base).cast::<*mut {view}>()).add({index})",
    ]
    # On the 8051 a number made into a pointer is an address in external RAM, where a `static mut` lies.
    if memory.is_static or world.has_flat_memory:
        routes += [f"(base as usize + {step}) as *mut {view}"] * 2
    route = code(world.dice.pick(routes))
    return code("hidden($0)", route) if world.dice.chance(0.5) else route


def _store(dice: Dice, view: Type, pointer: str, value: str, count: int = 1) -> Code:
    if count > 1:
        whole = f"core::slice::from_raw_parts_mut({pointer}, {count})"
        by_slice = [f"{whole}.fill({value});", f"for to in {whole} {{ *to = {value}; }}"]
        by_pointer = [f"for at in 0..{count} {{ {pointer}.add(at).write_volatile({value}); }}",
                      f"for at in 0..{count} {{ *{pointer}.add(at) = {value}; }}"]
        return code(dice.pick(by_pointer if is_strict(view) else by_pointer + by_slice))
    if isinstance(view, Record) and dice.chance(0.5):
        return joined(" ", [_store(dice, field.type, f"(&raw mut (*{pointer}).{field.name})", f"{value}.{field.name}")
                            if dice.chance(0.5) else code(f"(*{pointer}).{field.name} = {value}.{field.name};")
                            for field in view.shape.fields])
    return code("$0;", pointers.store(dice, code(pointer), code(value), over_garbage=is_strict(view)))


def _accesses(dice: Dice, first: Type, second: Type, count: int) -> tuple[Code, Type]:
    """Accesses through `a` and `b` that give a wrong result if they are reordered, and the type of that result."""
    def load(pointer: str) -> Code:
        return pointers.load(dice, code(pointer))

    store_a, store_b = _store(dice, first, "a", "x"), _store(dice, second, "b", "y", count)
    kind = 0 if is_strict(first) else dice.between(0, 3 if is_strict(second) else 4)
    if kind < 2:
        again = code("\nb.write_volatile(b.read_volatile());" * dice.chance(0.1))
        return code("$0\n$1$2\n$3", store_a, store_b, again, code("($0)", load("a"))), first
    if kind == 2:
        return code("let old = $0;\n$1\n[old, $2]", load("a"), store_b, load("a")), array_of(first, 2)
    if kind == 3:
        loop = "let mut seen = [x; 2];\nfor slot in &mut seen {\n*slot = $0;\n$1\n}\nseen"
        return code(loop, load("a"), store_b), array_of(first, 2)
    return code("let old = $0;\n$1\nlet seen = $2;\n*a = old;\nseen", load("a"), store_a, load("b")), second


def _exchange(scope: Scope, memory: Memory) -> Code:
    dice, world = scope.dice, scope.world
    first = dice.pick(memory.views)
    # A reference that is read must have been stored as a pointer, or it has no provenance.
    others = [view for view in memory.views if view != first
              and not (is_strict(first) and set(leaves(view)) & set(views.NUMERIC_ADDRESSES))]
    second = dice.pick(others or [first])
    at = size(first) * dice.between(0, size(memory.type) // size(first) - 1)
    covers = is_strict(first) or dice.chance(0.4)
    count = max(1, size(first) // size(second)) if covers else 1
    overlap = (at + (0 if covers else dice.between(0, size(first) - 1))) // size(second) * size(second)
    values = [views.filled(first, 0), views.filled(second, 1)] if is_strict(first) else \
        [views.value(scope, first), views.value(scope, second)]
    body, result = _accesses(dice, first, second, count)

    name, types = memory.name, [f"*mut {first}", f"*mut {second}", first.name, second.name]
    base = dice.pick((f"&raw mut {name}", f"&raw mut {name}" if memory.is_static else f"{name}.as_mut_ptr()"))
    start = code(f"let x: {first} = $0;\nlet y: {second} = $1;\nlet base = {base};\nlet a = $2;\nlet b = $3;", *values,
                 _pointer(world, memory, first, at), _pointer(world, memory, second, overlap))
    if dice.chance(0.6):
        parameters = ", ".join(f"{label}: {type_}" for label, type_ in zip("abxy", types))
        callee = dice.pick(("mix", f"hidden::<unsafe fn({', '.join(types)}) -> {result}>(mix)"))
        body = code(f"unsafe fn mix({parameters}) -> {result} {{\n$0\n}}\n{callee}(a, b, x, y)", body)
    return code("unsafe {\n$0\nlet got = {\n$1\n};\n$2}", start, body, _show(result, "got"))


def _show(view: Type, place: str) -> Code:
    return joined("", [removable(code(f"show({text});")) for text in views.shown(view, place)])


def body(scope: Scope) -> Code:
    """The block of a function that returns nothing."""
    world = scope.world
    declarations: list[Code] = []
    memory = _memory(world, declarations)
    start = views.value(scope, memory.type)
    if memory.is_static:
        zero = f"[0 as {parts(memory.type)[0]}; 2]"
        made = code(f"static mut {memory.name}: {memory.type} = {zero};\nunsafe {{ {memory.name} = $0 }};", start)
    else:
        made = code(f"let mut {memory.name}: {memory.type} = $0;", start)
    exchanges = [removable(_exchange(scope, memory)) for _ in range(1 if world.small else scope.dice.between(1, 3))]
    return code("{\n$0$1\n$2unsafe {\n$3}\n}", joined("", declarations), made, joined("", exchanges),
                _show(memory.type, memory.name))
