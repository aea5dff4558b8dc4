"""Whole programs. Each is a module with a `run` function, so that many can share one file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from . import aliasing, branches, expressions, footprint, library, pointers, scalars, statements, views
from .code import Code, Language, code, declared_type, indented, joined, removable
from .declarations import declare_types
from .dice import Dice
from .literals import literal
from .modules import housed, new_home
from .scope import Function, Machine, Passing, Scope, Variable, Want, World
from .types import INTS, UNIT, Enum, Fallible, Field, Type, tuple_of


@dataclass(frozen=True)
class Program:
    seed: int
    tree: Code
    wrapping: bool  # to be built with `--overflow=wrap`

    def module(self, language: Language) -> str:
        return indented(f"mod p{self.seed} {{\nuse super::*;\n{self.tree.render(language)}}}")


def source_file(modules: Sequence[str], main: str) -> str:
    return "\n".join(["#![allow(warnings)]\n", library.HELPERS, pointers.HELPERS, views.HELPERS, *modules, main])


def _is_declared(type_: Type) -> bool:
    return type_.name[0] in "SE"


def _signature(world: World, constant: bool) -> Function:
    dice = world.dice
    enums: list[Type] = [type_ for type_ in world.types if isinstance(type_, Enum)]
    parameters: list[tuple[Passing, Field]] = []
    for _ in range(dice.between(2, 3 if world.small else 4)):
        passing: Passing = dice.pick(("", "", "", "", "&", "&" if constant else "&mut "))
        name, type_ = world.fresh("v"), dice.pick(world.types if dice.chance(0.7) else enums)
        parameters.append((passing, Field(name, type_) if passing else world.declare(name, type_)))
    method = _is_declared(parameters[0][1].type)
    if method:
        parameters[0] = (parameters[0][0], replace(parameters[0][1], name="self"))
    fallible = [type_ for type_ in world.types if isinstance(type_, Fallible)]
    result = world.declare("", dice.pick(fallible) if dice.chance(0.3) else world.any_type())
    return Function(world.fresh("f"), tuple(parameters), result, constant, method)


def _define(world: World, function: Function, body: Code) -> None:
    world.functions.append(function)
    deepest_call = max((world.stacks[name] for name in world.calls), default=0)
    world.stacks[function.name] = footprint.footprint(body) + deepest_call


def _function(world: World, constant: bool, budget: int) -> Code:
    function, home = _signature(world, constant), new_home(world)
    variables = [Variable(field.name, field.type, passing != "&", bool(passing), field.wraps)
                 for passing, field in function.parameters]
    spelled = [code(f"{passing or 'mut '}self") if field.name == "self"
               else code(f"{'' if passing else 'mut '}{field.name}: {passing}$0", declared_type(field))
               for passing, field in function.parameters]
    world.budget, world.calls = budget, set()
    result = Want.of(function.result)
    scope = Scope(world, 4, result=result, constant=constant).binding(variables)

    def tail(inner: Scope) -> Code:
        world.budget = max(world.budget, 5)
        shown = [removable(code(f"show({name});")) for name, variable in inner.variables.items()
                 if variable.mutable and not variable.indirect and not constant]
        return code("$0$1", joined("", shown), expressions.expression(inner, result))

    head = f"{home.visibility}{'const ' * constant}fn {function.name}($0) -> $1"
    if world.dice.chance(0.15):
        wye, rust, body = f"{head} = $2;", f"{head} {{ $2 }}", branches.choice(scope, result)
    else:
        wye, rust, body = f"{head} $2", f"{head} $2", statements.block(scope, 6, tail)
    text = code(wye, joined(", ", spelled), declared_type(function.result), body, rust=rust)
    _define(world, function, body)
    if function.method:
        return housed(world, home, code(f"impl {function.parameters[0][1].type} {{\n$0\n}}", text), None)
    return housed(world, home, text, function.name)


def _aliasing_function(world: World) -> Code:
    fields = [Field(world.fresh("v"), type_) for type_ in world.ints]
    function = Function(world.fresh("f"), tuple(("", field) for field in fields), Field("", UNIT), False, False)
    home, world.budget, world.calls = new_home(world), 3, set()
    body = aliasing.body(Scope(world, 1).binding(Variable(field.name, field.type) for field in fields))
    parameters = ", ".join(f"{field.name}: {field.type}" for field in fields)
    _define(world, function, body)
    return housed(world, home, code(f"{home.visibility}fn {function.name}({parameters}) $0", body), function.name)


def _constant(world: World) -> Code:
    """A constant that the compile-time evaluator must work out, from a `const fn` if there is one."""
    world.budget = 4
    scope, home = Scope(world, 3, constant=True), new_home(world)
    function = world.functions[0] if world.functions else None
    declared = world.declare(world.fresh("K"), function.result.type if function else world.any_type())
    value = function and expressions.call(scope, function) or expressions.expression(scope, Want.of(declared))
    world.constants.append(declared)
    text = code(f"{home.visibility}const {declared.name}: $0 = $1;", declared_type(declared), value)
    return housed(world, home, text, declared.name)


def _static(world: World) -> Code:
    static, home = Field(world.fresh("G"), world.any_type()), new_home(world)
    world.statics.append(static)
    value = literal(world.dice, Want(static.type, True))
    text = code(f"{home.visibility}static mut {static.name}: {static.type} = $0;", value)
    return housed(world, home, text, static.name)


def _exercise(world: World, function: Function) -> Code:
    """Calls a function on a few rows of arguments, to reach more of its branches."""
    fields = [field for _, field in function.parameters]
    row = tuple_of(*(field.type for field in fields))
    rows = [literal(world.dice, Want(row, True)) for _ in range(3)]
    names = ", ".join(f"mut a{index}" for index in range(len(fields)))
    arguments = ", ".join(f"{passing}a{index}" for index, (passing, _) in enumerate(function.parameters))
    path = f"{fields[0].type}::{function.name}" if function.method else world.path(function.name)
    changed = "".join(f"show(a{index});\n" for index, (passing, _) in enumerate(function.parameters)
                      if passing == "&mut ")
    table = world.fresh("ROWS")
    return code(f"static {table}: [{row}; 3] = [$0];\nfor &({names}) in &{table} {{\n"
                f"show({path}({arguments}));\n{changed}}}", joined(", ", rows))


def _run(world: World) -> Code:
    lines = [code(f"show({world.path(constant.name)});") for constant in world.constants]
    lines += [_exercise(world, function) for function in world.functions]
    lines += [code(f"show(unsafe {{ {world.path(static.name)} }});") for static in world.statics]
    if world.dice.chance(0.15):
        world.budget = 2
        lines.append(code("show($0);", scalars.risky(Scope(world, 2), world.dice.pick(world.ints))))
    return code("pub fn run() {\n$0}\n", joined("", [removable(line) for line in lines]))


def _items(world: World) -> Code:
    dice = world.dice
    items = declare_types(world)
    definitions = [_function(world, True, 10)] if dice.chance(0.35) else []
    definitions += [_constant(world) for _ in range(dice.between(1 if definitions else 0, 2))]
    definitions += [_static(world)] if dice.chance(0.5) else []
    definitions += [_function(world, False, budget) for budget in ((6, 14) if world.small else (10, 26))]
    definitions += [_aliasing_function(world)] if dice.chance(0.6) else []
    return joined("", [*items, *map(removable, definitions), _run(world)])


def generate(seed: int, machine: Machine) -> Program:
    dice = Dice(seed)
    all_ints = [type_ for type_ in INTS.values() if type_.bits < 64 or machine == Machine.HOST]
    while True:
        world = World(dice, f"p{seed}", dice.shuffled(all_ints)[:2], all_ints, machine, wrapping=dice.chance(0.25))
        tree = _items(world)
        if machine < Machine.MCS51 or max(world.stacks.values()) <= footprint.LIMIT:
            return Program(seed, tree, world.wrapping)
