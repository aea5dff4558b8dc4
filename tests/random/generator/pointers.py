"""Raw pointers to variables, and the many spellings of a load and a store.

rustc does not check a raw pointer, so the generator must: nothing else reaches a variable while a pointer to it is
in use.
"""

from . import expressions, places
from .code import Code, Level, code
from .dice import Dice
from .scope import Passing, Scope, Variable, Want
from .types import INTS, Array, Enum, Int, Slice, Type, parts, slice_of

HELPERS = """\
fn hidden<T: Copy>(value: T) -> T {
    unsafe { (&raw const value).read_volatile() }
}

fn retyped<A, B>(pointer: *mut A) -> *mut B {
    pointer as *mut B
}

fn get<T: Copy>(from: &T) -> T {
    *from
}

fn put<T>(to: &mut T, value: T) {
    *to = value;
}

unsafe fn copy_outlives<T: Copy>(copy: T, original: *mut T, new: T) -> T {
    unsafe { *original = new };
    copy
}

fn own_copy<T: Copy>(mut copy: T, original: *const T, new: T) -> T {
    if core::ptr::eq(&copy, original) {
        print!("<shared>");
    }
    unsafe { (&raw mut copy).write(new) };
    copy
}
"""
# `$0` is the pointer and `$1` the value. Each occurs once, since it may have effects.
_LOADS = (
    "*$0", "*$0", "$0.read()", "$0.read_volatile()", "core::ptr::read_volatile($0)", "get(&*$0)",
    "{ let to = &*$0; *to }", "*$0.as_ref().unwrap()", "core::slice::from_raw_parts($0, 1)[0]",
)
_RAW_STORES = (
    "*$0 = $1", "*$0 = $1", "$0.write($1)", "$0.write_volatile($1)", "core::ptr::write_volatile($0, $1)",
    "core::ptr::copy_nonoverlapping(&{ $1 }, $0, 1)",
)
_STORES = (
    *_RAW_STORES, "put(&mut *$0, $1)", "{ let to = &mut *$0; *to = $1 }", "*$0.as_mut().unwrap() = $1",
    "core::slice::from_raw_parts_mut($0, 1)[0] = $1", "{ core::mem::replace(&mut *$0, $1); }",
)


def load(dice: Dice, pointer: Code) -> Code:
    return code(dice.pick(_LOADS), pointer)


def store(dice: Dice, pointer: Code, value: Code, over_garbage: bool = False) -> Code:
    """A reference may only be made to a valid value, so `over_garbage` makes none."""
    return code(dice.pick(_RAW_STORES if over_garbage else _STORES), pointer, value)


def _has_address(type_: Type) -> bool:
    """Wye gives no address to what has no size."""
    if isinstance(type_, Enum) and len(type_.variants) > 1:
        return True
    if isinstance(type_, Slice):
        return False
    return any(map(_has_address, parts(type_))) or type(type_) in (Type, Int)


def _pick(scope: Scope, type_: Type | None, mutable: bool) -> places.Place | None:
    found = [place for place in places.visible(scope, type_, mutable) if _has_address(place.type)]
    return scope.dice.pick(found) if found and not scope.constant else None


def _address(scope: Scope, place: places.Place, mutable: bool, pointee: Type | None = None) -> Code:
    """A pointer to the place, which may have been another kind of pointer or a number on the way."""
    kind, pointee = "mut" if mutable else "const", pointee or place.type
    taken = scope.dice.pick((f"(&raw {kind} $0)", f"(&raw {kind} $0)", f"core::ptr::addr_of{'_mut' * mutable}!($0)",
                             f"(&{'mut ' * mutable}$0 as *{kind} {place.type})"))
    routes = [f"$0.cast::<{pointee}>()", f"($0 as *{kind} u8 as *{kind} {pointee})", f"hidden($0.cast::<{pointee}>())"]
    routes += ["$0"] * 3 * (pointee == place.type)
    routes += [f"(hidden($0 as usize) as *{kind} {pointee})"] * scope.world.has_flat_memory
    return code(scope.dice.pick(routes), code(taken, place.spell(scope)))


def _unsafe(inside: Code) -> Code:
    return code("unsafe { $0 }", inside, level=Level.BLOCK)


def read(scope: Scope, want: Want) -> Code | None:
    place = _pick(scope, want.type, mutable=False)
    return _unsafe(load(scope.dice, _address(scope, place, False))) if place else None


def write(scope: Scope) -> Code | None:
    place = _pick(scope, None, mutable=True)
    if not place:
        return None
    value = expressions.expression(scope.borrowing(place.variable.name, "&mut "), Want(place.type))
    return _unsafe(store(scope.dice, _address(scope, place, True), value))


def beside_its_copy(scope: Scope, want: Want) -> Code | None:
    """Passes a variable both by value and by address, and changes one of the two."""
    place = _pick(scope, want.type, mutable=True)
    if not place:
        return None
    new = expressions.expression(scope.borrowing(place.variable.name, "&mut "), Want(want.type))
    call = scope.dice.pick(("copy_outlives($0, &raw mut $0, $1)", "own_copy($0, &raw const $0, $1)"))
    return _unsafe(code(call, place.spell(scope.without_budget()), new))


def reference(scope: Scope) -> tuple[Code, Scope] | None:
    """A reference made from a pointer. A number may change its sign, which no byte order can tell."""
    passing: Passing = scope.dice.pick(("&", "&mut ", "&mut "))
    mutable = passing == "&mut "
    place = _pick(scope, None, mutable)
    if not place:
        return None
    pointee = place.type.element if isinstance(place.type, Array) else place.type
    if isinstance(pointee, Int) and scope.dice.chance(0.5):
        pointee = INTS[f"{'u' if pointee.signed else 'i'}{pointee.bits}"]
    type_, template = pointee, f"{passing}*$0"
    if isinstance(place.type, Array):
        type_ = slice_of(pointee, place.type.length)
        template = f"core::slice::from_raw_parts{'_mut' * mutable}($0, {place.type.length})"
    value = _unsafe(code(template, _address(scope, place, mutable, pointee)))
    variable = Variable(scope.new_name(), type_, mutable, indirect=True)
    return code(f"let {variable.name} = $0;", value), scope.borrowing(place.variable.name, passing).binding([variable])
