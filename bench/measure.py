"""Running and timing commands, and printing tables."""

import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

Command = Sequence[str | Path]


def find_rustc() -> str | None:
    return shutil.which("rustc") or shutil.which("rustc", path=Path.home() / ".cargo" / "bin")


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def _cpu_seconds(command: Command) -> float:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return float(usage.ru_utime + usage.ru_stime)


def best_times(commands: Sequence[Command], runs: int) -> list[float]:
    """The least CPU time of each command. They take turns, so that other load on the machine meets them alike."""
    rounds = [[_cpu_seconds(command) for command in commands] for _ in range(runs)]
    return [min(times) for times in zip(*rounds)]


def peak_mebibytes(command: Command) -> float:
    # Through GNU time, because a child of this process would start with Python's own peak.
    report = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True, text=True).stderr
    return int(report.split()[-1]) / 1024


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms"


def ratio(value: float, limit: float | None = None) -> str:
    return f"{value:.2f}x" + ("" if limit is None else f" ({'meets' if value <= limit else 'MISSES'} {limit:g}x)")


def print_table(title: str, rows: Sequence[Sequence[str]]) -> None:
    """Prints Markdown. The first row is the heading."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = [" | ".join(cell.ljust(width) for cell, width in zip(row, widths)) for row in rows]
    lines.insert(1, " | ".join("-" * width for width in widths))
    print(f"\n## {title}\n", *(f"| {line} |" for line in lines), sep="\n", flush=True)
