import pickle

import pytest

from calcs.declaring.places import WHOLE_FILE, Place


@pytest.mark.parametrize(
    ("place", "text"),
    [
        (Place(row=3, column="F"), "cell F3"),
        (Place("Beams", 7), "row Beams!7"),
        (Place("Beams"), "worksheet Beams"),
        (Place(row=3).through(Place(row=5)), "row 3 to row 5"),
        (WHOLE_FILE, ""),
    ],
)
def test_a_place_reads_as_an_error_names_it(place, text):
    assert place == text
    assert pickle.loads(pickle.dumps(place)).__getnewargs__() == place.__getnewargs__()


def test_a_worksheet_may_have_a_name_like_an_address():
    place = Place.of_cell("A1!B2!AC30")
    assert (place.worksheet, place.column, place.row) == ("A1!B2", "AC", 30)
