"""Programs that grow in one direction each, to show up any pass that is quadratic."""

from collections.abc import Callable


def _each(count: int, template: str, separator: str = "\n") -> str:
    return separator.join(template.replace("$i", str(i)).replace("$next", str(i + 1)) for i in range(count))


def _function(body: str) -> str:
    return f"pub fn f(x: u32) -> u32 {{\n{body}\n}}\n"


def huge_function(count: int) -> str:
    return _function("let mut y = x;\n" + _each(count, "if y > $i { y ^= $i; } else { y |= 1; }") + "\ny")


def many_locals(count: int) -> str:
    return _function("let v0 = x;\n" + _each(count, "let v$next = v$i ^ x;") + f"\nv{count}")


def shadowed_locals(count: int) -> str:
    return _function(_each(count, "let x = x ^ $i;") + "\nx")


def late_initialisation(count: int) -> str:
    body = _each(count, "let v$next; if x > $i { v$next = v$i; } else { v$next = x; }")
    return _function(f"let v0 = x;\n{body}\nv{count}")


def references(count: int) -> str:
    body = _each(count, "let r$next = if x > $i { r$i } else { &x };")
    return _function(f"let r0 = &x;\n{body}\n*r{count}")


def long_ladder(count: int) -> str:
    return _function(_each(count, "if x == $i { $next } else") + " { 0 }")


def let_ladder(count: int) -> str:
    return _function(_each(count, "if let Some(v) = x.checked_sub($i) && v < 2 { v } else") + " { 0 }")


def operator_chain(count: int) -> str:
    return _function(_each(count, "(x ^ $i)", " +\n"))


def condition_chain(count: int) -> str:
    return _function("if " + _each(count, "x == $i", " ||\n") + " { 1 } else { 0 }")


def wide_match(count: int) -> str:
    return _function("match x {\n" + _each(count, "$i => $next,") + "\n_ => 0,\n}")


def wide_enum(count: int) -> str:
    variants, arms = _each(count, "V$i(u32),"), _each(count, "E::V$i(v) => *v ^ $i,")
    return f"pub enum E {{\n{variants}\n}}\npub fn f(e: &E) -> u32 {{\nmatch e {{\n{arms}\n}}\n}}\n"


def numbered_enum(count: int) -> str:
    derives = "#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]"
    variants = _each(count, "V$i = $i * 2,")
    body = 'println!("{a:?}");\nif a == b || a < b { a as u32 } else { b as u32 }'
    return f"{derives}\npub enum E {{\n{variants}\n}}\npub fn f(a: E, b: E) -> u32 {{\n{body}\n}}\n"


def wide_struct(count: int) -> str:
    fields, values, reads = (_each(count, text) for text in ("f$i: u32,", "f$i: x,", "y ^= s.f$i;"))
    return f"struct S {{\n{fields}\n}}\n" + _function(f"let s = S {{\n{values}\n}};\nlet mut y = 0;\n{reads}\ny")


def generic_instances(count: int) -> str:
    items = "fn get<T>(v: Option<T>, other: T) -> T { if let Some(v) = v { v } else { other } }\n"
    items += _each(count, "struct S$i(u32);")
    return items + "\n" + _function("let mut y = x;\n" + _each(count, "y = get(Some(S$i(y)), S$i(x)).0;") + "\ny")


def many_modules(count: int) -> str:
    modules = _each(count, "mod m$i { pub fn g(x: u32) -> u32 { x ^ $i } }")
    return modules + "\n" + _function("let mut y = x;\n" + _each(count, "y = m$i::g(y);") + "\ny")


def glob_imports(count: int) -> str:
    modules = _each(count, "mod m$i { use super::*; pub fn g$i(x: u32) -> u32 { g$next(x) } }\nuse m$i::*;")
    return f"{modules}\nfn g{count}(x: u32) -> u32 {{ x }}\n" + _function("g0(x)")


def glob_chain(count: int) -> str:
    modules = _each(count, "mod m$i { pub use super::m$next::*; pub fn g$i(x: Word) -> u32 { g$next(x) } }")
    last = f"mod m{count} {{ pub type Word = u32; pub fn g{count}(x: u32) -> u32 {{ x }} }}"
    return f"{modules}\n{last}\n" + _function("let mut y = x;\n" + _each(count, "y = m0::g$i(y);") + "\ny")


def many_methods(count: int) -> str:
    methods = _each(count, "fn m$i(&self) -> u32 { self.0 ^ $i }")
    calls = _each(count, "s.0 = s.m$i();")
    return f"struct S(u32);\nimpl S {{\n{methods}\n}}\n" + _function(f"let mut s = S(x);\n{calls}\ns.0")


def many_constants(count: int) -> str:
    constants = _each(count, "const K$i: u32 = $i * 2;")
    return f"{constants}\nstatic T: [u32; {count}] = [{_each(count, 'K$i,')}];\n" + _function("T[x as usize]")


def macro_arguments(count: int) -> str:
    macro = "macro_rules! table { ($($entry:expr),* $(,)?) => { [$($entry),*] } }"
    return f"{macro}\n" + _function("table!(" + _each(count, "x ^ $i,") + ")[x as usize]")


def macro_calls(count: int) -> str:
    macro = "macro_rules! mix { ($value:ident, $key:literal) => { let mixed = $value ^ $key; let $value = mixed; } }"
    return f"{macro}\n" + _function(_each(count, "mix!(x, $i);") + "\nx")


SHAPES: list[Callable[[int], str]] = [
    huge_function, many_locals, shadowed_locals, late_initialisation, references, long_ladder, let_ladder,
    operator_chain, condition_chain, wide_match, wide_enum, wide_struct, generic_instances, many_modules,
    many_methods, many_constants, glob_imports, glob_chain, numbered_enum, macro_arguments,
    macro_calls,
]
