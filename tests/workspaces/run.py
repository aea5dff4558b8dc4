#!/usr/bin/env python3
"""Compare the versions and features that Wye chooses in random workspaces with those of `cargo tree --offline`."""

import argparse
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from generator import Generator, Workspace

HERE = Path(__file__).resolve().parent
RECORDED = HERE / "recorded.jsonl"
RECORDED_COUNT = 80


@dataclass
class Answer:
    crates: list[str] | None  # None if cargo refuses the workspace
    lock: str = ""


def call(command: list[str], root: Path, folder: str = ".") -> subprocess.CompletedProcess[str]:
    environment = os.environ | {"CARGO_HOME": str(root / "home")}
    return subprocess.run(command, cwd=root / folder, env=environment, capture_output=True, text=True, timeout=60)


def write(root: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)


def summary(crates: dict[str, tuple[str, set[str]]]) -> list[str]:
    return sorted(f"{title} [{features}] {' '.join(sorted(used))}" for title, (features, used) in crates.items())


def ask_cargo(workspace: Workspace, root: Path) -> Answer:
    cargo = shutil.which("cargo") or shutil.which("cargo", path=Path.home() / ".cargo" / "bin")
    if not cargo:
        sys.exit("this workspace has no recorded result, and cargo (1.95 or later) is not installed")
    write(root, workspace.files)
    lock = ""
    if workspace.later_files and call([cargo, "generate-lockfile", "--offline"], root).returncode == 0:
        lock = (root / "Cargo.lock").read_text().partition("\n\n")[2]
        lock = f"version = 4\n\n{lock}"
    write(root, workspace.later_files)
    tree = call([cargo, "tree", "--offline", "--target=thumbv7m-none-eabi", "--prefix=depth", "--format={p} [{f}]",
                 "--edges=normal,dev" if workspace.has_tests else "--edges=normal", *workspace.flags],
                root, workspace.folder)
    if tree.returncode != 0:
        return Answer(None)
    crates: dict[str, tuple[str, set[str]]] = {}
    path: list[str] = []
    for depth, name, version, features in re.findall(r"^(\d+)(\S+) v(\S+).* \[(.*)\]", tree.stdout, re.M):
        path[int(depth):] = [f"{name}@{version}"]
        crates.setdefault(path[-1], (features, set()))
        if len(path) > 1:
            crates[path[-2]][1].add(path[-1])
    return Answer(summary(crates), lock)


def judge(workspace: Workspace, answer: Answer, wye: str, root: Path) -> str:
    write(root, workspace.files | workspace.later_files | ({"Cargo.lock": answer.lock} if answer.lock else {}))
    flags = workspace.flags + (["--tests"] if workspace.has_tests else [])
    result = call([wye, "check", "--dump=crates", *flags], root, workspace.folder)
    # Cargo also refuses a workspace for what this build does not use.
    if result.returncode not in ((0, 1) if answer.crates is None else (0,)):
        return f"status {result.returncode}: {result.stderr}"
    crates = {}
    for name, version, details in re.findall(r"^(\S+) (\S+) .*\n((?:  .*\n)*)", result.stdout, re.M):
        used = {"@".join(pair) for pair in re.findall(r"^  uses (\S+) (\S+)", details, re.M)}
        crates[f"{name}@{version}"] = (",".join(re.findall(r"^  feature (\S+)", details, re.M)), used)
    if answer.crates is None or answer.crates == summary(crates):
        return ""
    return "".join([f"\n  cargo: {line}" for line in answer.crates if line not in summary(crates)]
                   + [f"\n  wye:   {line}" for line in summary(crates) if line not in answer.crates])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wye", type=Path, default=HERE.parent.parent / "build" / "wye")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=RECORDED_COUNT)
    parser.add_argument("--record", action="store_true", help="ask cargo again, and store its answers")
    parser.add_argument("--keep", type=Path, help="a folder for the workspaces that fail")
    options = parser.parse_args()

    lines = [] if options.record else RECORDED.read_text().splitlines()
    answers = {key: Answer(crates, lock) for key, crates, lock in map(json.loads, lines)}
    failed = refused = 0
    for seed in range(options.first, options.first + options.count):
        workspace = Generator(seed).generate()
        key = hashlib.sha256(repr(workspace).encode()).hexdigest()[:16]
        with tempfile.TemporaryDirectory() as scratch:
            if key not in answers:
                answers[key] = ask_cargo(workspace, Path(scratch, "cargo"))
            refused += answers[key].crates is None
            if fault := judge(workspace, answers[key], str(options.wye.resolve()), Path(scratch, "wye")):
                failed += 1
                print(f"FAIL seed {seed}, in {workspace.folder} with {workspace.flags}: {fault}", flush=True)
                if options.keep:
                    shutil.copytree(scratch, options.keep / str(seed), dirs_exist_ok=True)
    if options.record:
        RECORDED.write_text("".join(json.dumps([key, one.crates, one.lock]) + "\n" for key, one in answers.items()))
    print(f"{options.count - failed - refused} agree, {failed} differ, and cargo refuses {refused}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
