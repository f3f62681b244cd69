import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests import servers


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    url = f"sqlite:///{tmp_path_factory.mktemp('contract')}/hairpin.db"
    with servers.as_process(database_url=url, study_workers=0) as client:
        yield client


@pytest.fixture(scope="session")
def tool(tmp_path_factory):
    """Runs a Python or Node tool in `tool.folder`, a copy of this one outside the checkout."""
    folder = tmp_path_factory.mktemp("tools")
    shutil.copytree(Path(__file__).parent, folder, dirs_exist_ok=True)
    places = [Path(sys.executable).parent, folder / "node_modules/.bin", os.environ["PATH"]]
    environment = os.environ | {"PATH": os.pathsep.join(map(str, places))}

    def run(*command, succeeds=True):
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        assert (done.returncode == 0) is succeeds, done.stdout + done.stderr
        return done.stdout

    run("npm", "install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund")
    run.folder = folder
    return run
