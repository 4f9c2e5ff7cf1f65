import re
import subprocess
import sys
import tomllib
import zipfile

import jsonschema
import pytest
from support import ROOT
from toy import TOY

import taishin
from taishin.cases import files, registry
from taishin.cases.schema import case_schema
from taishin.core.errors import InputError

CASE = """kind = "toy"
title = "橋脚 P1"
motion_types = ["I", "II"]
[loads]
a = 1200
[[soil.layers]]
thickness = 2.5
soil = "clay"
n_value = 4
effective_unit_weight = 7
"""
WIDE = {code: code + 0xFEE0 for code in b"0123456789=.,"} | {ord(" "): "\u3000"}


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.setitem(registry.KINDS, "toy", TOY["toy"])

    def load(text, encoding="utf-8"):
        path = tmp_path / "設計 (1)" / "case.toml"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return taishin.load(path)

    return load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("name", files.examples())
def test_an_example_as_windows_saves_it_is_the_same_case(tmp_path, name, encoding):
    path = taishin.new(name, tmp_path / "設計 (1)")
    clean = taishin.load(path)
    for file in [*path.parent.glob("*.toml"), *path.parent.glob("*.csv")]:
        lines = file.read_text(encoding="utf-8-sig").splitlines()
        lines = [line.translate(WIDE) if file == path and '"' not in line else line for line in lines]
        # Only remarks hold letters that cp932 lacks.
        file.write_bytes("\r\n".join(lines).encode(encoding, "replace"))
    assert taishin.load(path) == clean


def test_fixed_words_in_any_spelling(load):
    typed = CASE.replace('"clay"', '"粘性土"').replace('["I", "II"]', '["ｉ", "Ⅱ"]').replace('"toy"', '"Toy"')
    assert load(typed.replace("1200", '"1,200 kN"'), "cp932") == load(CASE)


def test_a_table_named_by_a_windows_path(load, tmp_path):
    clean = load(CASE)
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables" / "n値.csv").write_text("層厚,土質,N値,有効単位重量\n2.5,粘性土,4,7\n", "cp932")
    assert load(CASE.partition("[[")[0] + '[soil]\nlayers = "..\\tables\\n値.csv"') == clean


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("thickness", "thicknes", 'soil.layers[1].thicknes: unknown key. Did you mean "thickness"?'),
        ("kind", "knid", 'knid: unknown key. Did you mean "kind"?'),
        ('"toy"', '"toys"', 'Did you mean "toy"?'),
        ("= 4", "= nan", "n_value: NaN is not a finite number."),
        ("title", "format = 2\nnew_key", "format: 2 is newer than the 1 that this taishin reads. Upgrade"),
        (CASE, "# nothing", "is empty."),
    ],
)
def test_a_fault_names_the_file_the_key_and_the_mend(load, old, new, words):
    with pytest.raises(InputError, match=f"case.toml: .*{re.escape(words)}"):
        load(CASE.replace(old, new))


def test_too_many_time_steps_are_refused_before_solving():
    long = {"analysis.step": 1e-4, "analysis.free_vibration": 600}
    case = taishin.load(files.EXAMPLES / "three-span-bridge" / "case.toml", long)
    with pytest.raises(InputError, match=r"analysis\.step: makes \d+ steps .* the limit is 1000000"):
        case.build(case.load_case_names()[0])


def test_node_numbers_in_excels_number_format(tmp_path):
    path = taishin.new("three-span-bridge", tmp_path)
    clean, nodes = taishin.load(path), tmp_path / "nodes.csv"
    grouped, count = re.subn(r"(?m)^(\d)(\d{3}),", r'"\1,\2",', nodes.read_text(encoding="utf-8"))
    nodes.write_text(grouped, encoding="utf-8")
    assert count
    assert taishin.load(path) == clean


def test_new_overwrites_nothing(tmp_path):
    (tmp_path / "case.toml").write_text("mine")
    with pytest.raises(InputError, match="already exists"):
        taishin.new(next(iter(files.examples())), tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.fixture(scope="module")
def validator():
    jsonschema.Draft202012Validator.check_schema(schema := case_schema())
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize("name", files.examples())
def test_the_schema_accepts_an_example_and_no_misspelt_key(validator, name):
    data = tomllib.loads((files.EXAMPLES / name / "case.toml").read_text(encoding="utf-8"))
    validator.validate(data)
    table = next(key for key, value in data.items() if isinstance(value, dict))
    for wrong in ({"titel": ""}, {"kind": "other"}, {table: data[table] | {"misspelt": []}}):
        assert not validator.is_valid(data | wrong)


CAPPED = """
import resource, sys
from pathlib import Path
import toy
from taishin import InputError, load
toy.registry.KINDS.update(toy.TOY)
resource.setrlimit(resource.RLIMIT_DATA, (1_500_000_000,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (40, 40))
for path in sys.argv[1:]:
    try:
        load(path)
    except InputError as error:
        print(ascii(str(error)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory and time with setrlimit")
def test_input_past_a_limit_is_refused_under_a_cap_on_memory_and_time(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(5_000_000_000)
    (tmp_path / "long.csv").write_text("thickness,soil,n_value,γ'\n" + "1,clay,1,7\n" * 30_000, "utf-8")
    (tmp_path / "deep.xml").write_text("<a>" * 300_000 + "</a>" * 300_000)
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/sharedStrings.xml", bytes(60_000_000))
    start = 'kind = "toy"\nloads = {}\n'
    cases = {
        "#" * 3_000_000: "the limit is 2 MB",
        "a = " + "[" * 100_000: "more than 16 deep",
        "a" + ".a" * 500_000 + " = 1": "more than 16 deep",
        "a = [" + "1," * 900_000 + "]": "more than 200000 values",
        "a = " + "9" * 100_000: "too large to read",
        start + "soil.layers = [" + "{}," * 30_000 + "]": "more than 200 items",
        start + "".join(f"key{n} = 1\n" for n in range(30_000)): "more than 200 keys",
        start + 'soil.layers = "huge.csv"': "the limit is 10 MB",
        start + 'soil.layers = "long.csv"': "the limit is 20000",
        start + 'soil.layers = "packed.xlsx"': "unpacks to more than 50 MB",
        start + 'soil.boring = "deep.xml"': "more than 300000 XML tags",
    }
    paths = [tmp_path / f"{number}.toml" for number in range(len(cases))]
    for path, text in zip(paths, cases, strict=True):
        path.write_text(text)
    command = [sys.executable, "-c", CAPPED, *paths]
    done = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stderr) == (0, "")
    for message, words in zip(done.stdout.splitlines(), cases.values(), strict=True):
        assert words in message
        assert len(message) < 1000
