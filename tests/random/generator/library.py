"""Library methods, formats, generics and references to temporaries, from tables of templates.

In a template, `T` is the wanted type and `$N` is an operand of the Nth type listed.
"""

import re
from collections.abc import Sequence

from . import expressions, places
from .code import Code, Level, code
from .scope import Scope, Want
from .types import BOOL, ISIZE, U8, USIZE, Array, Fallible, Int, Type, array_of, option_of, result_of

HELPERS = """\
fn trace<T>(mark: u8, value: T) -> T {
    print!("<{mark}>");
    value
}

fn show<T: core::fmt::Debug>(value: T) {
    println!("{value:?}");
}

fn loud<T>(value: T) -> T {
    trace(0, value)
}

const fn opaque<T: Copy>(value: T) -> T {
    value
}

const fn select<T: Copy>(first: bool, a: T, b: T) -> T {
    if first { a } else { b }
}

const fn last<T: Copy, const N: usize>(items: &[T; N]) -> &T {
    &items[N - 1]
}

struct Pair<A, B>(A, B);

impl<A: Copy, B: Copy> Pair<A, B> {
    const fn flip(self) -> Pair<B, A> {
        Pair(self.1, self.0)
    }
}
"""
Template = tuple[str, Sequence[Type]]


def _for_any(type_: Type, constant: bool) -> list[Template]:
    option, pair = option_of(type_), array_of(type_, 2)
    templates: list[Template] = [
        ("select($0, $1, $2)", (BOOL, type_, type_)), ("(*last(&$0))", (pair,)),
        ("Pair($0, $1).flip().1", (type_, U8)), ("(*select($0, &{ $1 }, &{ $2 }))", (BOOL, type_, type_)),
    ]
    return templates if constant else templates + [
        ("$0.unwrap_or($1)", (option, type_)), ("$0.clone()", (type_,)),
        ("select::<fn(T) -> T>($0, loud, opaque)($1)", (BOOL, type_)),
        ("(*{ $0 }.get(($1 & 3) as usize).unwrap_or(&{ $2 }))", (pair, U8, type_)),
    ]


def _for_int(type_: Int) -> list[Template]:
    two = (type_, type_)
    # Wye has no byte arrays for usize and isize, whose length would depend on the target.
    swapped = "$0.swap_bytes()" if type_ in (USIZE, ISIZE) else "T::from_be_bytes($0.to_le_bytes())"
    return [
        ("($0.abs_diff($1) as T)", two), ("$0.clamp(1, 100)", (type_,)), ("$0.wrapping_pow($1 as u32)", (type_, U8)),
        ("$0.saturating_pow(($1 & 7) as u32)", (type_, U8)), ("$0.rem_euclid(7)", (type_,)),
        ("$0.div_euclid(3)", (type_,)), ("$0.wrapping_div($1 | 1)", two), ("$0.wrapping_rem($1 | 1)", two),
        ("$0.overflowing_mul($1).0", two), (swapped, (type_,)),
        ("T::from($0)", (BOOL,)), ("($0.count_zeros() as T)", (type_,)),
        *([("$0.signum()", (type_,)), ("$0.wrapping_abs()", (type_,)), ("($0.unsigned_abs() as T)", (type_,))]
          if type_.signed else [("$0.div_ceil(4)", (type_,)), ("T::from($0.is_power_of_two())", (type_,))]),
    ]


def _for_option(option: Fallible) -> list[Template]:
    payload = option.payload()
    templates: list[Template] = [
        ("$0.or($1)", (option, option)), ("$0.ok()", (result_of(payload, U8),)),
        ("$0.then_some($1)", (BOOL, payload)), ("$0[1..].first().copied()", (array_of(payload, 2),)),
    ]
    return templates + ([
        ("$0.checked_neg()", (payload,)), ("$0.checked_shl($1 as u32)", (payload, U8)),
        ("$0.checked_shr($1 as u32)", (payload, U8)), ("$0.checked_pow(($1 & 3) as u32)", (payload, U8)),
    ] if isinstance(payload, Int) else [])


def _for_bool(other: Type, number: Int) -> list[Template]:
    return [
        ("$0.is_some()", (option_of(other),)), ("({ $0 }).contains(&$1)", (array_of(other, 2), other)),
        ("$0.overflowing_add($1).1", (number, number)), ("$0.overflowing_sub($1).1", (number, number)),
        ("($0..$1).contains(&$2)", (number, number, number)), ("$0.is_ascii_alphanumeric()", (U8,)),
    ]


def method_call(scope: Scope, want: Want) -> Code:
    type_, templates = want.type, _for_any(want.type, scope.constant)
    if not scope.constant:
        if isinstance(type_, Int):
            templates += _for_int(type_)
        elif isinstance(type_, Fallible) and type_.shorthand == 1:
            templates += _for_option(type_)
        elif type_ == BOOL:
            templates += _for_bool(scope.world.any_type(), scope.dice.pick(scope.world.ints))
    template, types = scope.dice.pick(templates)
    operands = [expressions.expression(scope, Want(operand)).at(Level.ATOM) for operand in types]
    text = re.sub(r"\bT\b", type_.name, template)
    return code(text, *operands, root=operands[0].root if text.startswith("(*last") else None)


def array_update(scope: Scope) -> Code | None:
    arrays = [place for place in places.visible(scope, mutable=True)
              if isinstance(place.type, Array) and place.type.length]
    if not arrays or scope.constant:
        return None
    place = scope.dice.pick(arrays)
    assert isinstance(place.type, Array)
    length, element = place.type.length, place.type.element
    receiver, rest = place.spell(scope).at(Level.ATOM), scope.borrowing(place.variable.name, "&mut ")
    kind = scope.dice.between(0, 3)
    if kind == 0:
        return code("$0.swap($1, $2)", receiver, places.index(rest, length), places.index(rest, length))
    if kind == 1:
        return code("$0[$1..].fill($2)", receiver, places.index(rest, length).at(Level.ATOM),
                    expressions.expression(rest, Want(element)))
    if kind == 2:
        source = expressions.expression(rest, Want(array_of(element, length))).at(Level.PREFIX)
        return code("$0.copy_from_slice(&$1)", receiver, source)
    return code("$0.reverse()", receiver)


def formatted(scope: Scope) -> Code:
    """Prints two integers. Both are computed before anything is printed, and the first stays borrowed."""
    dice, formats, operands = scope.dice, [], []
    for _ in range(2):
        padding = dice.pick(("", "", "4", "04", "012", "9"))
        alignment = dice.pick(("", "<", "*^", "_>")) if padding in ("4", "9") else ""
        radix = dice.pick(("", "", "?", "x", "X", "b", "o"))
        flags = dice.pick(("", "", "+")) + (dice.pick(("", "#")) if radix not in ("", "?") else "")
        formats.append(f"{{:{alignment}{flags}{padding}{radix}}}")
        operands.append(expressions.expression(scope, Want(dice.pick(scope.world.ints))))
        scope = scope.borrowing(operands[-1].root, "&")
    return code(f'println!("{" ".join(formats)}", $0, $1)', *operands)
