"""Tables in Markdown, printed a row at a time because a row can take minutes."""


def head(*titles: str) -> None:
    print()
    row(*titles)
    row(":--", *("--:" for _ in titles[1:]))


def row(*cells: object) -> None:
    print("|", " | ".join(str(cell).replace("|", "/") for cell in cells), "|", flush=True)


def figure(value: float | None, form: str) -> str:
    return "-" if value is None else format(value, form)


def ratio(over: float | None, under: float | None) -> str:
    return f"{over / under:.1f}×" if over and under else "-"
