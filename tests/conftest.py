import io
import os
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, Phase, settings

from normalform import cli

pytest.register_assert_rewrite("tests.support")

_QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
_QUIET |= {"phases": [Phase.generate, Phase.shrink], "report_multiple_bugs": False}
settings.register_profile("seeded", max_examples=120, derandomize=True, **_QUIET)
settings.register_profile("thorough", max_examples=1500, **_QUIET)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs all that the tests need, so a skip there is a failure."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"Skipped in CI: {report.longrepr[2]}"
    return report


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def save(tmp_path, monkeypatch):
    """Writes a file into an empty working directory, and returns its name."""
    monkeypatch.chdir(tmp_path)

    def write(content, name="g.grammar"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return write


@pytest.fixture
def run(save, capsys, monkeypatch):
    """Runs the command line in this process."""
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def invoke(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return Outcome(cli.run(list(map(str, arguments))), *capsys.readouterr())

    return invoke
