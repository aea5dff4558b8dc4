#!/usr/bin/env python3
"""Fail if SDCC's 8051 assembly for any case restores r0 or r1 from the wrong place on the stack."""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
SDCC = ["sdcc", "-mmcs51", "--model-large", "--stack-auto", "-DWYE_FREESTANDING", "-S"]
# C that meets the fault, to show that the search finds it.
FAULTY = """
typedef struct { unsigned char tens, units; } Digits;
unsigned char join(unsigned char first, int x, int y)
{
    Digits d;
    d.tens = first;
    d.units = 2;
    if (x > y) return 0;
    return d.tens * 10 + d.units;
}
"""


def wrong_pops(assembly: str) -> list[str]:
    """The C statements in whose code a `pop` does not match the `push` before it."""
    found: list[str] = []
    statement = ""
    pushed: list[str] = []
    for line in assembly.splitlines():
        if line.startswith(";"):
            statement, pushed = line[1:].strip(), []
        elif re.match(r"\s+(lcall\s+(?!__gptr)|\w+\s+sp\b)", line):
            pushed = []
        elif operation := re.match(r"\s+(push|pop)\s+(\w+)", line):
            register = operation[2]
            if operation[1] == "push":
                pushed.append(register)
            elif pushed and (saved := pushed.pop()) != register and saved in ("ar0", "ar1"):
                found.append(statement)
                pushed = []
    return found


def assembly_of(code: bytes) -> str:
    """Empty if the 8051 lacks something that the program needs."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "case.c").write_bytes(code)
        built = subprocess.run([*SDCC, "case.c"], cwd=scratch, capture_output=True, check=False)
        return Path(scratch, "case.asm").read_text(errors="replace") if built.returncode == 0 else ""


def scan(case: Path, wye: str) -> list[str] | None:
    flags = shlex.split(" ".join(re.findall(r"^// flags: (.*)$", case.read_text(errors="replace"), re.M)))
    code = subprocess.run([wye, "emit", case, *flags], capture_output=True, check=False).stdout
    assembly = assembly_of(code) if code else ""
    return wrong_pops(assembly) if assembly else None


def accepted_cases() -> list[Path]:
    """A file that is beside a main.wye, or that a `#[path]` names, is a module and no case."""
    files = {*TESTS.glob("cases/**/*.wye"), *TESTS.glob("programs/*.wye")}
    modules = {file for file in files if file.name != "main.wye" and file.with_name("main.wye") in files}
    for file in files:
        modules.update(file.parent / name for name in re.findall(r'#\[path = "(.*)"', file.read_text(errors="replace")))
    return sorted(file for file in files - modules if not file.name.startswith("fail_"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", type=Path, help="default: every accepted case and program")
    parser.add_argument("--wye", default=str(TESTS.parent / "build" / "wye"))
    options = parser.parse_args()
    if not wrong_pops(assembly_of(FAULTY.encode())):
        print("the search misses the fault in C that is known to have it")
        return 1
    cases = options.cases or accepted_cases()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda case: scan(case, options.wye), cases))
    faults = [f"FAIL {case}: {statement}" for case, found in zip(cases, results) for statement in found or []]
    scanned = sum(found is not None for found in results)
    print(*faults, f"mcs51: {len(faults)} wrong pops in the assembly of {scanned} cases", sep="\n")
    return 1 if faults or not scanned else 0


if __name__ == "__main__":
    sys.exit(main())
