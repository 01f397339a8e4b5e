import pytest

from tests.reading.beams import assert_reads_as_the_beam, error_of, outcomes_of, text_of, with_value

FOREIGN = {
    "cp949": ["큰보", "보", "기둥 C1", "작은보", "슬래브", "지붕 보", "교량", "B1보", "똠방"],
    "gbk": ["主梁", "梁", "次梁 B1", "钢结构", "柱子", "屋面檩条"],
    "big5": ["大樑", "鋼柱", "主梁 G1", "樓板"],
    "euc_jp": ["大梁", "はり", "スパン"],
    "cp1250": ["Příčník", "Słup", "Dźwigar główny", "Płatew"],
    "cp1251": ["Балка", "Б1", "ось А"],
    "cp1253": ["Δοκός", "Δ1"],
    "cp1254": ["Kiriş", "Aşık"],
    "cp874": ["คาน"],
    "cp850": ["Träger", "Größe", "Stütze"],
    "mac_roman": ["Träger", "Stütze", "créé"],
}


def titled(title, encoding):
    return text_of(with_value("title", title)).encode(encoding)


@pytest.mark.parametrize(("encoding", "title"), [(name, title) for name in FOREIGN for title in FOREIGN[name]])
def test_another_code_page_is_never_misread_in_silence(encoding, title):
    (outcome,) = outcomes_of(titled(title, encoding))
    (message,) = outcome.errors or outcome.warnings
    assert "save it as CSV UTF-8" in message
    assert outcome.errors or f"“{outcome.case.text('title')}”" in message


@pytest.mark.parametrize("title", FOREIGN["cp949"][:-1])
def test_korean_is_refused(title):
    assert "save it as CSV UTF-8" in error_of(titled(title, "cp949"))


def test_half_width_kana_alone_are_read_with_a_warning():
    warning = "The file is not UTF-8, and was read as CP932, which gives “ｽﾊﾟﾝ”. If that is wrong, save it as CSV UTF-8."
    assert assert_reads_as_the_beam(titled("ｽﾊﾟﾝ", "cp932"), [warning]).text("title") == "ｽﾊﾟﾝ"


@pytest.mark.parametrize("title", ["Viga nº 2, sección", "Bjælke på tværs", "Poutre à âme pleine", "Fundação", "cm³"])
def test_western_text_draws_no_warning(title):
    assert assert_reads_as_the_beam(titled(title, "cp1252")).text("title") == title
