"""What a solve may do. `GREEDY` and `NO_CHECKS` are the rivals in Eggenberg, Salani and Bierlaire."""

from typing import NamedTuple


class Policy(NamedTuple):
    """With `from_share`, a check may be booked only once its counter has used that share of a limit."""

    books: bool = True
    from_share: float = 0.0
    ferries: frozenset[tuple[str, str, str]] | None = None  # just these, by family, origin and destination


OPTIMISED, GREEDY, NO_CHECKS = Policy(), Policy(from_share=0.9), Policy(books=False)
