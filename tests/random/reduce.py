"""Shrinks a failing program by dropping lines and simplifying expressions while it still fails in the same way."""

from collections.abc import Iterator

from generator.code import Code, Level, code
from generator.dice import Dice
from generator.literals import literal
from generator.scope import Want
from oracle import Oracle
from pipeline import Case, Fault, Setting, check

_HOISTS_TRIED = 2


def _simpler(node: Code) -> Iterator[Code]:
    if node.removable:
        yield code("")
    elif node.type and node.children:
        inner = [part for part in node.walk() if part is not node and part.type == node.type]
        for candidate in [literal(Dice(0), Want(node.type)), *inner[:_HOISTS_TRIED]]:
            candidate = candidate if candidate.level >= node.level else candidate.at(Level.ATOM)
            if len(candidate.render("wye")) < len(node.render("wye")):
                yield candidate


def reduce(case: Case, setting: Setting, fault: Fault) -> tuple[Case, Fault]:
    """Changes the program in place. rustc vouches for every step, so the result is still a valid program."""
    program, oracle = case.program, Oracle(None)
    # Where the program does not get as far as running, it is quicker to ask rustc last.
    refused = fault.kind.startswith(("wye:", "C:"))

    def attempt() -> tuple[Case, Fault] | None:
        if refused:
            early = check([case], setting)
            if not early or early.kind != fault.kind:
                return None
        expected = oracle.judge([program])[0]
        if not expected:
            return None
        smaller = Case(program, expected)
        found = early if refused else check([smaller], setting)
        return (smaller, found) if found and found.kind == fault.kind else None

    # Last items first, since they are what keeps the earlier ones in use.
    for item in reversed(program.tree.children):
        for node in item.walk():
            for node.replacement in list(_simpler(node)):
                if result := attempt():
                    case, fault = result
                    break
            else:
                node.replacement = None
    return case, fault
