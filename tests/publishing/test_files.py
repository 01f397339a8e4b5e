import os

import pytest

from calcs.publishing.files import OutputError, file_stems, write_atomically
from calcs.reading.case import Case


def stems(*names, file="beams.csv"):
    return file_stems(Case(file, name, "") for name in names)


def test_a_sheet_is_named_after_its_file_and_case():
    assert stems("S1", "梁 1") == ["beams-S1", "beams-梁_1"]


@pytest.mark.parametrize("name", ["../../x", "..\\x", "/etc/x", "C:\\x", 'a:b*?"<>|', "x.", "x\n", "長" * 300])
def test_a_case_name_cannot_leave_the_folder(name):
    (stem,) = stems(name)
    assert not set(stem) & set('/\\:*?"<>|\n')
    assert not stem.endswith(".")
    assert len(stem.encode()) <= 120


def test_names_that_a_file_system_would_confuse_are_kept_apart():
    found = stems("a", "A", "a/", "a?", "é", "e\u0301", "a~2")
    assert len({stem.casefold() for stem in found}) == len(found)


def test_windows_device_names_are_avoided():
    assert stems("con", file="con.csv") == ["_con"]


def test_a_locked_file_is_kept_whole_and_the_message_says_why(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError

    path = tmp_path / "sheet.pdf"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(OutputError, match=r"sheet\.pdf.*viewer"):
        write_atomically(path, b"new")
    assert [(entry.name, entry.read_bytes()) for entry in tmp_path.iterdir()] == [("sheet.pdf", b"old")]
