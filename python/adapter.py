"""Speaks residua's --map-command protocol for a file that defines parity_switching_map(L, n)."""

import operator
import os
import runpy
import sys
from collections.abc import Callable
from typing import Any

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"

Square = list[list[int]]


def parse(line: str) -> Square:
    if "," in line:
        return [[int(entry) for entry in row.split(",")] for row in line.split()]
    return [[int(digit, 36) for digit in row] for row in line.split()]


def as_array(image: Any, n: int) -> Square:
    """The image if it is n rows of n symbols, else an array that is plainly not Latin."""
    try:
        rows = [[operator.index(entry) for entry in row] for row in image]
    except TypeError:
        rows = []
    if len(rows) == n and all(len(row) == n and min(row) >= 0 and max(row) < n for row in rows):
        return rows
    return [[1] * n] * n


def show(square: Square) -> str:
    if len(square) > len(DIGITS):
        return " ".join(",".join(map(str, row)) for row in square)
    return " ".join("".join(DIGITS[entry] for entry in row) for row in square)


def load(path: str) -> Callable[[Square, int], Any]:
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    function: Callable[[Square, int], Any] | None = runpy.run_path(path).get("parity_switching_map")
    if function is None:
        sys.exit(f"{path} does not define parity_switching_map(L, n)")
    return function


def main() -> None:
    # Whatever the user's code prints goes to standard error, clear of the protocol.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    apply = load(sys.argv[1])
    for line in sys.stdin:
        square = parse(line)
        n = len(square)
        print(show(as_array(apply(square, n), n)), file=answers, flush=True)


if __name__ == "__main__":
    main()
