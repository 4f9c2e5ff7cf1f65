import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from logs import STRATA, TESTS, log_text
from support import shared_file

from taishin.core.errors import InputError
from taishin.inputs.boring import LogReading
from taishin.inputs.boring_log import read_boring
from taishin.inputs.soil import Soil
from taishin.inputs.soil_names import class_name
from taishin.inputs.wharf.ground import WharfSoil

CHOICES = {
    "classes": {"盛土": "sand"},
    "bottom": 9.0,
    "clay": {"unit_weight": 16, "cohesion": 30},
    "sand": {"unit_weight": 18, "friction_angle": "30 deg"},
    "gravel": {"unit_weight": 20, "submerged_unit_weight": 10.5},
}


def write(folder, text=None, encoding="cp932", **parts):
    path = folder / "柱状図 1.XML"
    path.write_bytes((text or log_text(**parts)).encode(encoding))
    return path


def test_every_shared_log_reads_to_its_index():
    index = shared_file("data/borings/index.json")
    for entry in json.loads(index.read_text(encoding="utf-8")):
        log = read_boring(index.parent / entry["file"])
        scale = {"cm": 100, "mm": 1000}[entry["penetration_unit"]]
        assert (log.version, log.collar_elevation) == (entry["dtd_version"], entry["collar_elevation_m"])
        assert [[s.bottom, s.name] for s in log.strata] == [
            [b, n.strip()] for b, n in entry["layers_bottom_m_and_name"]
        ]
        tests = [[t.depth, t.blows, round(t.penetration * scale, 6)] for t in log.tests]
        assert tests == entry["spt_start_m_blows_penetration"]
        assert [reading.written for reading in log.water] == entry["water_levels_raw"]


@pytest.mark.parametrize("version", ["2.10", "3.00", "4.00"])
@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
def test_versions_and_encodings_give_one_profile(tmp_path, version, encoding):
    profile = LogReading(file=write(tmp_path, version=version, encoding=encoding)).profile()
    # Clay: 0 (sank), 3 in 45 cm, 4. Gravel: 30, 40 in 15 cm and a refusal, both held to 50.
    assert [(s.kind, s.n_value) for s in profile] == [
        (None, 5),
        ("clay", 2),
        ("gravel", pytest.approx(130 / 3)),
        ("rock", 50),
    ]
    assert str(profile[1].n_basis) == "(0 + 2 + 4) / 3"


@pytest.mark.parametrize(
    ("test", "n_value", "stratum"),
    [
        ((1.9, 6, 30, ""), 6, 2),
        ((1.8, 6, 30, ""), 6, 1),
        ((9.0, 50, 0, ""), 300, 4),
        ((11.0, 0, 0, "貫入不能"), 300, 4),
        ((1.0, 0, 0, "モンケン自沈"), 0, 1),
        ((1.0, 0, 0, ""), None, 1),
        ((1.0, 7, None, ""), None, 1),
        ((1.0, 50, 10, ""), 150, 1),
        ((11.15, 9, 30, ""), 9, None),
    ],
)
def test_how_a_test_counts(tmp_path, test, n_value, stratum):
    (counted,) = LogReading(file=write(tmp_path, tests=[test]), n_limit=300).counted_tests()
    assert (counted.n_value, counted.stratum) == (n_value, stratum)


@pytest.mark.parametrize(
    ("water", "depth"),
    [
        (
            [(level, "") for level in ("", "-", "-99.99", "99.99", "999.99", "9999.00", "9999.99", "0.00")],
            None,
        ),
        ([("6.00", "清水位、水位無し")], None),
        ([("9.00", ""), ("9.99", "")], 9.0),
        ([("0.5", "泥水位"), ("３．２", "清水位"), ("2.5", "")], 2.5),
        ([("-0.40", "被圧")], -0.4),
    ],
)
def test_water_table(tmp_path, water, depth):
    assert LogReading(file=write(tmp_path, water=water)).water_table == depth


def test_penetration_in_the_other_unit_is_noticed(tmp_path):
    path = write(tmp_path, version="4.00", tests=[(d, b, p / 10, r) for d, b, p, r in TESTS])
    with pytest.raises(InputError, match='penetration_unit = "cm"'):
        read_boring(path)
    assert read_boring(path, "cm").tests[0].penetration == 0.3


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        (
            "clay",
            "砂質シルト 礫混り粘性土 盛土・礫混じり砂質粘土 砂・礫混りｼﾙﾄ 腐植土 関東ローム 粘土～シルト",
        ),
        ("sand", "シルト混砂 礫まじり砂質土 埋土（砂） シルト質細～中砂 まさ土 中砂・粗砂 粘土質砂(耕作土)"),
        ("gravel", "砂れき 粘土質砂質礫 玉石・シルト混り砂礫 崖錐堆積物（礫質土） 盛土、砕石"),
        ("rock", "砂岩 シルト岩 凝灰角礫岩 砂岩泥岩互層 風化チャート 泥質混在岩 風化岩（軟岩）"),
        (
            None,
            "盛土 礫混り土砂 瓦礫 砂・シルト互層 砂シルト互層 強風化岩（砂礫） 砂礫（改良土） 崩積土（砂岩）",
        ),
    ],
)
def test_soil_names(kind, names):
    assert {name: class_name(name).kind for name in names.split()} == dict.fromkeys(names.split(), kind)


def test_a_case_names_a_log(tmp_path):
    strata = [{"number": 3, "n_value": 35, "modulus": 9e4}]
    boring = CHOICES | {"file": write(tmp_path).name, "top": 0.5, "strata": strata}
    soil = Soil.model_validate({"boring": boring}, context={"folder": tmp_path})
    assert [
        (a.soil, a.thickness, a.n_value, a.effective_unit_weight, a.cohesion, a.modulus) for a in soil.layers
    ] == [
        ("sand", 1.5, 5, 18, None, None),
        ("clay", 1.0, 2, 16, 30, None),
        ("clay", 2.0, 2, 7, 30, None),
        ("gravel", 4.0, 35, 10.5, None, 9e4),
    ]
    write(tmp_path).unlink()
    assert Soil(**json.loads(soil.model_dump_json())) == soil


def test_a_wharf_names_a_log_and_its_level(tmp_path):
    gravel = {"unit_weight": 20, "friction_angle": "35 deg"}
    boring = CHOICES | {"file": write(tmp_path), "gravel": gravel}
    soil = WharfSoil(method="port", boring=boring, top_level=-2)
    dumps = [[layer.model_dump(exclude_none=True) for layer in s.layers] for s in (soil, Soil(boring=boring))]
    assert dumps[0] == dumps[1]
    assert WharfSoil(**soil.model_dump(mode="json", exclude_none=True)) == soil
    with pytest.raises(InputError, match="top_level: is missing"):
        WharfSoil(method="port", boring=boring)


def test_a_case_guesses_nothing(tmp_path):
    with pytest.raises(InputError) as error:
        Soil(boring=write(tmp_path, tests=TESTS[1:], water=[("-99.99", "")]))
    assert [problem.field.removeprefix("boring.") for problem in error.value.problems] == [
        "water_depth",
        "classes",
        "strata",
        "clay.unit_weight",
        "gravel.unit_weight",
        "classes",
    ]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"classes": {"盛り土": "sand"}}, 'Did you mean "盛土"'),
        ({"bottom": 12}, "below the end of the log"),
        ({"top": 9}, "not above the bottom"),
        ({"strata": [{"number": 5}]}, "only 4 strata"),
    ],
)
def test_choices_must_fit_the_log(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        Soil(boring=CHOICES | {"file": write(tmp_path)} | change)


def test_a_log_and_layers_exclude_each_other(tmp_path):
    layer = {"thickness": 1, "soil": "clay", "n_value": 1, "effective_unit_weight": 7}
    with pytest.raises(InputError, match="both layers and boring"):
        Soil(boring=CHOICES | {"file": write(tmp_path)}, layers=[layer])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (log_text()[:-200], "not complete, well-formed XML"),
        (log_text().replace('"3.00"', '"5.00"'), 'DTD_version "5.00"'),
        (log_text(strata=STRATA[::-1]), "above its top"),
        (log_text(strata=[("2,0,0", "砂")]), '岩石土区分[1].下端深度: "2,0,0" is not a number'),
        ("<a/>", "is not a boring log"),
    ],
    ids=range(5),
)
def test_a_bad_log_is_named(tmp_path, text, words):
    with pytest.raises(InputError, match=f"柱状図 1.XML.*{re.escape(words)}"):
        read_boring(write(tmp_path, text))


def test_no_entity_is_resolved(tmp_path):
    (tmp_path / "name.txt").write_text("outside")
    declaration = f'<!ENTITY name SYSTEM "{(tmp_path / "name.txt").as_uri()}">'
    text = log_text(strata=[(1, "&name;")])
    with pytest.raises(InputError, match="never resolved"):
        read_boring(write(tmp_path, text.replace('.DTD">', f'.DTD" [{declaration}]>')))
    (tmp_path / "BED0300.DTD").write_text('<!ENTITY name "outside">')
    with pytest.raises(InputError, match="undefined entity"):
        read_boring(write(tmp_path, text))


ENTRY = st.sampled_from(["", "0", "-1", "1e999", "nan", "-", "50以上", "５", "99999"]) | st.floats(0, 60).map(
    str
)


@given(st.data())
def test_any_entries_give_a_profile_or_our_error(tmp_path_factory, data):
    text = log_text()
    for entry in sorted(
        data.draw(
            st.sets(st.sampled_from([m.span() for m in re.finditer(r"(?<=>)[\d.]+(?=<)", text)]), max_size=2)
        )
    )[::-1]:
        text = text[: entry[0]] + data.draw(ENTRY) + text[entry[1] :]
    try:
        reading = LogReading(file=write(tmp_path_factory.getbasetemp(), text))
    except InputError:
        return
    assert sum(bottom - top for _, top, bottom, _ in reading.slices()) == pytest.approx(reading.end, abs=0.01)
    assert all(stratum.n_value is None or 0 <= stratum.n_value <= 50 for stratum in reading.profile())
