"""What is on the desk, gathered from the browser's stores."""

from dataclasses import dataclass
from typing import Any

from dash import Input, State, set_props
from dash.exceptions import PreventUpdate

from dashboard.frames.picture import Picture
from dashboard.jobs.answer import Alternative, Answer
from dashboard.jobs.question import Question
from dashboard.pages.desk import messages
from dashboard.pages.desk.entries import typed_time
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import sent
from dashboard.services import Services
from solver.model.scenario import Scenario

Data = dict[str, Any] | None
AS_PLANNED = "As planned"
_STORES = (Id.QUESTION, Id.ANSWER, Id.SHOWN, Id.AGAINST)
DESK_INPUTS = [Input(store, "data") for store in _STORES]
DESK_STATES = [State(store, "data") for store in _STORES]
_USUAL_HOURS = (4.0, 8.0, 12.0)
_USUAL_TIME_LIMIT = 30


@dataclass(frozen=True)
class Desk:
    """`shown` is the chosen plan, and `against` the one that it is compared with. None is the schedule as planned."""

    services: Services
    question: Question
    solving: bool
    answer: Answer | None = None
    shown: Alternative | None = None
    against: Alternative | None = None
    comparing: bool = False

    @property
    def picture(self) -> Picture:
        return self.services.picture(self.question, self.shown)


def desk_from(services: Services, stores: list[Data]) -> Desk:
    question, landed = question_from(stores[0]), stores[1]
    solving = bool(landed and landed["solving"])
    if (answer := services.answer(question, job_in(landed))) is None:
        return Desk(services, question, solving)
    shown, against, planned = sent(stores[2]), sent(stores[3]), planned_name(answer)
    first, second = None if shown == planned else answer.named(shown) or answer.best, answer.named(against)
    comparing = bool(second or against == planned) and second != first
    return Desk(services, question, solving, answer, first, second, comparing)


def job_in(data: Data) -> str | None:
    return data["job"] if data else None


def planned_name(answer: Answer) -> str:
    return f"{answer.job.id}/planned"


def title_of(alternative: Alternative | None) -> str:
    return alternative.title if alternative else AS_PLANNED


def question_from(data: Data) -> Question:
    if data is None:  # the page has not opened its schedule yet
        raise PreventUpdate
    return Question.from_json(data)


def question_about(schedule: str, scenario: Scenario, time_limit: float = _USUAL_TIME_LIMIT) -> Question:
    """Asks for the scenario's own T among the usual ones."""
    own = scenario.recovery_hours
    return Question(schedule, scenario, (*_USUAL_HOURS, 24 if own in _USUAL_HOURS else own), time_limit)


def ask(question: Question) -> None:
    """Makes a question the desk's own, in the store and in the fields."""
    set_props(Id.QUESTION, {"data": question.to_json()})
    set_props(Id.NOW, {"value": typed_time(question.scenario.now)})
    set_props(Id.MAX_DELAY, {"value": question.scenario.max_delay_minutes})
    set_props(Id.HOURS, {"value": [f"{hours:g} h" for hours in question.hours]})
    set_props(Id.TIME_LIMIT, {"value": question.time_limit})
    messages.clear()


def ask_afresh(question: Question) -> None:
    """As `ask`, and brings the Gantt back to its `now`."""
    ask(question)
    set_props(Id.START, {"data": None})
