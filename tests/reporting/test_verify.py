import json
from pathlib import Path

import pytest

import calcs
from calcs.reporting.comparing import differences
from calcs.reporting.record import MANIFEST, RESULTS
from tests.reporting.reports import attachments, resealed, with_attachments
from tests.support import command

# Made by release 0.1.0, with its pages removed. Never make it again: for a new format, keep another beside it.
KEPT = Path(__file__).with_name("kept-format-1.pdf")


@pytest.fixture
def files():
    return attachments(KEPT)


@pytest.fixture
def verify(tmp_path):
    def run(files):
        path = with_attachments(tmp_path / "report.pdf", files.items() if isinstance(files, dict) else files)
        return command.run("verify", path)

    return run


def edited(files, name, edit):
    document = json.loads(files[name])
    edit(document)
    return files | {name: json.dumps(document).encode()}


def test_the_kept_report_still_verifies():
    verified = calcs.verify(KEPT)
    assert (verified.differences, verified.notes, verified.version, verified.cases) == ([], [], "0.1.0", 2)
    assert verified.results > 20


def test_it_says_what_it_proves_and_what_it_does_not(files, verify):
    result = verify(files)
    assert result.exit_code == 0
    assert "proves that the attached inputs give the attached results" in result.stdout
    assert "does not prove that the pages are unaltered" in result.stdout


def test_a_changed_input_fails_and_the_results_that_differ_are_listed(files, verify):
    result = verify(resealed(files | {"strip.csv": files["strip.csv"].replace(b"point,20,", b"point,21,")}))
    assert result.exit_code == 1
    assert "strip.csv, case S1: axial_tension: recorded 4094.3" in result.stdout
    assert "tie.csv, case T1: sigma: recorded" in result.stdout  # through its reference


def test_a_change_that_alters_no_result_fails_too(files, verify):
    result = verify(files | {"strip.csv": files["strip.csv"] + b"\n"})
    assert result.exit_code == 1
    assert "strip.csv: has changed" in result.stdout
    assert "differences: 1," in result.stdout


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda cases: cases[0]["results"]["axial_tension"].update(value=4094.4), "recorded 4094.4 N"),
        (lambda cases: cases[0]["results"]["axial_tension"].update(value=float("nan")), "recorded nan N"),
        (lambda cases: cases[0]["results"]["axial_tension"].update(unit="kN"), "recorded in 'kN'"),
        (lambda cases: cases[0]["results"].update(gone={"value": 1, "unit": ""}), "gone: is recorded, but"),
        (lambda cases: cases[0]["checks"][0].update(passed=False), "passed: recorded no, recomputed yes"),
        (lambda cases: cases[0].update(status="failed"), "status: recorded failed, recomputed ok"),
        (lambda cases: cases[0].update(case="S9"), "case S9: is recorded, but the attached inputs do not"),
        (lambda cases: cases.pop(), "case T1: is in the attached inputs, but has no recorded results"),
        (lambda cases: cases[0].update(results=[1]), "is damaged"),
    ],
)
def test_changed_results_fail(files, verify, edit, words):
    result = verify(resealed(edited(files, RESULTS, lambda document: edit(document["cases"]))))
    assert result.exit_code == 1
    assert words in result.stdout


def test_what_a_later_release_adds_is_tolerated(files, verify):
    def as_if_older(document):
        del document["cases"][0]["results"]["axial_tension"]
        document["cases"][0]["checks"].clear()
        document["cases"][0]["warnings"] = ["In other words"]

    assert verify(resealed(edited(files, RESULTS, as_if_older))).exit_code == 0


def test_a_lost_or_doubled_attachment_fails(files, verify):
    assert verify([*files.items(), ("strip.csv", b"another")]).exit_code == 1
    for name in ("strip.csv", RESULTS):
        result = verify({other: content for other, content in files.items() if other != name})
        assert (result.exit_code, f"{name}: is no longer attached" in result.stdout) == (1, True)


def test_names_are_never_used_as_paths(files, verify, tmp_path):
    on_disk, unwritten = tmp_path / "strip.csv", tmp_path / "unwritten.csv"
    on_disk.write_bytes(files["strip.csv"])

    def renamed(path):
        return edited(files, MANIFEST, lambda m: m["inputs"][0].update(file=str(path), attachment=str(path)))

    assert f"{on_disk}: is no longer attached" in verify(renamed(on_disk)).stdout
    assert verify(renamed(unwritten) | {str(unwritten): files["strip.csv"]}).exit_code == 1
    assert sorted(path.name for path in tmp_path.iterdir()) == ["report.pdf", "strip.csv"]


def test_a_file_that_is_no_report_is_an_error(files, verify, tmp_path):
    for changed, words in (
        ({}, f"has no {MANIFEST}"),
        (files | {MANIFEST: b"[]"}, "is damaged"),
        (edited(files, MANIFEST, lambda manifest: manifest.update(inputs=[{"file": 1}])), "is damaged"),
        (edited(files, MANIFEST, lambda manifest: manifest.update(format=99)), "upgrade calcsheet"),
    ):
        result = verify(changed)
        assert (result.exit_code, words in result.stderr) == (2, True)
    (tmp_path / "text.pdf").write_text("no PDF")
    for name, words in (("text.pdf", "not a readable PDF"), ("absent.pdf", "cannot be opened")):
        with pytest.raises(calcs.ReportError, match=words):
            calcs.verify(tmp_path / name)


def test_rounding_on_a_zero_is_no_difference_but_a_small_result_is():
    def entry(**values):
        results = {name: {"value": value, "unit": "N"} for name, value in values.items()}
        return {"analysis": "a", "status": "ok", "results": results, "checks": []}

    assert list(differences(entry(a=1e6, b=1e-11, c=[5, 0]), entry(a=1e6 + 1e-4, b=-3e-11, c=[5, 1e-9]))) == []
    assert list(differences(entry(a=1e6, b=0.01, c=[1, 2, 3]), entry(a=1e6, b=0.0101, c=[1, 4, 5]))) == [
        "b: recorded 0.01 N, recomputed 0.0101 N",
        "c[1]: recorded 2 N, recomputed 4 N (and 1 more in this list)",
    ]
