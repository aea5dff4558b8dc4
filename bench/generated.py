"""How fast and how small the generated C is, beside C written for the same job."""

from pathlib import Path
from statistics import geometric_mean

import workload
from measure import best_times, find_rustc, milliseconds, output, print_table, ratio

_KERNELS = Path(__file__).resolve().parent / "kernels"
_ROUNDS = {"crc": 15000, "filter": 30000, "frame_parser": 100000, "interpreter": 25000, "sort": 8000,
           "state_machine": 80000}
_CHIPS = {"Cortex-M0": ("arm-none-eabi", "-mcpu=cortex-m0", "-mthumb"), "AVR": ("avr", "-mmcu=atmega1284p")}
# A partial link keeps what `kernel` reaches, as a firmware link would, and adds nothing from libgcc.
_SIZE_FLAGS = ["-Os", "-ffreestanding", "-DWYE_FREESTANDING", "-ffunction-sections", "-fdata-sections", "-nostdlib",
               "-r", "-Wl,--gc-sections,--entry=kernel"]
_LIBRARY_UNITS = 100


def _emit(wye: Path, source: Path, result: Path, *flags: str) -> Path:
    output(wye, "emit", source, "-o", result, *flags)
    return result


def _link(kernel: Path, executable: Path) -> Path:
    output("gcc", "-O2", _KERNELS / "driver.c", kernel, "-o", executable)
    return executable


def _executables(wye: Path, name: str, scratch: Path) -> list[Path]:
    """Wye that wraps, the C, Wye that checks and, where rustc is installed, Rust that checks."""
    source = _KERNELS / f"{name}.wye"
    kernels = [_emit(wye, source, scratch / "wrap.c", "--overflow=wrap"), source.with_suffix(".c"),
               _emit(wye, source, scratch / "checked.c")]
    if rustc := find_rustc():
        kernels.append(scratch / "rust.a")
        output(rustc, "--edition=2024", "-O", "-Coverflow-checks=on", "--crate-type=staticlib", source,
               "-o", kernels[-1])
    return [_link(kernel, scratch / f"kernel{index}") for index, kernel in enumerate(kernels)]


def run_time(wye: Path, scratch: Path) -> None:
    rows = [["kernel", "--overflow=wrap", "C", "ratio", "checked", "rustc, checked", "ratio"]]
    ratios: tuple[list[float], list[float]] = ([], [])
    for name, rounds in _ROUNDS.items():
        commands = [(executable, str(rounds)) for executable in _executables(wye, name, scratch)]
        if len({output(*command) for command in commands}) != 1:
            raise RuntimeError(f"the versions of {name} print different checksums")
        times = best_times(commands, 7)
        rows.append([name.replace("_", " ")])
        for own, peer, column in zip(times[::2], times[1::2], ratios):
            column.append(own / peer)
            rows[-1] += [milliseconds(own), milliseconds(peer), ratio(own / peer)]
    means = [cell for column in ratios if column for cell in ("", "", ratio(geometric_mean(column), 1.05))]
    print_table("Run time at gcc -O2", [*rows, ["geometric mean", *means]])


def _flash_bytes(source: Path, chip: tuple[str, ...], scratch: Path) -> int:
    prefix, *flags = chip
    output(f"{prefix}-gcc", *flags, *_SIZE_FLAGS, source, "-o", scratch / "o")
    text, data, *_ = output(f"{prefix}-size", scratch / "o").splitlines()[1].split()
    return int(text) + int(data)


def size(wye: Path, scratch: Path) -> None:
    for language in ("wye", "c"):
        (scratch / f"workload.{language}").write_text(workload.library(language, _LIBRARY_UNITS))
    rows = [["bytes", *(cell for chip in _CHIPS for cell in (chip, "C", "ratio"))]]
    for source in [*(_KERNELS / f"{name}.wye" for name in _ROUNDS), scratch / "workload.wye"]:
        emitted = _emit(wye, source, scratch / "small.c", "--overflow=wrap", "--panic=trap")
        rows.append([source.stem.replace("_", " ")])
        for chip in _CHIPS.values():
            own, peer = (_flash_bytes(c_file, chip, scratch) for c_file in (emitted, source.with_suffix(".c")))
            rows[-1] += [str(own), str(peer), ratio(own / peer, 1.10)]
    print_table("Code and data at -Os, with --overflow=wrap --panic=trap", rows)
