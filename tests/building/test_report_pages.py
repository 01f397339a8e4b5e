"""However a report's pages were come by, it has the same bytes."""

import multiprocessing
import os

import pytest
from PIL import Image

import calcs
from calcs.building import report_pages, workers
from calcs.building.cache import Cache
from calcs.publishing.pdf import painting
from calcs.typesetting.fonts import FALLBACK
from tests.reporting.reports import lintel, write
from tests.support.cases import BEAM, ROOT, beam_table
from tests.support.command import run, run_fresh
from tests.support.pages import page_texts

pytestmark = pytest.mark.slow

LINKED = (
    "name,value,unit\nanalysis,formulas,\ncase,Post,\n\n[steps]\nname,value,unit,formula,note\nN,,kN*m,2*L1.M,Twice\n"
)
METHOD = "name,value,unit\nmethod,twice,\n\n[steps]\nname,value,unit,formula,note\nx,1,m,,Given\ny,,m,2*x,Double\n"


@pytest.fixture
def laid_out(monkeypatch):
    """The HTML of each part that this process lays out."""
    pages = []
    lay_out = painting.lay_out
    monkeypatch.setattr(painting, "lay_out", lambda page: pages.append(page) or lay_out(page))
    return pages


def sheets_among(pages):
    return sum('<p class="sheet-number"' in page for page in pages)


def test_cached_uncached_serial_and_parallel_runs_agree(tmp_path, cache_folder, laid_out):
    cases = [BEAM, *(write(tmp_path, f"{n}.csv", lintel(f"梁{n}" if n else "✓", 10 + n)) for n in range(3))]

    def content(**how):
        laid_out.clear()
        return calcs.report(cases, tmp_path / "report.pdf", **how).path.read_bytes()

    serial = content(cache=False)
    assert sheets_among(laid_out) == 4  # once each
    assert not cache_folder.exists()
    assert content(jobs=2) == serial
    assert sheets_among(laid_out) == 0
    assert content() == serial
    assert laid_out == []
    for path in sorted(cache_folder.iterdir())[::2]:
        path.write_bytes(path.read_bytes()[:-9])
    assert content() == serial


def test_no_change_leaves_a_stale_page(tmp_path, laid_out):
    job = tmp_path / "job"
    write(job, "a.csv", lintel())
    write(job, "b.csv", LINKED)
    write(
        job, "c.csv", "name,value,unit\nanalysis,twice,\ncase,Call,\nx,3,m\n\n[figures]\nimage,caption\nsite.png,Site\n"
    )
    write(tmp_path, "methods/twice.csv", METHOD)
    style = write(tmp_path, "firm.css", "h1 { color: teal }")
    Image.new("RGB", (40, 30), "red").save(job / "site.png")
    how = {"methods": tmp_path / "methods", "style": style}
    changes = [
        (3, lambda: None),
        (2, lambda: write(job, "a.csv", lintel(load=13))),  # and the case that links to it
        (1, lambda: write(tmp_path, "methods/twice.csv", METHOD.replace("Double", "Twofold"))),
        (1, lambda: Image.new("RGB", (40, 30), "blue").save(job / "site.png")),
        (3, lambda: style.write_text("h1 { color: navy }")),
        (3, lambda: how.update(units="us")),
        (3, lambda: how.update(draft=True)),
    ]
    for affected, change in changes:
        change()
        laid_out.clear()
        cached = calcs.report(job, tmp_path / "cached.pdf", **how)
        assert (sheets_among(laid_out), cached.errors) == (affected, [])
        if affected < 3:  # some pages came from the cache
            assert (
                calcs.report(job, tmp_path / "fresh.pdf", cache=False, **how).path.read_bytes()
                == cached.path.read_bytes()
            )


def test_kept_pages_take_their_new_numbers(tmp_path, laid_out):
    second = write(tmp_path, "b.csv", lintel("L2"))
    short = calcs.report([write(tmp_path, "a.csv", lintel()), second], tmp_path / "r.pdf")
    laid_out.clear()
    long = calcs.report([write(tmp_path, "a.csv", beam_table({})), second], tmp_path / "r.pdf")
    assert sheets_among(laid_out) == 1
    assert long.pages > short.pages
    assert all(f"— {number} / {long.pages} —" in page for number, page in enumerate(page_texts(long.path), 1))


def test_a_firms_templates_and_font_are_followed(tmp_path):
    case = write(tmp_path, "a.csv", lintel())
    write(tmp_path, "firm/style.css", "@font-face { font-family: Own; src: url(own.ttf) } h1 { font-family: Own }")
    (tmp_path / "firm/own.ttf").write_bytes(FALLBACK.path.with_name("DejaVuSerif.ttf").read_bytes())
    template = '{% extends "calcsheet/report-sheet.html" %}'
    template += '{% block content %}{% include "motto.txt" %}{{ super() }}{% endblock %}'
    write(tmp_path, "firm/report-sheet.html", template)
    for motto in ("Measure twice", "Cut once"):
        write(tmp_path, "firm/motto.txt", motto)
        made = calcs.report(case, tmp_path / "r.pdf", style=tmp_path / "firm")
        assert motto in " ".join(page_texts(made.path))
    fresh = calcs.report(case, tmp_path / "fresh.pdf", style=tmp_path / "firm", cache=False)
    assert fresh.path.read_bytes() == made.path.read_bytes()


def test_every_example_is_plain_data_and_so_is_not_composed_again():
    cache = Cache.of_user()
    assert [one.name for one in calcs.solve(ROOT / "inputs") if not cache.key(one.case, one.results)] == []


def test_one_sheet_is_kept_too_unless_asked_not_to(tmp_path, cache_folder, monkeypatch):
    source = write(tmp_path, "a.csv", lintel())
    run("build", source, "-o", tmp_path / "fresh", "--no-cache")
    run("report", source, "-o", tmp_path / "r.pdf", "--no-cache")
    assert not cache_folder.exists()
    calcs.build(source, tmp_path / "first")
    monkeypatch.setattr("calcs.building.one_sheet.print_pdf", None)
    (kept,) = calcs.build(source, tmp_path / "kept")
    assert kept.path.read_bytes() == (tmp_path / "fresh/a-L1.pdf").read_bytes()


def test_the_public_function_starts_no_process(tmp_path, monkeypatch):
    monkeypatch.setattr(report_pages, "_PARTS_WORTH_PROCESSES", 1)
    monkeypatch.setattr(workers, "processes", None)
    assert calcs.report(write(tmp_path, "a.csv", lintel()), tmp_path / "r.pdf").pages == 4


def test_a_dead_worker_is_an_error_with_a_cure():
    with pytest.raises(workers.WorkerDied, match="--jobs 1"):
        list(workers.in_order(os._exit, [1, 1], jobs=2, fewest=2))
    assert multiprocessing.active_children() == []


def test_solve_gives_the_same_in_one_process_and_in_two(tmp_path):
    rows = [{"load": f"{20 + number / 100} kgf"} for number in range(500)]
    source = write(tmp_path, "beams.csv", beam_table(*rows, {"span": "-1 cm"}))
    one, two = (run("solve", source, "--json", "-o", tmp_path / f"{jobs}.csv", "--jobs", jobs) for jobs in (1, 2))
    assert (one.exit_code, one.stdout) == (2, two.stdout)
    assert two.exit_code == 2
    assert (tmp_path / "1.csv").read_bytes() == (tmp_path / "2.csv").read_bytes()


def test_a_run_leaves_no_temporary_files(tmp_path, monkeypatch):
    (tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temporary"))
    assert run_fresh("build", write(tmp_path, "a.csv", lintel()), "-o", tmp_path).returncode == 0
    assert list((tmp_path / "temporary").iterdir()) == []
