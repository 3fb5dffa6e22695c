import pytest

from tests.support.paths import enumerated


@pytest.fixture(scope="session")
def cases():
    return list(enumerated(range(250)))
