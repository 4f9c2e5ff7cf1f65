import datetime
import io
import math
import re
import zipfile
from typing import Annotated

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from taishin.core.errors import InputError
from taishin.inputs.base import Input
from taishin.inputs.numbers import read_number
from taishin.inputs.quantities import Count, Share, Switch
from taishin.inputs.soil import Layer, Soil
from taishin.inputs.tables import Heading, read_table
from taishin.inputs.text import decode, read_text

CLEAN = """name,thickness,soil,n_value,effective_unit_weight,friction_angle,modulus
沖積層①,10.5,clay,4,7,,12800
Ds,8,sand,15,9.5,32,42000
"""
JAPANESE = """土質定数一覧 (2024年),,,
,,,,,,,
No.,地層名,"層厚 h
(cm)",土質,平均Ｎ値,γ′（kN/m³）,内部摩擦角φ[度],変形係数 E0 (N/mm2),備考
1,沖積層①,"1,050",粘性土,４,　７．０,－,12.8,"軟弱, 要注意"
,,,,,,,,
2,Ds,800,砂質土,15,9.5,32,4.2×10¹,
合計,,1850,,,,,,
※ 室内試験による
"""
LAYERS = (
    Layer(name="沖積層①", thickness=10.5, soil="clay", n_value=4, effective_unit_weight=7, modulus=12800),
    Layer(
        name="Ds",
        thickness=8,
        soil="sand",
        n_value=15,
        effective_unit_weight=9.5,
        friction_angle="32 deg",
        modulus=42000,
    ),
)


def read(folder, content, row=Layer, **options):
    path = folder / "土質 表.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_table(path, row, **options)


def workbook(edit=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append([float(c) if re.fullmatch(r"[\d.]+", c) else c or None for c in line.split(",")])
    if edit:
        edit(sheet)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    assert read(tmp_path, CLEAN.replace("\n", line_end).encode(encoding)) == LAYERS


@pytest.mark.parametrize(
    "content",
    [
        JAPANESE,
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.rstrip(),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ",").replace("12800", "12.800"),
        CLEAN.replace("42000", '"42,000"').replace("12800", "12 800"),
        CLEAN.replace("name,thickness,soil,n_value", "NAME,Thickness (M),Soil,N value").replace(
            "clay", "Clay"
        ),
        CLEAN.replace("modulus\n", "modulus\n,(m),,-,kN/m3,°,kN/m²\n"),
        CLEAN.replace("thickness", "thickness_mm").replace("10.5", "10500").replace(",8,", ",8 m,"),
        CLEAN.replace("modulus\n", "modulus,# age\n# checked, twice\n").replace("00\n", "00,old\n"),
        workbook(notes="Read me", 土質="A title\n\n" + CLEAN),
    ],
    ids=range(12),
)
def test_a_table_as_users_save_it(tmp_path, content):
    assert read(tmp_path, content) == LAYERS


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("10.5", "1O.5"), 'line 2, column "thickness": "1O.5" has the wrong unit'),
        (CLEAN.replace(",15,", ",NaN,"), 'line 3, column "n_value": "NaN" is not a number'),
        (CLEAN.replace(",15,", ",#N/A,"), "is an error of the spreadsheet"),
        (CLEAN.replace(",15,", ",,"), 'line 3, column "n_value": is missing'),
        (CLEAN.replace(",15,", ",15-,"), "ends in a minus sign"),
        (CLEAN.replace("modulus", "modulas"), 'Did you mean "modulus"'),
        (CLEAN.replace("effective_unit_weight", "単位体積重量"), "(有効単位重量) is missing"),
        (CLEAN.replace("modulus", "層厚"), "are both thickness"),
        (CLEAN.replace("thickness", "thickness (kN)"), "is a unit of force"),
        (CLEAN.replace("42000", "42,000"), 'line 3: "000" has no heading'),
        (
            CLEAN.replace("\n", ",\n").replace("modulus,", "modulus,c").replace("42000", "42,000"),
            "more cells",
        ),
        (CLEAN.replace(".5", "").replace(",", ";").replace("42000", "42,000"), "could be 42000 or 42.000"),
        (CLEAN.replace(",32,", ",0.5,"), "needs its unit"),
        (CLEAN.replace("Ds", '"Ds'), "line 3: a quotation mark is never closed"),
        (CLEAN[:-9], "cut short"),
        (CLEAN.partition("\n")[2], "has no row of headings"),
        (b"\x81\x00\xff" * 9, "is not text"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
        (workbook(a=CLEAN)[:900], "is not a readable xlsx"),
        (workbook(a=CLEAN, b=CLEAN), 'sheets "a", "b"'),
        (
            workbook(lambda s: s.cell(2, 7, "=2800*D2"), a=CLEAN),
            'sheet "a": line 2, column "modulus": is a formula',
        ),
        (workbook(lambda s: s.cell(2, 4, datetime.date(2024, 4, 5)), a=CLEAN), 'line 2, column "n_value"'),
    ],
    ids=range(22),
)
def test_a_doubtful_table_is_refused_with_its_place(tmp_path, content, words):
    with pytest.raises(InputError, match=re.escape(words)) as error:
        read(tmp_path, content)
    assert "土質 表.csv" in str(error.value)


def test_merged_cells_and_a_chosen_sheet(tmp_path):
    content = workbook(lambda sheet: sheet.merge_cells("G2:G3"), a=CLEAN, B1=CLEAN)
    assert [layer.modulus for layer in read(tmp_path, content, sheet="ｂ１")] == [12800, 12800]


class Bearing(Input):
    node: Annotated[str, Heading("節点番号")]
    count: Count = 1
    fixed: Switch = False
    damping: Share = 0.0
    others: tuple[int, ...] = ()


def test_cells_take_the_type_of_their_field(tmp_path):
    rows = read(
        tmp_path, "節点番号,count,fixed,damping (%),others\n１０１,2.0,○,5,1 2\n007,,FALSE,,3\n", Bearing
    )
    assert rows == (
        Bearing(node="101", count=2, fixed=True, damping=0.05, others=(1, 2)),
        Bearing(node="007", others=(3,)),
    )


def test_a_cell_shown_as_a_percentage_is_not_divided_twice(tmp_path):
    content = workbook(lambda s: setattr(s["B2"], "number_format", "0%"), a="node,damping (%)\n1,0.05\n2,5")
    assert [row.damping for row in read(tmp_path, content, Bearing)] == [0.05, 0.05]


def test_a_case_names_a_table_relative_to_its_folder_and_then_holds_the_rows(tmp_path):
    (tmp_path / "地盤 資料").mkdir()
    (tmp_path / "地盤 資料" / "soil.xlsx").write_bytes(workbook(a=CLEAN))
    soil = Soil.model_validate({"layers": "地盤 資料\\soil.xlsx"}, context={"folder": tmp_path})
    assert Soil(**soil.model_dump()).layers == LAYERS
    with pytest.raises(InputError, match=r'layers: .*does not exist. Did you mean "soil.xlsx"'):
        Soil(layers=tmp_path / "地盤 資料" / "Soil.xls")


def test_limits_on_tables(tmp_path):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(51_000_000))
    for content, words in [
        (buffer.getvalue(), "unpacks to more than 50 MB"),
        (b"1" * 10_000_001, "the limit is 10 MB"),
        ("node\n" + "1\n" * 20_001, "the limit is 20000"),
    ]:
        with pytest.raises(InputError, match=words):
            read(tmp_path, content, Bearing)
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path)


@pytest.mark.parametrize("minus", "-−－‐–ー▲")
def test_minus_signs(minus):
    assert read_number(f"{minus}１．５") == -1.5


@given(st.floats(-1e12, 1e12), st.sampled_from([",.", ".,", " ,", " ."]))
def test_a_grouped_number_reads_back(value, marks):
    cell = f"{value:,.3f}".translate(str.maketrans(",.", marks))
    assert read_number(cell, marks[1]) == float(f"{value:.3f}")


@given(
    st.text(st.characters(codec="utf-8", exclude_characters="\0\r\x1a\ufeff")),
    st.sampled_from(["utf-8-sig", "utf-16"]),
)
def test_marked_text_reads_back(text, encoding):
    assert decode(text.encode(encoding)) == text


@given(st.data(), st.sampled_from([CLEAN.encode(), JAPANESE.encode(), workbook(a=CLEAN)]))
def test_a_damaged_table_gives_rows_or_our_error(tmp_path_factory, data, content):
    start = data.draw(st.integers(0, len(content)))
    patch = data.draw(st.binary(max_size=4) | st.text(',;"\n\t.-e9', max_size=6).map(str.encode))
    damaged = content[:start] + patch + content[start + data.draw(st.integers(0, 30)) :]
    try:
        layers = read(tmp_path_factory.getbasetemp(), damaged)
    except InputError as error:
        layers, refusal = (), str(error)
        assert "土質 表.csv" in refusal
    assert all(math.isfinite(layer.thickness + layer.n_value) for layer in layers)
