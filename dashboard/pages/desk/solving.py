"""Solve, stop and cancel, and the progress in between.

The page asks for news, the server answers as soon as there is any, and the page asks again. So an answer arrives
without waiting for a timer, and a slow request is never overtaken by the next.
"""

import time
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, html, set_props

from dashboard.frames.words import money
from dashboard.jobs.board import Job, Phase, slot_for
from dashboard.jobs.question import Question
from dashboard.pages.desk import messages
from dashboard.pages.desk.entries import read_settings
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import in_browser, sent
from dashboard.pages.desk.state import Data, ask, ask_afresh, job_in, question_about, question_from
from dashboard.pages.desk.what_if import SETTINGS
from dashboard.services import Services

_WAIT_SECONDS = 0.4
_LOOK_SECONDS = 0.02
_WARMING = "Waiting for the solver to warm up. The first time on a machine it compiles, which can take half a minute."


def layout() -> html.Div:
    stop = dmc.Button("Stop and keep the best", id=Id.STOP, size="xs", variant="light", flex=1, px=6)
    cancel = dmc.Button("Cancel", id=Id.CANCEL, size="xs", variant="default", px=10)
    return html.Div(
        [
            html.Div(id=Id.PROGRESS, role="status"),
            html.Div(dmc.Group([stop, cancel], gap=6), id=Id.RUNNING, hidden=True),
            dmc.Button("Solve", id=Id.SOLVE, fullWidth=True),
        ],
        className="solving",
    )


def register(app: Dash, services: Services) -> None:
    pool = services.pool
    jobs = [State(Id.QUESTION, "data"), State(Id.JOB, "data"), State(Id.ANSWER, "data")]

    def start(question: Question, current: Data, answer: Data) -> None:
        if (running := pool.look(job_in(current))) and running.active:
            if running.question == question and not running.stopping:
                return
            pool.cancel(running.id)
        job = pool.submit(question, previous=job_in(answer))
        set_props(Id.JOB, {"data": {"job": job.id, "cached": not job.active}})
        set_props(Id.TABS, {"value": "alternatives"})

    @app.callback(
        Input(Id.SOLVE, "n_clicks"), [State(field, "value") for field in SETTINGS], jobs, prevent_initial_call=True
    )
    def solve(_: int, now: str, delay: Any, hours: list[str], limit: Any, data: Data, job: Data, answer: Data) -> None:
        before = question_from(data)
        question = read_settings(before, services.schedules.get(before.schedule).schedule, now, delay, hours, limit)
        if question != before:  # a field was left by this very click
            ask(question)
        messages.clear()
        start(question, job, answer)

    @app.callback(Input(Id.RUN_SCENARIO, "data"), jobs, prevent_initial_call=True)
    def solve_ready_made(click: Data, data: Data, job: Data, answer: Data) -> None:
        before = question_from(data)
        scenario = services.sample(services.schedules.get(before.schedule).sample).scenarios[sent(click)]
        ask_afresh(question := question_about(before.schedule, scenario, before.time_limit))
        start(question, job, answer)

    @app.callback(Input(Id.STOP, "n_clicks"), State(Id.JOB, "data"), prevent_initial_call=True)
    def stop(_: int, job: dict[str, Any]) -> None:
        pool.stop(job["job"])

    @app.callback(Input(Id.CANCEL, "n_clicks"), State(Id.JOB, "data"), prevent_initial_call=True)
    def cancel(_: int, job: dict[str, Any]) -> None:
        pool.cancel(job["job"])

    @app.callback(
        Output(Id.POLLED, "data"),
        Output(Id.PROGRESS, "children"),
        Output(Id.RUNNING, "hidden"),
        Input(Id.JOB, "data"),
        Input(Id.TICK, "data"),
        Input(Id.QUESTION, "data"),
        State(Id.POLLED, "data"),
    )
    def poll(current: Data, _: int, data: Data, last: Data) -> tuple[Data, list[Any], bool]:
        question, deadline = question_from(data), time.monotonic() + _WAIT_SECONDS
        while (job := pool.look(job_in(current))) and job.active and time.monotonic() < deadline:
            if last is None or last["job"] != job.id or last["answer"] != _landed(job, question):
                break
            time.sleep(_LOOK_SECONDS)
        if job is None or current is None:
            return {"job": None, "active": False, "answer": None}, [], True
        if job.active:
            words = _progress(job, pool.is_warm)
        else:
            words = _ending(job, current["cached"]) if job.question.same_disruption(question) else []
        return {"job": job.id, "active": job.active, "answer": _landed(job, question)}, words, not job.active

    in_browser(app, "relay", Input(Id.POLLED, "data"), State(Id.ANSWER, "data"))


def _landed(job: Job, question: Question) -> Data:
    """Whose plans to show. It changes whenever they do. Until a job has any, and once cancelled, the last ones stay."""
    solving = job.active and job.question.same_disruption(question)
    if job.plans and job.phase is not Phase.CANCELLED:
        return {"job": job.id, "solving": solving, "plans": sorted(job.plans.values())}
    return {"job": job.previous, "solving": solving}


def _progress(job: Job, warm: bool) -> list[Any]:
    if job.started is None:
        waiting = html.P("Stopping…" if job.stopping else "Starting…" if warm else _WARMING)
        return [waiting, dmc.Progress(value=100, animated=True, size="sm", color="gray")]
    limit, elapsed = job.question.time_limit, time.time() - job.started
    asked = [slot_for(hours) for hours in job.question.hours]
    rows = [html.Tr([html.Th(name) for name in ("", "best so far", "bound", "")])]
    for slot, hours in zip(asked, job.question.hours, strict=True):
        figures = [money(amount) for amount in job.progress[slot]] if slot in job.progress else ["…", "…"]
        rows.append(html.Tr([html.Td(cell) for cell in (f"T {hours:g} h", *figures, "✓" * (slot in job.plans))]))
    doing = "Refining" if all(slot in job.plans for slot in asked) else "Solving"
    return [
        html.P(f"{'Stopping' if job.stopping else doing}: {elapsed:.0f} s of at most {limit:g}"),
        dmc.Progress(value=min(100, 100 * elapsed / limit), size="sm"),
        html.Table(html.Tbody(rows)),
    ]


def _ending(job: Job, cached: bool) -> list[Any]:
    if job.phase is Phase.FAILED:
        return [html.P(job.error, className="failed", role="alert")]
    if job.phase is Phase.CANCELLED:
        return [html.P("Cancelled.")]
    if job.stopping:
        return [html.P(f"Stopped after {job.seconds:.1f} s, with the best plans found.")]
    return [html.P("Answered from the cache." if cached else f"Solved in {job.seconds:.1f} s.")]
