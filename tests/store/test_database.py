import threading
from contextlib import suppress

import httpx
import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlmodel import SQLModel

from service.store.database import Database
from service.store.migrations import NewerDatabase
from tests import servers
from tests.support import example, new_project, ok


def test_the_migrations_build_the_tables_that_the_code_declares(database_url):
    database = Database(database_url)
    with database.reading() as session:
        assert (
            compare_metadata(MigrationContext.configure(session.connection()), SQLModel.metadata)
            == []
        )
    database.close()


def test_a_database_from_a_later_version_is_left_alone(database_url):
    database = Database(database_url)
    with database.writing() as session:
        session.connection().exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    database.close()
    with pytest.raises(NewerDatabase, match="Upgrade Hairpin"):
        Database(database_url).prepare()


def test_acknowledged_writes_survive_kill_nine(database_url):
    acknowledged, statuses = [], set()
    with servers.as_process(database_url=database_url) as client:
        path = f"{new_project(client)}/calculations"

        def write():
            with suppress(httpx.TransportError):
                for _ in range(200):
                    answer = client.post(
                        path, json={"name": "n", "kind": "rate", "input": example("rate-water")}
                    )
                    statuses.add(answer.status_code)
                    acknowledged.append(answer.json())

        writers = [threading.Thread(target=write) for _ in range(32)]
        for writer in writers:
            writer.start()
        servers.eventually(lambda: len(acknowledged) >= 60)
        client.process.kill()
        for writer in writers:
            writer.join()
    assert statuses == {201}
    with servers.in_thread(database_url=database_url) as client:
        assert [ok(client.get(f"{path}/{each['id']}")) for each in acknowledged] == acknowledged
