"""The job store: each solve's state, progress and plans, written by a worker and read by the page."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any
from uuid import uuid4

import diskcache

from dashboard.jobs.question import Question
from solver.files.plan_json import plan_from_json, plan_to_json
from solver.model.errors import InputError
from solver.model.plan import Plan

DO_NOTHING = "nothing"


class Phase(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    CANCELLED = "cancelled"
    FAILED = "failed"


def slot_for(hours: float) -> str:
    """The name of a job's plan for one T."""
    return f"T{hours:g}"


@dataclass
class Job:
    """`previous` is the job whose plans this one starts from. `plans` names the stored plan in each slot."""

    id: str
    question: Question
    previous: str | None = None
    phase: Phase = Phase.QUEUED
    stopping: bool = False
    started: float | None = None
    seconds: float = 0.0
    progress: dict[str, tuple[float, float | None]] = field(default_factory=dict)  # cost and bound by slot
    plans: dict[str, str] = field(default_factory=dict)
    shortest: str | None = None
    error: str = ""

    @property
    def active(self) -> bool:
        return self.phase in (Phase.QUEUED, Phase.RUNNING)


class Board:
    def __init__(self, cache: diskcache.Cache) -> None:
        self._cache = cache

    def create(self, question: Question, previous: str | None = None) -> Job:
        job = Job(uuid4().hex, question, previous)
        self._write(job)
        return job

    def get(self, job_id: str | None) -> Job | None:
        if (record := self._cache.get(f"job/{job_id}")) is None:
            return None
        return Job(**record | {"question": Question.from_json(record["question"]), "phase": Phase(record["phase"])})

    @contextmanager
    def editing(self, job_id: str) -> Iterator[Job]:
        """Changes a job in one step. One that has ended stays as it ended, whoever writes late."""
        with self._cache.transact():
            if (job := self.get(job_id)) is None:
                raise InputError("This solve is no longer in the cache. Solve again.")
            was_active = job.active
            yield job
            if was_active:
                self._write(job)

    def end(self, job_id: str, phase: Phase, error: str = "") -> None:
        if self.get(job_id):
            with self.editing(job_id) as job:
                job.phase, job.error = phase, error

    def put_plan(self, plan: Plan) -> str:
        name = uuid4().hex
        self._cache.set(f"plan/{name}", plan_to_json(plan))
        return name

    def plan(self, name: str) -> Plan:
        if (data := self._cache.get(f"plan/{name}")) is None:
            raise InputError("This plan is no longer in the cache. Solve again.")
        return plan_from_json(data)

    def is_whole(self, job: Job) -> bool:
        return all(f"plan/{name}" in self._cache for name in job.plans.values())

    def remember(self, job: Job) -> None:
        self._cache.set(f"answer/{job.question.key}", job.id)

    def recall(self, question: Question) -> Job | None:
        """The job that has answered this question in full, if one has."""
        job = self.get(self._cache.get(f"answer/{question.key}"))
        return job if job and job.phase is Phase.DONE and self.is_whole(job) else None

    def _write(self, job: Job) -> None:
        record: dict[str, Any] = asdict(job) | {"question": job.question.to_json()}
        self._cache.set(f"job/{job.id}", record)
