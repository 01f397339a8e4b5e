import os
import tempfile
import uuid
from pathlib import Path

import pytest
from hypothesis import settings

from calcs.process import tune_process
from calcs.publishing.pdf import printing

tune_process()

# An unforeseen exception should fail a test with its traceback, not pass as an error message.
os.environ["CALCSHEET_DEBUG"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


# Never the user's own cache: not even for what is printed while tests are collected, or by a module's fixture.
_SHARED_CACHE = tempfile.TemporaryDirectory(prefix="calcsheet-tests-")
os.environ["CALCSHEET_CACHE"] = _SHARED_CACHE.name


@pytest.fixture(autouse=True)
def cache_folder(monkeypatch):
    """Each test starts with an empty cache, whose folder does not exist yet."""
    folder = Path(_SHARED_CACHE.name, uuid.uuid4().hex)
    monkeypatch.setenv("CALCSHEET_CACHE", str(folder))
    return folder


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as failed, as CI does")


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _judge_skip((yield), collector.config)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _judge_skip((yield), item.config)


def _judge_skip(report, config):
    if report.skipped and not hasattr(report, "wasxfail") and config.getoption("--no-skips"):
        report.outcome = "failed"
        report.longrepr = f"{report.longrepr[2]} (no test may be skipped in this run)"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """Keeps `make quick` quick."""
    with pytest.MonkeyPatch.context() as patch:
        if not item.get_closest_marker("slow"):
            patch.setattr(printing, "faces_of", lambda _: pytest.fail("this test prints a PDF; mark it slow"))
        return (yield)
