"""Run driver.c on a target, and record each load and store that reaches its block of registers."""

import os
import re
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, NamedTuple

HERE = Path(__file__).resolve().parent
RUN_C = HERE.parent.parent / "scripts" / "run-c"
REGISTERS = {"a": 0, "b": 8}
BEGIN, END = 16, 17
OFFSETS = range(END + 1)


class Access(NamedTuple):
    direction: str  # R or W
    offset: int
    width: int


class Failure(Exception):
    """The probes did not build, or did not run to their end."""


def call(*command: object, **environment: str) -> subprocess.CompletedProcess[str]:
    result = subprocess.run([str(word) for word in command], capture_output=True, text=True, errors="replace",
                            env=os.environ | environment, check=False)
    if result.returncode != 0:
        errors = "\n".join(re.findall(r"^.*error.*", result.stderr, re.M | re.I))[:1500] or result.stderr[-1500:]
        raise Failure(f"{Path(str(command[0])).name} gave status {result.returncode}: {errors}")
    return result


@dataclass(frozen=True)
class Run:
    target: str
    folder: Path  # holds probes.c and probes.h
    flags: list[str]

    @property
    def block(self) -> int:
        return TARGETS[self.target].block

    def under(self, shell_command: str, *flags: object) -> subprocess.CompletedProcess[str]:
        """The shell command starts the program or its simulator, whose command line is in "$@"."""
        script = self.folder / "under"
        script.write_text(f"#!/bin/bash\n{shell_command}\n")
        script.chmod(0o755)
        return call(RUN_C, self.target, HERE / "driver.c", "-DWYE_FREESTANDING", f"-DBLOCK={self.block:#x}U",
                    f"-I{self.folder}", *self.flags, *flags, RUN_C_UNDER=str(script))

    def watched(self, define: str) -> str:
        library = self.folder / "watch.so"
        call("gcc", "-shared", "-fPIC", define, HERE / "watch.c", "-o", library)
        return self.under(f'LD_PRELOAD={shlex.quote(str(library))} exec "$@"').stderr


def logged(log: str) -> list[tuple[str, int, str]]:
    lines = re.findall(r"^(load|store) (\w+) ?(\w*)$", log, re.M)
    return [("R" if verb == "load" else "W", int(where, 16), code) for verb, where, code in lines]


def disassemble(run: Run, codes: set[str], padding: str, *objdump: str) -> dict[str, str]:
    """The first instruction of each piece of code. The padding absorbs a last one that is cut short."""
    image = run.folder / "code.bin"
    image.write_bytes(b"".join(bytes.fromhex(code + padding) for code in sorted(codes)))
    listing = call(*objdump, "-Dz", "-b", "binary", "--no-show-raw-insn", image).stdout if codes else ""
    at = {int(address, 16): text for address, text in re.findall(r"^ *(\w+):\t(.*)", listing, re.M)}
    return {code: at[index * len(code + padding) // 2] for index, code in enumerate(sorted(codes))}


def trace_x86(run: Run) -> list[Access]:
    faults = logged(run.watched(f"-DBLOCK={run.block:#x}"))
    texts = disassemble(run, {code for _, _, code in faults}, "90" * 15, "objdump", "-mi386:x86-64", "-Mintel")
    widths = {"BYTE": 1, "WORD": 2, "DWORD": 4, "QWORD": 8, "XMMWORD": 16}
    accesses = []
    for direction, offset, code in faults:
        operand = re.search(r"(\w+) PTR", texts[code])
        if not operand:
            raise Failure(f"no width in `{texts[code]}`")
        if direction == "W" and not re.match(r"(rex\S* )?(mov|set|fst|stos)", texts[code]):
            accesses.append(Access("R", offset, widths[operand[1]]))  # such as `or`, which faults only as a store
        accesses.append(Access(direction, offset, widths[operand[1]]))
    return accesses


def trace_powerpc(run: Run) -> list[Access]:
    faults = logged(run.under('exec "$@"', HERE / "watch.c", "-std=gnu99").stderr)
    texts = disassemble(run, {code for _, _, code in faults}, "", "powerpc-linux-gnu-objdump", "-mpowerpc", "-EB")
    widths = {"b": 1, "h": 2, "w": 4, "fs": 4, "fd": 8}
    accesses = []
    for _, offset, code in faults:
        name = re.match(r"(l|st)(b|h|w|fs|fd)", texts[code])
        if not name:
            raise Failure(f"no width in `{texts[code]}`")
        accesses.append(Access("R" if name[1] == "l" else "W", offset, widths[name[2]]))
    return accesses


def trace_qemu(run: Run) -> list[Access]:
    log = run.under('exec "$@" -trace "memory_region_ops_*"').stderr
    lines = re.findall(r"memory_region_ops_(read|write) .* addr (\w+) value \w+ size (\d+)", log)
    return [Access(verb[0].upper(), int(address, 16) - run.block, int(size)) for verb, address, size in lines]


def trace_avr(run: Run) -> list[Access]:
    log = run.under('exec "$@" ' + " ".join(str(run.block + offset) for offset in OFFSETS)).stderr
    return [Access(direction, address - run.block, 1) for direction, address, _ in logged(log)]


def trace_6502(run: Run) -> list[Access]:
    """sim65 cannot trace, so its own accesses to the simulated memory are watched."""
    return [Access(direction, offset, 1) for direction, offset, _ in logged(run.watched("-DIN_SIMULATOR"))]


def ucsim_events(run: Run, memory: str, port: str) -> list[tuple[Access, int]]:
    """Each access, with the address of the next instruction. The build's files are copied to the run's folder.

    A breakpoint reports only one access of an instruction. Its condition sees them all, and prints through the port.
    """
    accesses = [Access(direction, offset, 1) for direction in "RW" for offset in OFFSETS]
    commands = [f"var o {port}"]
    for index, (direction, offset, _) in enumerate(accesses):
        digits = [str(index), "(PC>>12)", "((PC>>6)&63)", "(PC&63)"]
        condition = "".join(f"o={ord('w')},o={ord('0')}+{digit}," for digit in digits)
        commands.append(f'break {memory} {direction.lower()} {run.block + offset} 1 if "({condition}0)"')
    (run.folder / "commands").write_text("\n".join(commands) + "\n")  # as options, so many overflow a buffer
    result = run.under(f"""cd {shlex.quote(str(run.folder))} && cp "$(dirname "${{*: -1}}")"/prog.* . &&
        exec "$1" -e 'exec "commands"' "${{@:2}}" """)
    records = [[ord(digit) - ord("0") for digit in record] for record in re.findall("....", result.stdout)]
    return [(accesses[index], high << 12 | middle << 6 | low) for index, high, middle, low in records]


def trace_z80(run: Run) -> list[Access]:
    return [access for access, _ in ucsim_events(run, "rom", "outputs[0xff]")]


def trace_mcs51(run: Run) -> list[Access]:
    return [access for access, _ in ucsim_events(run, "xram", "xram[0xffff]")]


def trace_stm8(run: Run) -> list[Access]:
    """Unlike the chip, ucsim reads the byte that `ld` or `clr` is about to replace."""
    events = ucsim_events(run, "rom", "rom[0x57ff]")
    listing = (run.folder / "prog.rst").read_text()
    stores = re.findall(r"^ +(\w{6})((?: \w\w)+) +\[.*?\] *\d+\s+(?:clr\s|ld\s.*, *a\s*$)", listing, re.M)
    ends = {int(address, 16) + len(code.split()) for address, code in stores}
    return [access for access, end in events if access.direction == "W" or end not in ends]


@dataclass(frozen=True)
class Target:
    trace: Callable[[Run], list[Access]]
    block: int
    bus: int  # the widest integer access, in bytes
    pointer: int
    symbol: str = "-Wl,--defsym={}={:#x}"  # the flag that gives an extern static its address
    lacks: tuple[str, ...] = ()
    holds_values: bool = True  # QEMU's spare device registers always read as 0


X86 = Target(trace_x86, 0x3000_0000, 8, 8)
SDCC_SYMBOL = "-Wl-g_{}={:#x}"
TARGETS = {
    "gcc": X86,
    "clang": X86,
    "tcc": X86,
    "pcc": X86,
    "g++": X86,
    "arm": Target(trace_qemu, 0x4003_0000, 4, 4, holds_values=False),
    "riscv": Target(trace_qemu, 0x1000_1100, 4, 4, holds_values=False),
    "avr": Target(trace_avr, 0xe0, 1, 2, lacks=("f64",)),
    "6502": Target(trace_6502, 0xd000, 1, 2, "-Wl,-D,_{}={:#x}", ("u64", "f32", "f64")),
    "z80": Target(trace_z80, 0xe000, 1, 2, SDCC_SYMBOL, ("f64",)),
    "mcs51": Target(trace_mcs51, 0xf000, 1, 3, SDCC_SYMBOL, ("f64",)),
    "stm8": Target(trace_stm8, 0x1000, 1, 2, SDCC_SYMBOL, ("f64",)),
    "powerpc": Target(trace_powerpc, 0x3000_0000, 4, 4),
}


def trace_calls(target: str, folder: Path, statics: dict[str, int]) -> list[list[Access]]:
    """The accesses of each call that driver.c makes. `statics` gives the offset of each extern static."""
    used = (folder / "probes.c").read_text()  # SDCC's linker refuses a name that nothing uses
    addresses = {name: TARGETS[target].block + offset for name, offset in statics.items() if name in used}
    flags = [TARGETS[target].symbol.format(*pair) for pair in addresses.items()]
    if target == "tcc":  # its linker has no such flag
        (folder / "statics.s").write_text("".join(f".globl {name}\n{name} = {at}\n" for name, at in addresses.items()))
        call("as", folder / "statics.s", "-o", folder / "statics.o")
        flags = [str(folder / "statics.o")]
    elif target in ("gcc", "clang", "g++"):
        flags += ["-fno-pie", "-no-pie"]
    calls: list[list[Access]] = []
    current: list[Access] = []
    for access in TARGETS[target].trace(Run(target, folder, flags)):
        if access.offset == BEGIN:
            current = []
        elif access.offset == END:
            calls.append(current.copy())
        elif access.offset in OFFSETS:
            current.append(access)
    return calls
