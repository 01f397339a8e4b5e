import tomllib

from tests.support.cases import ROOT


def test_every_package_goes_into_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]["packages"]
    found = {".".join(path.parent.relative_to(ROOT).parts) for path in (ROOT / "calcs").rglob("*.py")}
    assert set(listed) == found | {"calcs._inputs", "calcs._templates"}
