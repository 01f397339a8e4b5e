import json
import os
import threading
from functools import partial

import pytest

from calcs.building import watching
from tests.reporting.reports import lintel, write
from tests.support.cases import beam_table
from tests.support.command import run


def save_like_excel(path, text):
    temporary, backup = path.with_name("A1B2C3D4"), path.with_name("E5F6.tmp")
    path.with_name(f"~${path.name}").write_text("lock")
    temporary.write_text(text)
    os.replace(path, backup)
    os.replace(temporary, path)
    backup.unlink()


@pytest.mark.slow
def test_a_save_by_renaming_is_noticed_every_time(tmp_path):
    source, stop = tmp_path / "beams.csv", threading.Event()
    source.write_text("first")
    watchdog = threading.Timer(60, stop.set)
    watchdog.start()
    seen, later = [], ["second", "third"]
    for _ in watching.saves([str(source)], stop):
        if (text := source.read_text()) in seen:
            continue
        seen.append(text)
        if not later:
            break
        save_like_excel(source, later.pop(0))
    watchdog.cancel()
    assert seen == ["first", "second", "third"]


@pytest.mark.slow
def test_only_changed_cases_are_rebuilt_and_a_broken_file_keeps_the_last_sheets(tmp_path, monkeypatch):
    source, out, stamps = tmp_path / "beams.csv", tmp_path / "out", []
    changed = beam_table({}, {"span": "150 cm"})
    versions = [beam_table({}, {}), changed, "rubbish", beam_table({}, {"span": "-1 cm"}), changed]
    source.write_text(versions[0])

    def scripted_saves(paths, also):
        for text in versions:
            source.write_text(text)
            yield
            stamps.append([(out / f"beams-S{number}.pdf").stat().st_mtime_ns for number in (1, 2)])

    monkeypatch.setattr(watching, "saves", scripted_saves)
    result = run("build", source, "-o", out, "--watch")
    assert len({first for first, _ in stamps}) == 1
    second = [stamp for _, stamp in stamps]
    assert second[0] < second[1] == second[2] == second[3] < second[4]
    assert "must be greater than zero" in result.stderr
    assert "from an earlier build" in result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("style", ["firm", "firm/style.css"])
def test_a_change_of_the_style_rebuilds_the_sheets(tmp_path, monkeypatch, style):
    source = write(tmp_path, "a.csv", lintel())
    write(tmp_path, "firm/style.css", "h1 { color: teal }")
    write(tmp_path, "firm/art/mark.svg", "<svg/>")
    edits = [
        ("firm/style.css", "h1 { background: url(art/mark.svg) }", "PHN2Zy8+"),
        ("firm/art/mark.svg", "<svg></svg>", "PHN2Zz48L3N2Zz4="),
        *[("firm/sheet.html", "<body>Our own page", "Our own page")] * (style == "firm"),
    ]
    stop = threading.Event()
    real_saves = partial(watching.saves, stop=stop)
    pages = []

    def saves_with_edits(paths, also):
        saves = real_saves(paths, also=also)
        for edit in [*edits, None]:
            next(saves)
            yield
            assert not also()  # though the sheet was written into the style's folder
            pages.append((tmp_path / "firm/a-L1.html").read_text("utf-8"))
            if edit:
                write(tmp_path, *edit[:2])

    monkeypatch.setattr(watching, "saves", saves_with_edits)
    watchdog = threading.Timer(60, stop.set)
    watchdog.start()
    try:
        run("build", source, "-o", tmp_path / "firm", "--html", "--watch", "--style", tmp_path / style)
    finally:
        watchdog.cancel()
    for (_, _, wanted), before, after in zip(edits, pages[:-1], pages[1:], strict=True):
        assert wanted not in before
        assert wanted in after


@pytest.mark.slow
def test_a_watched_page_is_told_of_each_save_and_is_left_plain(tmp_path, monkeypatch):
    source = write(tmp_path, "a.csv", lintel())
    page = tmp_path / "out/a-L1.html"
    told = []
    opened = []

    def scripted_saves(paths, also):
        for text in (lintel(), lintel(load=13), "rubbish", lintel(load=13)):
            source.write_text(text)
            yield
            call = page.with_name(".a-L1.js").read_text().removeprefix("sheetOnDisk(").removesuffix(");\n")
            told.append(json.loads(f"[{call}]"))
            assert f'refreshOnSave(".a-L1.js", "{told[-1][0]}")' in page.read_text("utf-8")

    monkeypatch.setattr(watching, "saves", scripted_saves)
    monkeypatch.setattr("webbrowser.open", lambda address: opened.append(address) or True)
    run("build", source, "-o", page.parent, "--html", "--watch", "--open")
    stamps, troubles = zip(*told, strict=True)
    assert stamps[0] != stamps[1] == stamps[2] == stamps[3]
    assert ["from an earlier save" in trouble for trouble in troubles] == [False, False, True, False]
    assert opened == [page.as_uri()]
    run("build", source, "-o", tmp_path / "plain", "--html")
    assert [path.read_bytes() for path in page.parent.iterdir()] == [(tmp_path / "plain/a-L1.html").read_bytes()]
