import re
import tomllib

import pytest
import tomlkit
from hypothesis import given
from hypothesis import strategies as st

from taishin.core.errors import InputError
from taishin.inputs.toml_text import parse_toml


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("a＝１２．５", 12.5),
        ("\u3000a\u00a0=\u3000−3　＃ “remark", -3),
        ("a = ー0.5", -0.5),
        ("ａ = ［１，２］", [1, 2]),
        ("a = “24 N/mm2”", "24 N/mm2"),
        ('a = "24 N/mm2”', "24 N/mm2"),
        ("a = ＂橋脚　Ｐ１＂", "橋脚　Ｐ１"),
        ('a = "“Ｐ１” # １"', "“Ｐ１” # １"),
        ("a = TRUE", True),
        (r'a = "tables\nodes.csv"', r"tables\nodes.csv"),
        (r'a = "C:\Users\設計\土質"', r"C:\Users\設計\土質"),
        (r'a = "\\server\b\t.xlsx"', r"\\server\b\t.xlsx"),
        (r'a = "tables\\nodes.csv"', r"tables\nodes.csv"),
        (r'a = "\u571f.csv"', "土.csv"),
        (r'a = "two\nlines"', "two\nlines"),
        ('a = """１\n"２" # ３"""', '１\n"２" # ３'),
    ],
)
def test_as_typed_on_japanese_windows(typed, value):
    assert parse_toml(typed) == {"a": value}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("strength = 24 N/mm2  # concrete", 'Write strength = "24 N/mm2".'),
        ("force = 1,200", "is not a plain number"),
        ("force = 10³", "needs quotes"),
        ("force =", "has no value"),
        ("a = 2", "is given twice"),
        ('盛土 = "sand"', "quotes round a Japanese key"),
        ("杭の諸元", "A remark starts with #"),
        ('title = "open', "Check its quotes"),
    ],
)
def test_a_bad_line_is_quoted_with_its_mend(line, words):
    with pytest.raises(InputError, match=f"^case.toml: line 2: `{re.escape(line)}` .*{re.escape(words)}"):
        parse_toml(f"a = 1\n{line}", "case.toml")


def test_a_file_cut_short_is_named():
    with pytest.raises(InputError, match="may be cut short"):
        parse_toml("a = [1,\n2")


WORDS = st.text().filter(lambda words: not re.search(r"\x1b|\.[A-Za-z]\w{1,3}$", words))
VALUES = st.recursive(
    WORDS | st.integers() | st.floats(allow_nan=False) | st.booleans(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=8,
)


@given(st.dictionaries(WORDS, VALUES, max_size=4))
def test_strict_toml_keeps_its_meaning(data):
    text = tomlkit.dumps(data)
    assert parse_toml(text) == tomllib.loads(text)


@given(st.text("a1.=\"'“”‘#＃[]{},\\\n ー"))
def test_any_text_gives_tables_or_our_error(text):
    try:
        assert isinstance(parse_toml(text, "case.toml"), dict)
    except InputError as error:
        assert error.source == "case.toml"  # noqa: PT017
