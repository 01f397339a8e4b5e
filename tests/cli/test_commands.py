import json

import pandas as pd
import pytest

import calcs
from tests.support.cases import BEAM, INPUTS, beam_table
from tests.support.command import run, run_fresh

WITHOUT_PANGO = """
import cffi
def refuse(*_, **__):
    raise OSError("cannot load library 'libpango-1.0-0'")
cffi.FFI.dlopen = refuse
"""
HEAVY = "print([m for m in ('numpy', 'pandas', 'scipy', 'matplotlib', 'weasyprint') if m in sys.modules])"


@pytest.fixture
def beams(tmp_path):
    def write(*changes):
        path = tmp_path / "beams.csv"
        path.write_text(beam_table(*changes))
        return path

    return write


def test_json_has_the_agreed_shape(beams):
    path = beams({"allowable_stress": "2000 kgf/cm2"}, {"span": "-200 cm"})
    result = run("solve", path, "--json")
    document = json.loads(result.stdout)
    good, bad = document["cases"]
    assert (result.exit_code, document["format"]) == (2, 1)
    assert (good["file"], good["case"], good["analysis"], good["status"]) == (str(path), "S1", "restrained-beam", "ok")
    assert good["results"]["axial_tension"] == {"value": pytest.approx(4094.349), "unit": "N"}
    assert good["checks"][0]["utilisation"] == pytest.approx(1645.3 / 2000, rel=1e-4)
    assert bad["errors"] == [f"{path}, cell F3 (span): must be greater than zero, got -200 cm"]


@pytest.mark.parametrize(("change", "status"), [({}, 0), ({"deflection_limit": "1 mm"}, 1), ({"ends": "glued"}, 2)])
def test_exit_status(beams, change, status):
    assert run("solve", beams(change)).exit_code == status


@pytest.mark.slow
def test_one_bad_row_leaves_the_other_sheets_built(beams, tmp_path):
    result = run("build", beams({}, {"span": "-200 cm"}, {}), "-o", tmp_path / "out", "--jobs", 1)
    assert result.exit_code == 2
    assert "cell F3 (span)" in result.stderr
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["beams-S1.pdf", "beams-S3.pdf"]


@pytest.mark.slow
def test_without_pango_only_the_pdf_is_refused(beams, tmp_path):
    path = beams({})
    refused = run_fresh("build", path, "-o", tmp_path / "out", before=WITHOUT_PANGO)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "needs the Pango library" in refused.stderr
    assert "Traceback" not in refused.stderr
    assert run_fresh("build", path, "--html", "-o", tmp_path / "out", before=WITHOUT_PANGO).returncode == 0
    assert run_fresh("solve", path, before=WITHOUT_PANGO).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], ["numpy", "pandas", "scipy", "matplotlib", "weasyprint"]),
        (["list"], ["pandas", "scipy", "matplotlib", "weasyprint"]),
        (["solve", INPUTS / "restrained-beams.csv", "--json"], ["matplotlib", "weasyprint"]),
    ],
)
def test_a_command_loads_only_what_it_needs(arguments, unwanted):
    loaded = run_fresh(*arguments, after=HEAVY).stdout.splitlines()[-1]
    assert loaded.startswith("[")
    assert [module for module in unwanted if module in loaded] == []


def test_list_describes_an_analysis_and_suggests_a_name():
    assert "restrained-beam" in run("list").stdout
    assert all(word in run("list", "restrained-beam").stdout for word in ("axial_stiffness", "[loads]", "omega"))
    mistyped = run("list", "restraind-beam")
    assert mistyped.exit_code == 2
    assert "did you mean 'restrained-beam'" in mistyped.stderr


@pytest.mark.parametrize("command", ["solve", "build", "list", "new", "audit", "report", "verify"])
def test_every_command_has_help_with_an_example(command):
    assert f"calcsheet {command}" in run(command, "--help").stdout.partition("Example")[2]


def test_the_api_takes_a_path_a_dict_or_a_data_frame(beams):
    from_path, from_dict, from_frame = (calcs.solve(source)[0] for source in (beams({}), BEAM, pd.DataFrame([BEAM])))
    assert from_path.results == from_dict.results == from_frame.results
    assert from_dict.results["axial_tension"] == pytest.approx(4094.349)
