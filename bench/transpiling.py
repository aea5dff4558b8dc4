"""How fast wye itself is."""

from pathlib import Path

import workload
from measure import Command, best_times, find_rustc, milliseconds, peak_mebibytes, print_table, ratio
from shapes import SHAPES

_UNITS = 2000
_SHAPE_SIZE = 5000
_MEMORY_LIMIT = 48


def _write(path: Path, text: str) -> Path:
    path.write_text(text)
    return path


def _emit(wye: Path, source: Path) -> Command:
    return [wye, "emit", source, "-o", source.with_suffix(".out.c")]


def _tcc(source: Path) -> Command:
    return ["tcc", "-c", source, "-o", source.with_suffix(".o")]


def _workload(scratch: Path, language: str, units: int = _UNITS) -> Path:
    return _write(scratch / f"workload{units}.{language}", workload.program(language, units))


def speed(wye: Path, scratch: Path) -> None:
    source = _workload(scratch, "wye")
    commands = [_emit(wye, source), _tcc(_workload(scratch, "c")), _emit(wye, _workload(scratch, "wye", 10 * _UNITS))]
    own, tcc, tenfold = best_times(commands, 15)
    line = [_emit(wye, _write(scratch / "line.wye", 'fn main() { println!("{}", 1 + 2); }\n')),
            _tcc(_write(scratch / "line.c", "int main(void) { return 1 + 2; }\n"))]
    own_line, tcc_line = best_times(line, 200)
    memory = peak_mebibytes(commands[0])
    print_table("Transpiling", [
        ("", "wye emit", "compared with", "ratio"),
        (f"the workload, {source.read_text().count(chr(10)):,} lines", milliseconds(own),
         f"tcc -c: {milliseconds(tcc)}", ratio(own / tcc, 2)),
        ("ten times the workload", milliseconds(tenfold), "the workload", ratio(tenfold / own, 12)),
        ("one line", milliseconds(own_line), f"tcc -c: {milliseconds(tcc_line)}", ratio(own_line / tcc_line, 3)),
        ("peak memory on the workload", f"{memory:.1f} MiB", f"{_MEMORY_LIMIT} MiB", ratio(memory / _MEMORY_LIMIT, 1)),
    ])


def peers(wye: Path, scratch: Path) -> None:
    source, c_source = _workload(scratch, "wye"), _workload(scratch, "c")
    commands: dict[str, Command] = {
        "wye emit": _emit(wye, source),
        "tcc -c": _tcc(c_source),
        "gcc -fsyntax-only": ["gcc", "-fsyntax-only", c_source],
        "nim c --compileOnly": ["nim", "c", "--compileOnly", "--forceBuild", f"--nimcache:{scratch / 'nim'}",
                                _workload(scratch, "nim")],
        "valac -C": ["valac", "-C", "-d", scratch / "vala", "-b", scratch, _workload(scratch, "vala")],
    }
    if rustc := find_rustc():
        commands["rustc --emit=metadata"] = [rustc, "--edition=2024", "--emit=metadata", "--out-dir", scratch, source]
    times = best_times(list(commands.values()), 2)
    memory = [peak_mebibytes(command) for command in commands.values()]
    print_table("Peers on the workload", [
        ("", "time", "over wye's", "peak memory", "over wye's"),
        *((name, milliseconds(time), ratio(time / times[0]), f"{peak:.0f} MiB", ratio(peak / memory[0]))
          for name, time, peak in zip(commands, times, memory)),
    ])


def scaling(wye: Path, scratch: Path) -> None:
    sizes = (_SHAPE_SIZE, 10 * _SHAPE_SIZE)
    rows = [("shape", *(f"{size:,}" for size in sizes), "ratio (linear: 10x, quadratic: 100x)")]
    for shape in SHAPES:
        small, large = best_times([_emit(wye, _write(scratch / f"shape{size}.wye", shape(size))) for size in sizes], 3)
        rows.append((shape.__name__.replace("_", " "), milliseconds(small), milliseconds(large), ratio(large / small)))
    print_table("Scaling", rows)
