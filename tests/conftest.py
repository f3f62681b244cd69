import pytest
from hypothesis import HealthCheck, settings

from tests import servers
from tests.support import new_project

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def database_url(tmp_path):
    """An empty database."""
    return f"sqlite:///{tmp_path}/hairpin.db"


@pytest.fixture(scope="session")
def client(tmp_path_factory):
    with servers.in_thread(
        database_url=f"sqlite:///{tmp_path_factory.mktemp('api')}/hairpin.db"
    ) as client:
        yield client


@pytest.fixture
def project(client):
    """The path of a new project."""
    return new_project(client)
