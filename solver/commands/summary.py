"""A judged plan in figures, for a table and for JSON."""

from typing import Any

from solver.commands.output import tell
from solver.recovery.result import Recovery
from solver.rules.verdict import Verdict


def as_json(recovery: Recovery) -> dict[str, Any]:
    plan, verdict = recovery.plan, recovery.verdict
    return {
        "recovery_hours": recovery.scenario.recovery_hours,
        "legal": verdict.legal,
        "recovered": verdict.recovered,
        "currency": recovery.scenario.currency,
        "cost": verdict.cost,
        "bound": plan.bound,
        "gap": plan.gap,
        "stopped": plan.stopped,
        "costs": {cause.name.lower(): cost for cause, cost in verdict.costs.items()},
        "cancellations": verdict.cancellations,
        "delayed_flights": verdict.delayed_flights,
        "delay_minutes": verdict.delay_minutes,
        "swaps": verdict.swaps,
        "passengers_touched": verdict.passengers_touched,
        "uncovered_lines": [line.owner for line in verdict.uncovered],
        "faults": [str(fault) for fault in verdict.faults],
        "warnings": [str(warning) for warning in verdict.warnings],
    }


def as_table(recovery: Recovery) -> list[tuple[str, object]]:
    plan, verdict = recovery.plan, recovery.verdict
    rows: list[tuple[str, object]] = [
        ("outcome", outcome(verdict)),
        ("T", f"{recovery.scenario.recovery_hours:g} h"),
        ("cost", f"{money(verdict.cost)} {recovery.scenario.currency}"),
        *((f"  {cause}", money(cost)) for cause, cost in verdict.costs.items() if cost),
    ]
    if plan.bound is not None and verdict.legal:
        rows.append(("bound", f"{money(plan.bound)} (gap {gap(recovery)})"))
    return [
        *rows,
        ("cancellations", verdict.cancellations),
        ("delayed flights", f"{verdict.delayed_flights} ({verdict.delay_minutes:,} min)"),
        ("swaps", verdict.swaps),
        ("passengers touched", f"{verdict.passengers_touched:,}"),
    ]


def tell_findings(verdict: Verdict, about: str = "") -> None:
    tell(f"{about}warning", verdict.warnings)
    tell(f"{about}illegal", verdict.faults)


def outcome(verdict: Verdict) -> str:
    if not verdict.legal:
        return "illegal"
    if not verdict.recovered:
        return "legal, not recovered"
    return "legal, recovered" if verdict.settled else "legal, knock-on after T"


def money(amount: float) -> str:
    return f"{amount:,.2f}".removesuffix(".00")


def gap(recovery: Recovery) -> str:
    if (share := recovery.plan.gap) is None:
        return "-"
    return "<0.01%" if 0 < share < 0.0001 else f"{share:.2%}"
