#!/usr/bin/env python3
"""Checks that random programs do under Wye what they do under rustc. docs/testing.md says more."""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from generator.program import generate
from oracle import Oracle, OracleError
from pipeline import DIALECTS, Case, Fault, Setting, batches, faults, wye_source
from reduce import reduce

_RECORDED = Path(__file__).resolve().parent / "recorded.jsonl"
_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "wye" / "random-oracle.jsonl"
_QUICK_COUNT = 60
_SEEDS_PER_RUSTC_RUN = 100
_HOST_BATCH, _BOARD_BATCH = 20, 3


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wye", type=Path, default=Path("build/wye"))
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, help="how many programs; without it, the quick recorded set")
    parser.add_argument("--std", action="append", choices=DIALECTS, help="default: all three, or c89 with --target")
    parser.add_argument("--target", action="append", help="a target of scripts/run-c; makes programs for small chips")
    parser.add_argument("--cc", default="gcc", help="the host C compiler, with any flags")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--keep", type=Path, default=Path("build/random"), help="where failing programs are written")
    parser.add_argument("--reduce", action="store_true", help="shrink the first program with each kind of fault")
    parser.add_argument("--record", action="store_true", help="only ask rustc, and record its answers afresh")
    return parser.parse_args()


def _cases(oracle: Oracle, first: int, count: int, small: bool) -> list[Case]:
    """The first `count` programs that rustc accepts, from seed `first` on."""
    cases: list[Case] = []
    while len(cases) < count:
        seeds = range(first, first + min(count - len(cases), _SEEDS_PER_RUSTC_RUN))
        programs = [generate(seed, small) for seed in seeds]
        cases += [Case(program, expected) for program, expected in zip(programs, oracle.judge(programs)) if expected]
        first = seeds.stop
    return cases


def _keep(cases: Sequence[Case], setting: Setting, fault: Fault, folder: Path) -> None:
    """Writes the programs as a test case, with rustc's results as its directives."""
    lines = [f"// out: {line}" for line in "".join(case.expected.output for case in cases).splitlines()]
    if cases[-1].expected.panic is not None:
        lines += ["// exit: 101", f"// err: {cases[-1].expected.panic}"]
    path = folder / f"seed{cases[0].program.seed}-{setting}.wye"
    folder.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([wye_source([case.program for case in cases]), *lines, ""]), encoding="utf-8")
    print(f"FAIL {path}: {fault.kind}\n{fault.detail.rstrip()}\n", flush=True)


def _run(cases: Sequence[Case], setting: Setting, options: argparse.Namespace) -> int:
    """Returns the number of programs that failed."""
    kinds: Counter[str] = Counter()
    groups = batches(cases, _BOARD_BATCH if setting.target else _HOST_BATCH)
    with ThreadPoolExecutor(options.jobs) as pool:
        for found in pool.map(lambda group: list(faults(group, setting)), groups):
            for failed, fault in found:
                if options.reduce and len(failed) == 1 and fault.kind not in kinds:
                    # The reducer changes its program, which the other settings still need.
                    copy = Case(generate(failed[0].program.seed, bool(setting.target)), failed[0].expected)
                    smaller, fault = reduce(copy, setting, fault)
                    failed = [smaller]
                kinds[fault.kind] += len(failed)
                _keep(failed, setting, fault, options.keep)
    print(f"{setting}: {len(cases) - kinds.total()} of {len(cases)} programs agree with rustc", flush=True)
    for kind, count in kinds.most_common():
        print(f"{count:6} {kind}")
    return kinds.total()


def main() -> int:
    options = _arguments()
    quick = options.count is None and options.first == 0 and not options.target
    if quick and options.record:
        _RECORDED.unlink(missing_ok=True)
    try:
        oracle = Oracle(_RECORDED if quick else _CACHE)
        cases = _cases(oracle, options.first, options.count or _QUICK_COUNT, bool(options.target))
        panics = sum(case.expected.panic is not None for case in cases)
        print(f"seeds {options.first} to {cases[-1].program.seed}: {len(cases)} programs, of which {panics} panic")
        if options.record:
            return 0
        settings = [Setting(options.wye, dialect, target, options.cc.split())
                    for target in options.target or [None]
                    for dialect in options.std or (["c89"] if target else DIALECTS)]
        return 1 if sum(_run(cases, setting, options) for setting in settings) else 0
    except (OracleError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
