import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import uvicorn

from tests import servers
from tests.api.test_projects import WATER, store
from tests.cli.test_commands import hairpin
from tests.support import example, new_project, ok, problem

JSON = {"Content-Type": "application/json"}


def test_past_a_limit_there_is_a_refusal(client, project):
    problem(
        client.post("/v1/rate", content=b" " * (16 * 2**20 + 1), headers=JSON), 413, "too_large"
    )
    problem(client.post("/v1/rate", content=(b" " * 2**20 for _ in range(17)), headers=JSON), 413)
    problem(client.post("/v1/runs/import", files={"file": b"x" * (11 * 2**20)}), 413)
    assert (
        "32 deep"
        in problem(client.post("/v1/rate", content="[" * 33 + "]" * 33, headers=JSON))["detail"]
    )
    assert "5000" in problem(client.post("/v1/rate/batch", json={"cases": [{}] * 5001}))["detail"]
    search = {"max_branches": 8, "leg_lengths": list(range(1, 13))}
    assert (
        "20,000"
        in problem(client.post("/v1/design", json=example("design-water") | {"search": search}))[
            "detail"
        ]
    )
    new_project(client, "[" * 100)


def test_a_database_that_is_down_gives_503_and_the_service_recovers():
    with servers.Postgres() as postgres:
        url = postgres.new_database()
        key = servers.new_key(url, "engineer")
        with servers.in_thread(database_url=url, auth="keys") as client:
            client.headers.update(key)
            project = new_project(client)
            postgres.server.stop()
            for path in (project, "/readyz"):
                problem(client.get(path), 503, "database_unavailable")
            ok(client.get("/healthz"))
            assert ok(client.post("/v1/rate", json=WATER))["duty"] > 0
            problem(
                client.post("/v1/rate", json=WATER, headers={"Authorization": "Bearer other"}), 503
            )
            with servers.in_thread(database_url=url) as started_meanwhile:
                ok(started_meanwhile.post("/v1/rate", json=WATER))
                postgres.server.start()
                servers.eventually(
                    lambda: (
                        started_meanwhile.get("/readyz").is_success
                        and client.get("/readyz").is_success
                    )
                )
            store(client, project)


def test_replicas_that_start_at_once_migrate_safely_and_share_their_work(database_url):
    with ExitStack() as stack, ThreadPoolExecutor(2) as pool:
        first, second = pool.map(
            lambda _: stack.enter_context(servers.as_process(database_url=database_url)), range(2)
        )
        project = new_project(first)
        assert (
            ok(first.get(f"{project}/calculations/{store(second, project)['id']}"))["name"]
            == "E-101"
        )


def test_workers_share_metrics_log_without_secrets_and_finish_their_requests(tmp_path):
    url = f"sqlite:///{tmp_path}/hairpin.db"
    key = servers.new_key(url, "engineer")
    with (
        (tmp_path / "log").open("w") as log,
        servers.as_process("--workers", "2", database_url=url, auth="keys", output=log) as client,
    ):
        client.headers.update(key | {"Connection": "close"})
        answers = [
            client.post("/v1/rate", json=WATER, headers={"X-Request-ID": f"job-{n}"})
            for n in range(12)
        ]
        assert answers[3].headers["x-request-id"] == "job-3"
        counted = 'hairpin_requests_total{method="POST",route="/v1/rate",status="200"} 12.0'
        servers.eventually(lambda: counted in client.get("/metrics").text, 5)

        def body():
            yield b'{"cases": ['
            # Once this is sent the request is under way, however large the socket's buffers are.
            yield b" " * 15_000_000
            client.process.send_signal(signal.SIGTERM)
            yield ",".join([json.dumps(WATER)] * 2000).encode() + b"]}"

        assert (
            len(ok(client.post("/v1/rate/batch", content=body(), headers=JSON))["results"]) == 2000
        )
        assert client.process.wait(60) == 0
    text = (tmp_path / "log").read_text()
    (entry,) = [
        each for each in map(json.loads, text.splitlines()) if each.get("request_id") == "job-3"
    ]
    assert (entry["route"], entry["status"], entry["user"]) == ("/v1/rate", 200, "engineer")
    assert key["Authorization"][-20:] not in text


def test_a_stopped_server_leaves_no_temporary_files(tmp_path, monkeypatch):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    with servers.as_process(database_url=f"sqlite:///{tmp_path}/a.db") as client:
        assert list(scratch.glob("hairpin-*"))
    assert client.process.returncode == 0
    assert not list(scratch.glob("hairpin-*"))


def test_any_address_but_loopback_turns_keys_on(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(uvicorn, "run", lambda *_, **__: seen.append(os.environ["HAIRPIN_AUTH"]))
    monkeypatch.setattr("logging.config.dictConfig", lambda _: None)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    for host in ("127.0.0.1", "0.0.0.0"):
        hairpin(
            "serve",
            "--host",
            host,
            env={"HAIRPIN_AUTH": "local", "HAIRPIN_DATABASE_URL": f"sqlite:///{tmp_path}/a.db"},
        )
    assert seen == ["local", "keys"]


def test_the_companys_own_portal_is_allowed_across_origins(tmp_path):
    own, other = "https://portal.example", "https://other.example"
    with servers.in_thread(
        database_url=f"sqlite:///{tmp_path}/a.db", cors_origins=f"{own}/, http://b.example"
    ) as client:
        asks = {
            "Access-Control-Request-Method": "POST",
            "Access-Control-Request-Headers": "authorization",
        }
        assert (
            client.options("/v1/rate", headers=asks | {"Origin": own}).headers[
                "access-control-allow-origin"
            ]
            == own
        )
        assert (
            "access-control-allow-origin"
            not in client.options("/v1/rate", headers=asks | {"Origin": other}).headers
        )
        new_project(client, headers={"Origin": own, "Sec-Fetch-Site": "cross-site"})
        problem(client.post("/v1/projects", json={"name": "x"}, headers={"Origin": other}), 403)


def test_a_bug_is_a_500_with_a_request_id_and_no_trace(client, monkeypatch):
    monkeypatch.setattr("service.calculations.rating.rate", lambda _: 1 / 0)
    answer = client.post("/v1/rate", json=WATER)
    assert answer.headers["x-request-id"] in problem(answer, 500, "internal_error")["detail"]
    assert "ZeroDivision" not in answer.text
