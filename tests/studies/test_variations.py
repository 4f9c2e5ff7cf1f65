from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from taishin import InputError
from taishin.studies.variations import parse_options, parse_values, variations


@pytest.mark.parametrize(
    ("words", "values"),
    [
        ("18:24:2", [18, 20, 22, 24]),
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("3:0:-2,7", [3, 1, 7]),
        ("900:1000:100mm", ["900 mm", "1000 mm"]),
        ("１．５、－２", [1.5, -2]),
        ('D29, 24 N/mm2,true,"a,b"', ["D29", "24 N/mm2", True, "a,b"]),
        ("[1,2],{a=1,b=2}", [[1, 2], {"a": 1, "b": 2}]),
    ],
)
def test_values(words, values):
    assert repr(parse_values("key", words)) == repr(values)


@pytest.mark.parametrize(
    "words", ["", "1,,2", "1:5", "1:5:0", "5:1:1", "1m:5mm:1", "0:1e9:1", "0:1e999:1", "nan"]
)
def test_bad_values_name_their_key(words):
    with pytest.raises(InputError, match=r"^key: "):
        parse_values("key", words)


@given(st.text('0159.,:-e[]{}="m ', max_size=12))
def test_any_words_give_values_or_our_error(words):
    with suppress(InputError):
        assert parse_values("key", words)


def test_rows_are_crossed_with_the_grid():
    found = variations({"c": np.arange(2)}, pd.DataFrame({"a": [1.5, 2.5], "b": [None, "x"]}))
    assert list(found) == [{"a": 1.5, "c": c} for c in (0, 1)] + [
        {"a": 2.5, "b": "x", "c": c} for c in (0, 1)
    ]


def test_what_cannot_be_a_study_is_refused():
    for vary, rows in (({}, None), ({"a": [1]}, [{"a": 2}]), (dict.fromkeys("abc", "1:1000:1"), None)):
        with pytest.raises(InputError):
            variations(vary, rows)
    with pytest.raises(InputError, match="twice"):
        parse_options(["a=1", "a=2"])


@pytest.mark.parametrize(
    "content",
    [
        'No,rod.area (mm2),layers[2].n,備考\n1,"1,200",2.5,太径\n2,900,,\n',
        "比較案\r\n\r\nRod.Area（mm2）;layers[2].n\r\n１２００;2,5\r\n900;-\r\n",
        "rod.area,layers[2].n\n(mm2),-\n1200,2.5\n900,\n",
        "plans\nrod.area\tlayers[2].n\t# why\n1200 mm2\t2.5\tbig\n900mm2\t\t\n",
    ],
)
def test_a_table_as_people_save_it(tmp_path, content):
    (tmp_path / "rows.csv").write_bytes(content.encode("cp932"))
    expected = [{"rod.area": "1200 mm2", "layers[2].n": 2.5}, {"rod.area": "900 mm2"}]
    assert list(variations(None, tmp_path / "rows.csv")) == expected


@pytest.mark.parametrize(
    ("content", "cause"), [("a,b\n1,200,3\n", "line 2"), ("a,a\n1,2\n", "two"), ("1,2\n", "keys")]
)
def test_a_bad_table_is_refused(tmp_path, content, cause):
    (tmp_path / "rows.csv").write_text(content)
    with pytest.raises(InputError, match=cause):
        variations(None, tmp_path / "rows.csv")
