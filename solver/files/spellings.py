"""One spelling for each name. Otherwise muc and MUC would be two airports, with a gap between them."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from solver.files.fields import tidy
from solver.files.numbers import Row

_KINDS = {
    "airport": ("origin", "destination", "airport"),
    "tail": ("tail",),
    "check": ("check",),
    "type": ("type", "family"),
}


def unify_spellings(rows: Sequence[Row]) -> Iterator[str]:
    """Rewrites names that differ only in letter case, width or a final period, and yields a note for each."""
    for kind, columns in _KINDS.items():
        uses = Counter(row[column] for _, row in rows for column in columns if column in row)
        alike = defaultdict(list)
        for name, _ in uses.most_common():
            if folded := unicodedata.normalize("NFKC", tidy(name)).casefold().rstrip("."):
                alike[folded].append(name)
        usual = {name: names[0] for names in alike.values() for name in names if tidy(name) != tidy(names[0])}
        told = set()
        for place, row in rows if usual else ():
            for column in columns:
                if (name := row.get(column, "")) in usual:
                    row[column] = usual[name]
                    if name not in told:
                        told.add(name)
                        yield f"{place}: the {kind} {tidy(name)!r} is taken as {tidy(usual[name])!r}"
