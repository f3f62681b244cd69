import pytest
from hypothesis import HealthCheck, settings

from tests import servers
from tests.support import new_project

DATABASES = ["sqlite", "postgresql"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def postgres():
    with servers.Postgres() as server:
        yield server


def empty_database(request, folders):
    if request.param == "postgresql":
        return request.getfixturevalue("postgres").new_database()
    return f"sqlite:///{folders.mktemp('database')}/hairpin.db"


@pytest.fixture(params=DATABASES)
def database_url(request, tmp_path_factory):
    return empty_database(request, tmp_path_factory)


@pytest.fixture(scope="session", params=DATABASES)
def shared_database_url(request, tmp_path_factory):
    return empty_database(request, tmp_path_factory)


@pytest.fixture(scope="session")
def client(shared_database_url):
    """Of a server that needs no key and runs no studies."""
    with servers.in_thread(database_url=shared_database_url, study_workers=0) as client:
        yield client


@pytest.fixture
def project(client):
    """The path of a new project."""
    return new_project(client)
