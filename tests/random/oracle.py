"""What a program must do: the behaviour of rustc's debug build of its Rust spelling."""

import hashlib
import json
import re
import shutil
import subprocess
import tempfile
import threading
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from generator.program import Program, source_file

_RUSTC_FLAGS = ["--edition=2024", "--error-format=short", "-Cdebuginfo=0", "-Ccodegen-units=1", "-Cprefer-dynamic",
                "-Crpath", "-Aarithmetic_overflow", "-Aunconditional_panic"]
_MAIN = """fn main() {
    std::panic::set_hook(Box::new(|info| print!("\\x01{}", info.payload_as_str().unwrap())));
    for run in [%s] {
        let _ = std::panic::catch_unwind(run);
        print!("\\x02");
    }
}
"""


class OracleError(Exception):
    pass


@dataclass(frozen=True)
class Behaviour:
    output: str
    panic: str | None


def _key(module: str, wrapping: bool) -> str:
    return hashlib.sha256(f"{wrapping}{source_file([module], '')}".encode()).hexdigest()[:16]


def _find_rustc() -> str:
    rustc = shutil.which("rustc") or shutil.which("rustc", path=Path.home() / ".cargo" / "bin")
    if not rustc:
        raise OracleError("these programs have no recorded results, and rustc (1.95 or later) is not installed")
    return rustc


def _ask_rustc(modules: dict[int, str], wrapping: bool) -> dict[int, Behaviour]:
    """Runs the modules in one executable. Those that rustc refuses are left out of the answer."""
    if not modules:
        return {}
    with tempfile.TemporaryDirectory() as scratch:
        source, executable = Path(scratch, "batch.rs"), Path(scratch, "batch")
        runs = ", ".join(f"p{seed}::run as fn()" for seed in modules)
        source.write_text(source_file(list(modules.values()), _MAIN % runs), encoding="utf-8")
        flags = [*_RUSTC_FLAGS, f"-Coverflow-checks={'off' if wrapping else 'on'}"]
        built = subprocess.run([_find_rustc(), *flags, source, "-o", executable], capture_output=True, text=True)
        if built.returncode == 0:
            outputs = subprocess.run([executable], capture_output=True, check=True).stdout.decode().split("\x02")
            pieces = (output.partition("\x01") for output in outputs)
            answers = [Behaviour(text, panic if mark else None) for text, mark, panic in pieces]
            return dict(zip(modules, answers))
    first_line = source_file([], "").count("\n") + 1
    starts = list(accumulate((module.count("\n") + 1 for module in modules.values()), initial=first_line))
    lines = re.findall(r"^\S*batch\.rs:(\d+):\d+: error", built.stderr, re.M)
    refused = {bisect_right(starts, int(line)) - 1 for line in lines}
    if not refused or not refused <= set(range(len(modules))):
        raise OracleError(f"rustc failed:\n{built.stderr}")
    accepted = {seed: module for index, (seed, module) in enumerate(modules.items()) if index not in refused}
    return _ask_rustc(accepted, wrapping)


class Oracle:
    """Remembers answers in a file, one JSON line each, under a hash of the Rust source."""

    def __init__(self, record: Path | None) -> None:
        self._record, self._writing = record, threading.Lock()
        self._known: dict[str, Behaviour | None] = {}
        if record and record.exists():
            for key, *answer in map(json.loads, record.read_text().splitlines()):
                self._known[key] = Behaviour(*answer) if answer else None

    def judge(self, programs: Sequence[Program]) -> list[Behaviour | None]:
        """The behaviour of each program, or None for one that rustc refuses."""
        modules = {program.seed: program.module("rust") for program in programs}
        keys = {program.seed: _key(modules[program.seed], program.wrapping) for program in programs}
        for wrapping in (False, True):
            unknown = [program.seed for program in programs
                       if program.wrapping == wrapping and keys[program.seed] not in self._known]
            answers = _ask_rustc({seed: modules[seed] for seed in unknown}, wrapping)
            for seed in unknown:
                self._remember(keys[seed], answers.get(seed))
        return [self._known[key] for key in keys.values()]

    def _remember(self, key: str, answer: Behaviour | None) -> None:
        self._known[key] = answer
        if self._record:
            self._record.parent.mkdir(parents=True, exist_ok=True)
            with self._writing, self._record.open("a") as file:
                print(json.dumps([key, answer.output, answer.panic] if answer else [key]), file=file)
