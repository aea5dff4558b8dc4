#!/usr/bin/env python3
"""Trace the loads and stores of volatile accesses on the 13 C toolchains, and compare them with probes.txt."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tracing import HERE, REGISTERS, RUN_C, TARGETS, Access, Failure, Target, call, trace_calls

ROOT = HERE.parent.parent
LATER_DIALECT_TARGETS = ["gcc", "clang", "tcc", "arm", "avr"]
SIZES = {"u8": 1, "u16": 2, "i16": 2, "u32": 4, "u64": 8, "f32": 4, "f64": 8, "bool": 1,
         "Mode": 1, "WideMode": 2, "Byte": 1, "Word": 4, "Nested": 2}
ROUTES = ["constant", "field", "parameter", "static"]
PROBES_IN_SMALL_ROM = 320


@dataclass(frozen=True)
class Probe:
    line: int
    demand: str
    code: str
    type: str
    route: str  # how it reaches the registers

    @property
    def module(self) -> str:
        return f"{self.route}_{self.type.lower()}"

    @property
    def name(self) -> str:
        return f"{self.module}_line_{self.line}"

    def size(self, target: Target) -> int:
        return target.pointer if self.type == "Pointer" else SIZES[self.type]


def read_probes(quick: bool) -> list[Probe]:
    probes: list[Probe] = []
    types: list[str] = []
    for number, line in enumerate((HERE / "probes.txt").read_text().splitlines(), 1):
        if line.startswith("["):
            types = line.strip("[]").split()
        elif line and not line.startswith("#"):
            demand, code = line.split(": ", 1)
            for index, type in enumerate(types):
                routes = ROUTES[(number + index) % 2::2] if quick else ROUTES
                probes += [Probe(number, demand, code, type, route) for route in routes]
    return probes


def statics(probe: Probe) -> dict[str, int]:
    return {f"{name}_{probe.module}": offset for name, offset in REGISTERS.items() if probe.route == "static"}


def function(probe: Probe) -> str:
    def pointer(name: str) -> str:
        return {"constant": name.upper(), "field": f"(&raw mut (*BLOCK).{name})", "parameter": name,
                "static": f"(&raw mut {name}_{probe.module})"}[probe.route]

    code = re.sub(r"\b[ab]\b", lambda name: pointer(name[0]), probe.code)
    return f"#[no_mangle] pub fn {probe.name}(a: *mut T, b: *mut T, out: &mut Out<T>) {{ unsafe {{ {code} }} }}"


def declarations(probe: Probe, target: Target) -> list[str]:
    if probe.route == "constant":
        return [f"const {name.upper()}: *mut T = {target.block + at:#x} as *mut T;" for name, at in REGISTERS.items()]
    if probe.route == "field":
        gap = REGISTERS["b"] - probe.size(target)
        return [f"#[repr(C)] struct Block {{ a: T, {f'gap: [u8; {gap}], ' if gap else ''}b: T }}",
                f"const BLOCK: *mut Block = {target.block:#x} as *mut Block;"]
    return [f'unsafe extern "C" {{ static mut {name}: T; }}' for name in statics(probe)]


def program(probes: list[Probe], target: Target) -> str:
    lines = [(HERE / "types.wye").read_text()]
    for module, example in {probe.module: probe for probe in probes}.items():
        lines += [f"mod {module} {{", "use super::*;", f"type T = {example.type};", *declarations(example, target)]
        lines += [function(probe) for probe in probes if probe.module == module] + ["}"]
    return "\n".join(lines) + "\n"


def agrees(accesses: list[Access], demand: str, size: int, bus: int) -> bool:
    """An access that is wider than the bus may come in pieces of the bus's width, in any order."""
    rest = list(accesses)
    for step in demand.split():
        direction, start = step[0], REGISTERS[step[1]]
        width = size if rest[:1] == [Access(direction, start, size)] else min(size, bus)
        pieces = [Access(direction, offset, width) for offset in range(start, start + size, width)]
        if sorted(rest[:len(pieces)]) != pieces:
            return False
        del rest[:len(pieces)]
    return not rest


def describe(accesses: list[Access]) -> str:
    words = [f"{way}{'ab'[offset // 8]}[{offset % 8}..{offset % 8 + width}]" for way, offset, width in accesses]
    return " ".join(words) or "nothing"


def check(probes: list[Probe], name: str, dialect: str, wye: str, folder: Path) -> dict[Probe, str]:
    """Builds the probes as one program, and says what the wrong ones did."""
    target = TARGETS[name]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "probes.wye").write_text(program(probes, target))
    rows = [f"{{(Call){probe.name}, {probe.size(target) if 'W' in probe.demand else 0}}}" for probe in probes]
    (folder / "probes.h").write_text(",\n".join(rows) + "\n")
    call(wye, "emit", folder / "probes.wye", "-o", folder / "probes.c", f"--std={dialect}", "--panic=trap")
    calls = trace_calls(name, folder, {symbol: at for probe in probes for symbol, at in statics(probe).items()})
    if len(calls) != 2 * len(probes):
        raise Failure(f"the trace has {len(calls)} calls, not {2 * len(probes)}")
    faults = {}
    for index, (probe, accesses) in enumerate(zip(probes * 2, calls)):
        holds_ones = index >= len(probes) and target.holds_values
        demand = probe.demand.split(" / ")[-1 if holds_ones else 0]
        if not agrees(accesses, demand, probe.size(target), target.bus):
            faults[probe] = f"made {describe(accesses)}, not {demand}"
    return faults


def report(faults: dict[Probe, str]) -> list[str]:
    """One entry for each line of probes.txt."""
    lines = []
    for line in sorted({probe.line for probe in faults}):
        first, *others = [probe for probe in faults if probe.line == line]
        also = "\n    also " + " ".join(probe.module for probe in others) if others else ""
        lines.append(f"probes.txt:{line}: {first.code}\n    {first.module} {faults[first]}{also}")
    return lines


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wye", default=str(ROOT / "build" / "wye"))
    parser.add_argument("--quick", action="store_true", help="reach the registers in two of the four ways, in turn")
    parser.add_argument("--target", action="append", choices=list(TARGETS), help="only this target; may be repeated")
    parser.add_argument("--std", action="append", choices=["c89", "c99", "gnu"], help="only this dialect")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the programs and their C here")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    subprocess.run([ROOT / "scripts" / "install-packages", *call(RUN_C, "--packages").stdout.split()], check=True)
    os.environ.setdefault("RUN_C_TIMEOUT", "60")
    every_probe = read_probes(options.quick)
    jobs = [
        (dialect, name)
        for dialect in options.std or ["c89", "c99", "gnu"]
        for name in options.target or call(RUN_C, "--list").stdout.split()
        if dialect == "c89" or name in LATER_DIALECT_TARGETS
    ]

    def judge(job: tuple[str, str]) -> bool:
        dialect, name = job
        probes = [probe for probe in every_probe if probe.type not in TARGETS[name].lacks]
        step = PROBES_IN_SMALL_ROM if TARGETS[name].bus == 1 else len(probes)
        faults: dict[Probe, str] = {}
        try:
            for start in range(0, len(probes), step):
                folder = (options.keep or Path(scratch)).resolve() / f"{dialect}-{name}-{start // step}"
                faults |= check(probes[start:start + step], name, dialect, options.wye, folder)
            entries, verdict = report(faults), f"{len(probes) - len(faults)} of {len(probes)} probes pass"
        except Failure as failure:
            entries, verdict = [str(failure)], "no trace"
        print("".join(f"FAIL {dialect} {name} {entry}\n" for entry in entries) + f"{dialect:5}{name:9}{verdict}\n",
              end="", flush=True)
        return not entries

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(judge, jobs))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
