import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import pytest

from calcs.building import cache as caching
from calcs.building.cache import Cache


class Record(NamedTuple):
    name: str
    content: bytes


VALUE = [Record("a", b"\x00\xff"), {"list": (1.5, None, True)}, Record("font", bytes(200_000))]


@pytest.fixture
def cache(cache_folder, monkeypatch):
    monkeypatch.setattr(caching, "program_fingerprint", lambda: "one version")
    return Cache.of_user()


def test_what_was_put_comes_back_in_another_run(cache, cache_folder):
    cache.put(cache.key("a"), VALUE)
    cache.put(cache.key("b"), VALUE)
    assert Cache.of_user().get(cache.key("a"), [Record]) == VALUE
    assert cache.get(cache.key("c")) is None
    assert sum(path.stat().st_size for path in cache_folder.iterdir()) < 210_000  # the font is there once


def test_only_the_records_asked_for_are_built(cache):
    cache.put(cache.key("a"), VALUE)
    assert cache.get(cache.key("a")) is None


def test_values_that_differ_have_different_keys(cache, monkeypatch):
    values = [
        1,
        1.0,
        True,
        "1",
        b"1",
        (1,),
        [1],
        {1: 1},
        [(1, 1)],
        Path("1"),
        0.1 + 0.2,
        0.3,
        Record("a", b""),
        ("a", b""),
    ]
    keys = {cache.key(value) for value in values}
    monkeypatch.setattr(caching, "program_fingerprint", lambda: "another version")
    assert len(keys | {cache.key(1)}) == len(values) + 1
    assert cache.key([object()]) is None


@pytest.mark.parametrize("damage", [lambda _: b"", lambda old: old[:-1], lambda old: old[:70] + b"?" + old[71:]])
def test_a_damaged_entry_is_a_miss_and_is_mended(cache, cache_folder, damage):
    cache.put(cache.key("a"), VALUE)
    for path in list(cache_folder.iterdir()):
        path.write_bytes(damage(path.read_bytes()))
        assert Cache.of_user().get(cache.key("a"), [Record]) is None
        Cache.of_user().put(cache.key("a"), VALUE)
        assert Cache.of_user().get(cache.key("a"), [Record]) == VALUE


def test_an_entry_under_another_key_is_a_miss(cache, cache_folder):
    cache.put(cache.key("a"), "the page of a")
    shutil.copy(cache_folder / f"{cache.key('a')}.entry", cache_folder / f"{cache.key('b')}.entry")
    assert cache.get(cache.key("b")) is None


def test_trimming_keeps_the_latest_used_and_touches_nothing_else(cache, cache_folder):
    small = Cache(cache_folder, most_bytes=35_000)
    for number in range(6):
        small.put(small.key(number), "x" * 10_000)
        os.utime(cache_folder / f"{small.key(number)}.entry", (number, number))
    (cache_folder / "notes.txt").write_text("x" * 50_000)
    small.get(small.key(0))
    small.trim()
    assert [number for number in range(6) if small.get(small.key(number))] == [0, 4, 5]
    assert (cache_folder / "notes.txt").exists()


def test_runs_that_share_it_see_a_whole_entry_or_none(cache, cache_folder):
    def one_run(_):
        own = Cache(cache_folder, most_bytes=100_000)
        own.put(own.key("a"), VALUE)
        found = Cache(cache_folder).get(own.key("a"), [Record])
        own.trim()
        return found

    with ThreadPoolExecutor(4) as pool:
        assert all(found in (None, VALUE) for found in pool.map(one_run, range(40)))


def test_a_folder_that_cannot_be_made_is_no_error(cache, cache_folder):
    cache_folder.write_text("a file is in the way")
    cache.put(cache.key("a"), VALUE)
    cache.trim()
    assert cache.get(cache.key("a")) is None


@pytest.mark.slow
def test_the_fingerprint_follows_our_files_and_the_libraries(tmp_path, monkeypatch):
    fingerprint = caching.program_fingerprint.__wrapped__
    monkeypatch.setattr(caching, "files", lambda package: tmp_path / package)
    monkeypatch.syspath_prepend(tmp_path / "libraries")
    seen = [fingerprint()]
    for name in ("calcs/a.py", "calcs._templates/locale/a.po", "libraries/numpy-9.0.dist-info/METADATA"):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("one")
        seen.append(fingerprint())
    (tmp_path / "calcs/a.py").write_text("two")
    assert len({*seen, fingerprint()}) == 5
