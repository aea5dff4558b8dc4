"""Takes programs through wye and a C compiler, and compares what they do with the oracle."""

import os
import re
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest
from pathlib import Path

from generator.program import Program, source_file
from oracle import Behaviour

RUN_C = Path(__file__).resolve().parents[2] / "scripts" / "run-c"
_WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]
DIALECTS = {"c89": ["-std=c89", "-pedantic"], "c99": ["-std=c99", "-pedantic"], "gnu": ["-std=gnu11"]}
_PANIC_STATUS = 101
_RUN_C_BUILD_FAILED = 125
_TIME_LIMIT = 300


@dataclass(frozen=True)
class Case:
    program: Program
    expected: Behaviour


@dataclass(frozen=True)
class Setting:
    """A dialect, and either a target of scripts/run-c or a host compiler with its flags."""

    wye: Path
    dialect: str
    target: str | None
    compiler: tuple[str, ...]

    def __str__(self) -> str:
        """Also part of a file's name, so of the compiler's flags it has only the first."""
        name = self.target or "".join([Path(self.compiler[0]).name, *self.compiler[1:2]]).partition("=")[0]
        return f"{self.dialect}-{name}"


@dataclass(frozen=True)
class Fault:
    """`kind` stays the same while a program is reduced, and groups faults that have one cause."""

    kind: str
    detail: str


def wye_source(programs: Sequence[Program]) -> str:
    calls = "".join(f"    p{program.seed}::run();\n" for program in programs)
    return source_file([program.module("wye") for program in programs], f"fn main() {{\n{calls}}}\n")


def overflow_flag(cases: Sequence[Case]) -> str:
    return f"--overflow={'wrap' if cases[0].program.wrapping else 'panic'}"


def batches(cases: Sequence[Case], size: int) -> Iterator[list[Case]]:
    """Groups that can share one executable: they treat overflow alike, and a program that panics ends its group."""
    for wrapping in (False, True):
        yield from _split([case for case in cases if case.program.wrapping == wrapping], size)


def _split(cases: Sequence[Case], size: int) -> Iterator[list[Case]]:
    calm = [case for case in cases if case.expected.panic is None]
    panicking = [case for case in cases if case.expected.panic is not None]
    count = max(len(panicking), -(-len(cases) // size))
    for index in range(count):
        group = calm[index::count] + panicking[index:index + 1]
        if group:
            yield group


def _call(*command: str | Path) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0:detect_stack_use_after_return=1", "LC_ALL": "C"}
    try:
        return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", env=environment,
                              timeout=_TIME_LIMIT)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, 124, "", "error: timed out")


def _refusal(stage: str, result: subprocess.CompletedProcess[str]) -> Fault:
    found = re.search(r"(?:error|Error|ERROR).*", result.stderr)
    message = found[0] if found else f"status {result.returncode}"
    flag = re.search(r"\[-W.*\]", message)
    kind = flag[0] if flag else re.sub(r"'[^']*'|`[^`]*`|(?<![E\d])\d+", "_", message)[:100]
    return Fault(f"{stage}: {kind}", result.stderr[found.start() if found else 0:][:600])


def _compare(cases: Sequence[Case], result: subprocess.CompletedProcess[str], one_stream: bool) -> Fault | None:
    wanted, panic = "".join(case.expected.output for case in cases), cases[-1].expected.panic
    printed, complaint = result.stdout, result.stderr
    if one_stream and panic is not None:
        printed, complaint = printed[:len(wanted)], printed[len(wanted):]
    if result.returncode not in (0, _PANIC_STATUS):
        return _refusal("run", result)
    for number, (got, want) in enumerate(zip_longest(printed.split("\n"), wanted.split("\n")), 1):
        if got != want:
            return Fault("wrong output", f"line {number} is {got!r}, not {want!r}\n{complaint[:200]}")
    if (result.returncode == _PANIC_STATUS) != (panic is not None) or (panic or "") not in complaint:
        return Fault("wrong panic", f"wanted {panic!r}, got status {result.returncode} and {complaint[:200]!r}")
    return None


@lru_cache(maxsize=256)
def _emit(wye: Path, text: str, *flags: str) -> bytes | Fault:
    """Cached, since each C compiler asks for the same C."""
    with tempfile.TemporaryDirectory() as scratch:
        source, c_file = Path(scratch, "random.wye"), Path(scratch, "random.c")
        source.write_text(text, encoding="utf-8")
        result = _call(wye, "emit", source, "-o", c_file, "--message-format=short", "--verify", *flags)
        return _refusal("wye", result) if result.returncode else c_file.read_bytes()


def check(cases: Sequence[Case], setting: Setting) -> Fault | None:
    text = wye_source([case.program for case in cases])
    emitted = _emit(setting.wye, text, f"--std={setting.dialect}", overflow_flag(cases))
    if isinstance(emitted, Fault):
        return emitted
    with tempfile.TemporaryDirectory() as scratch:
        c_file, executable = Path(scratch, "random.c"), Path(scratch, "random")
        c_file.write_bytes(emitted)
        if setting.target:
            result = _call(RUN_C, setting.target, c_file, "-DWYE_FREESTANDING")
            if result.returncode == _RUN_C_BUILD_FAILED:
                return _refusal("C", result)
            return _compare(cases, result, one_stream=True)
        result = _call(*setting.compiler, *DIALECTS[setting.dialect], *_WARNINGS, c_file, "-o", executable)
        if result.returncode:
            return _refusal("C", result)
        return _compare(cases, _call(executable), one_stream=False)


def faults(cases: Sequence[Case], setting: Setting) -> Iterator[tuple[Sequence[Case], Fault]]:
    """The programs of a batch that go wrong, found by halving it."""
    fault = check(cases, setting)
    if not fault:
        return
    halves = (cases[:len(cases) // 2], cases[len(cases) // 2:]) if len(cases) > 1 else ()
    found = [smaller for half in halves for smaller in faults(half, setting)]
    # A board may be too small for a batch. On the host, a batch that fails as a whole is a fault of its own.
    yield from found if found or (halves and setting.target) else [(cases, fault)]
