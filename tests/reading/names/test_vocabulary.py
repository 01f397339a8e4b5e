"""Japanese names, for every analysis; and no example is doubted."""

import json

import pytest

from calcs.analyses import analysis_names, load_analysis
from calcs.declaring.inputs import InputError
from calcs.reading.names.vocabulary import analysis_titles, blocks_of, columns_of, inputs_of, options_of
from calcs.reading.sources import read
from calcs.typesetting.translations import catalogue
from tests.reading.beams import cases_of, checked
from tests.support.cases import INPUTS, ROOT
from tests.support.names import without_japanese


def vocabularies(analysis):
    tables = [inputs_of(analysis), *(columns_of(analysis, block.name) for block in load_analysis(analysis).blocks)]
    return [blocks_of(analysis), *tables, *(options_of(choice) for table in tables for choice in table.choices)]


def misread(vocabulary):
    """The printed words that stand for two names, or that a synonym would take for another."""
    printed = [*vocabulary.japanese.items(), *vocabulary.english.items()]
    return {word: names for word, names in printed if [vocabulary.find(word)] != names}


@pytest.mark.parametrize("analysis", analysis_names())
def test_what_a_sheet_prints_for_a_name_means_that_name_alone(analysis):
    assert [found for vocabulary in vocabularies(analysis) if (found := misread(vocabulary))] == []


def test_each_analysis_is_known_by_its_japanese_title():
    assert misread(analysis_titles()) == {}
    assert len(analysis_titles().japanese) == len(analysis_names())


def test_a_word_means_what_is_expected_where_it_stands():
    assert inputs_of("restrained-beam").find("荷重") == "load"
    assert blocks_of("restrained-beam").find("荷重") == "loads"
    assert columns_of("restrained-beam", "loads").find("荷重") == "value"
    assert inputs_of("restrained-beam").read("A端の回転ばね定数（kNm/rad）") == ("rotational_stiffness_left", "kNm/rad")


def test_no_example_or_reference_case_draws_a_warning_from_the_reader():
    references = [case for path in (ROOT / "tests/reference").glob("*.json") for case in json.loads(path.read_bytes())]
    cases = [*read([INPUTS, INPUTS / "papers"]), *(case for one in references for case in cases_of(one["csv"]))]
    warnings = []
    for case in cases:
        try:
            warnings += [(case.file, case.name, warning.values) for warning in checked(case).warnings]
        except InputError:
            continue  # a refusal that is meant, or a case that waits for another's result
    assert len(cases) > 100 and warnings == []


def test_every_name_has_its_japanese():
    assert list(without_japanese()) == []


def test_a_corrected_translation_does_not_change_what_is_read(monkeypatch):
    monkeypatch.setitem(catalogue("ja"), "Section modulus", "別の語")
    names = inputs_of.__wrapped__("restrained-beam")
    assert names.described_in("ja")["section_modulus"] == "別の語"
    assert names.find("別の語") is None
    assert ["section_modulus"] in names.japanese.values()
