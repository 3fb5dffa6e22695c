"""Stored JSON names its format, so that a later release can migrate it and an earlier one can refuse it."""

from solver.files.fields import Fields, whole


def require_format(fields: Fields, newest: int) -> None:
    if (version := fields.get("format", whole, 1)) not in range(1, newest + 1):
        raise fields.error(f"is in format {version}, and this release of Tailswap reads up to format {newest}")
