#!/usr/bin/env python3
"""Checks that random programs do under Wye what they do under rustc. docs/testing.md says more."""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path

from generator.program import generate
from generator.scope import Machine
from oracle import Oracle, OracleError
from pipeline import DIALECTS, Case, Fault, Setting, batches, faults, overflow_flag, wye_source
from reduce import reduce

_RECORDED = Path(__file__).resolve().parent / "recorded.jsonl"
_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "wye" / "random-oracle.jsonl"
_QUICK_COUNT = 60
_SEEDS_PER_RUSTC_RUN = 100
_BATCH = {Machine.HOST: 20, Machine.SMALL: 3, Machine.MCS51: 1}
# The sanitizers find undefined behaviour, but only an optimiser acts on C's aliasing rules.
_COMPILERS = ["gcc -fsanitize=address,undefined -fno-sanitize-recover=all", "gcc -O2"]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wye", type=Path, default=Path("build/wye"))
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, help="how many programs; without it, the quick recorded set")
    parser.add_argument("--std", action="append", choices=DIALECTS, help="default: all three, or c89 with --target")
    parser.add_argument("--rotate", action="store_true", help="give each batch one of the dialects, in turn")
    parser.add_argument("--target", action="append", help="a target of scripts/run-c; makes programs for small chips")
    parser.add_argument("--cc", action="append", help="a host C compiler with its flags; may be repeated")
    parser.add_argument("--batch", type=int, help="how many programs share one C file")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--keep", type=Path, default=Path("build/random"), help="where failing programs are written")
    parser.add_argument("--reduce", action="store_true", help="shrink the first program with each kind of fault")
    parser.add_argument("--record", action="store_true", help="only ask rustc, and record its answers afresh")
    return parser.parse_args()


def _machine(options: argparse.Namespace) -> Machine:
    if not options.target:
        return Machine.HOST
    return Machine.MCS51 if "mcs51" in options.target else Machine.SMALL


def _cases(oracle: Oracle, options: argparse.Namespace) -> list[Case]:
    """The first programs that rustc accepts, from the first seed on."""
    def judged(seeds: range) -> list[Case]:
        programs = [generate(seed, _machine(options)) for seed in seeds]
        return [Case(program, expected) for program, expected in zip(programs, oracle.judge(programs)) if expected]

    cases: list[Case] = []
    first = options.first
    with ThreadPoolExecutor(options.jobs) as pool:
        while missing := (options.count or _QUICK_COUNT) - len(cases):
            seeds = range(first, first + missing)
            shares = [seeds[start:start + _SEEDS_PER_RUSTC_RUN] for start in range(0, missing, _SEEDS_PER_RUSTC_RUN)]
            cases += chain.from_iterable(pool.map(judged, shares))
            first = seeds.stop
    return cases


def _keep(cases: Sequence[Case], setting: Setting, fault: Fault, folder: Path) -> None:
    """Writes the programs as a test case, with rustc's results as its directives."""
    lines = [f"// flags: {overflow_flag(cases)}"]
    lines += [f"// out: {line}" for line in "".join(case.expected.output for case in cases).splitlines()]
    if cases[-1].expected.panic is not None:
        lines += ["// exit: 101", f"// err: {cases[-1].expected.panic}"]
    path = folder / f"seed{cases[0].program.seed}-{setting}.wye"
    folder.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([wye_source([case.program for case in cases]), *lines, ""]), encoding="utf-8")
    print(f"FAIL {path}: {fault.kind}\n{fault.detail.rstrip()}\n", flush=True)


def _work(cases: Sequence[Case], options: argparse.Namespace) -> Iterator[tuple[list[Case], list[Setting]]]:
    """Each batch in each of its dialects, with all the settings that can share that C."""
    dialects = options.std or (["c89"] if options.target else list(DIALECTS))
    size = options.batch or _BATCH[_machine(options)]
    for index, batch in enumerate(batches(cases, size)):
        for dialect in [dialects[index % len(dialects)]] if options.rotate else dialects:
            boards = [Setting(options.wye, dialect, target, ()) for target in options.target or ()]
            yield batch, boards or [Setting(options.wye, dialect, None, tuple(compiler.split()))
                                    for compiler in options.cc or _COMPILERS]


def _run(cases: Sequence[Case], options: argparse.Namespace) -> bool:
    """Returns whether all the programs agree with rustc."""
    tried: Counter[Setting] = Counter()
    failures: Counter[Setting] = Counter()
    kinds: Counter[str] = Counter()
    work = list(_work(cases, options))
    with ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(lambda job: [list(faults(job[0], setting)) for setting in job[1]], work)
        for (batch, settings), found_by_setting in zip(work, results):
            for setting, found in zip(settings, found_by_setting):
                tried[setting] += len(batch)
                for failed, fault in found:
                    if options.reduce and len(failed) == 1 and fault.kind not in kinds:
                        # The reducer changes its program, which the other settings still need.
                        copy = Case(generate(failed[0].program.seed, _machine(options)), failed[0].expected)
                        smaller, fault = reduce(copy, setting, fault)
                        failed = [smaller]
                    kinds[fault.kind] += len(failed)
                    failures[setting] += len(failed)
                    _keep(failed, setting, fault, options.keep)
    for setting, count in tried.items():
        print(f"{setting}: {count - failures[setting]} of {count} programs agree with rustc")
    for kind, count in kinds.most_common():
        print(f"{count:6} {kind}")
    return not kinds


def main() -> int:
    options = _arguments()
    quick = options.count is None and options.first == 0 and not options.target
    if quick and options.record:
        _RECORDED.unlink(missing_ok=True)
    try:
        oracle = Oracle(_RECORDED if quick else _CACHE)
        cases = _cases(oracle, options)
        panics = sum(case.expected.panic is not None for case in cases)
        print(f"seeds {options.first} to {cases[-1].program.seed}: {len(cases)} programs, of which {panics} panic")
        return 0 if options.record or _run(cases, options) else 1
    except (OracleError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
