"""What a command prints: results on standard output, and all else on standard error."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

DONE, ILLEGAL, BAD_INPUT = 0, 1, 2


def plain(text: object) -> str:
    """Spells out control characters, so that a name from a file cannot steer the terminal or fake a line."""
    shown = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in str(text))
    encoding = sys.stdout.encoding or "utf-8"
    return shown.encode(encoding, "backslashreplace").decode(encoding)


def tell(label: str, messages: Iterable[object]) -> None:
    for message in messages:
        print(f"{label}: {plain(message)}", file=sys.stderr)


def report(as_json: bool, data: Mapping[str, Any], table: Sequence[Sequence[object]]) -> None:
    if as_json:
        print(json.dumps(data, indent=2))
        return
    rows = [[plain(cell) for cell in row] for row in table]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
