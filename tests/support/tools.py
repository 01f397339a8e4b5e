"""Programs from outside Python that some tests need."""

import os
import shutil

import pytest

from tests.support.cases import ROOT

# Where .ci/install-pdf-checkers puts what conda-forge supplies, with the Java that veraPDF runs on.
SEARCH_PATH = os.pathsep.join([os.environ.get("PATH", ""), str(ROOT / ".tools/bin")])


def program(name, cure="sh .ci/install-pdf-checkers"):
    """Its path. Without it the test is skipped, which `--no-skips` turns into a failure."""
    return shutil.which(name, path=SEARCH_PATH) or pytest.skip(f"{name} is not installed; run: {cure}")
