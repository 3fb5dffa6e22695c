import pytest

from solver.recovery.solve import warm_up


@pytest.fixture(scope="session", autouse=True)
def compiled():
    """So that no solve spends its time limit on compiling."""
    warm_up()
