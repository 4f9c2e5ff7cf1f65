import json

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import shared_file

from taishin import InputError
from taishin.motions import read_motion

TIME = np.arange(203) * 0.01
GAL = (300 * np.sin(9 * TIME) * np.sin(np.pi * TIME / TIME[-1]) + 40 * np.sin(31 * TIME)).round(3)
GAL -= GAL.mean().round(3)
WIDE = str.maketrans("0123456789.- ", "０１２３４５６７８９．－　")


def wrapped(values, form, count):
    rows = (values[start : start + count] for start in range(0, len(values), count))
    return "".join("".join(form % value for value in row) + "\n" for row in rows)


def columns(form, header="", time=TIME, values=GAL):
    return header + "".join(
        form.format(t=t, a=a, n=n, b=-a / 2) + "\n"
        for n, (t, a) in enumerate(zip(time, values, strict=True), 1)
    )


def knet(direction="N-S", peak=None):
    header = {
        "Origin Time": "2020/01/01 00:00:00",
        "Sampling Freq(Hz)": "100Hz",
        "Duration Time(s)": 2,
        "Dir.": direction,
        "Scale Factor": "2000(gal)/8000000",
        "Max. Acc. (gal)": peak or f"{abs(GAL).max():.3f}",
        "Memo.": "",
    }
    return "".join(f"{key:<18}{value}\n" for key, value in header.items()) + wrapped(
        GAL * 4000 + 9e6, "%9.0f", 8
    )


def peer(counts="NPTS=  203, DT= .0100 SEC", what="ACCELERATION TIME SERIES IN UNITS OF G"):
    return f"PEER RECORD\nSOMEWHERE, 1/2/03, 090\n{what}\n{counts}\n" + wrapped(GAL / 980.665, "%15.7E", 5)


def smc():
    integers, reals = [-32768] * 48, [1.7e38] * 50
    integers[15:17], reals[1] = (1, GAL.size), 100
    numbers = wrapped(integers, "%10d", 8) + wrapped(reals, "%15.7E", 5)
    return "2 CORRECTED ACCELEROGRAM\n" + "*\n" * 10 + numbers + "| 12 remarks\n" + wrapped(GAL, "%10.3f", 8)


JMA = "SITE CODE= 000見本町,35.0,135.0\n LAT.= 0.0\n LON.= 0.0\n SAMPLING RATE= 100Hz\n UNIT  = gal(cm/s/s)\n"
JMA += "INITIAL TIME = 2020 01 01 00 00 10\n NS,EW,UD\n"
CSV = columns("{t:.2f},{a:.3f}", "time (s),acc (gal)\n")
GIVEN = {"unit": "gal", "dt": 0.01}
LAYOUTS = {
    "K-NET": (knet(), {}),
    "KiK-net": (knet("4"), {"component": "ns"}),
    "AT2": (peer(), {}),
    "AT2, numbers first": (peer("203  0.0100  NPTS, DT") + "*** End ***\n", {}),
    "AT2, lower case": (peer("npts=203, dt=1.0E-2"), {"unit": "g", "dt": 0.01}),
    "SMC": (smc(), {}),
    "JMA": (columns("{b:.3f},{a:.3f},0.1,", JMA), {"component": "EW"}),
    "CSV": (CSV, {}),
    "title and empty rows": ("第2波 1995年\n\n,\n" + CSV.replace("\n1.00", "\n\n,\n1.00"), {}),
    "Japanese headings": (columns("{t:.2f}\t{a:.3f}", "時刻（秒）\t加速度（cm/s²）\n"), {}),
    "units on their own row": (columns("{t:.2f},{a:.3f}", "time,acc\ns,gal\n"), {}),
    "decimal commas": (columns("{t:.2f};{a:.3f}").replace(".", ","), {"unit": "Gal"}),
    "decimal commas and spaces": (columns("{t:.2f} {a:.3f}").replace(".", ","), {"unit": "cm/s2"}),
    "decimal commas in one column": (columns("{a:.4f}").replace(".", ","), GIVEN),
    "full width": (columns("{t:.2f} {a:.3f}").translate(WIDE), {"unit": "ｇａｌ"}),
    "thousands": (columns('{t:.2f},"{a:,.2f}"', "t,a (mm/s2)\n", values=GAL * 10), {}),
    "milliseconds": (columns("{t:.0f},{a:.3f}", "time (ms),gal\n", TIME * 1000), {}),
    "numbered": (columns("{n},{t:.2f},{a:.3f}", "No,時間,加速度(gal)\n", TIME + 5), {}),
    "numbered, no time": (columns("{n} {a:.3f}"), GIVEN),
    "beside velocity": (columns("{t:.2f},{b},{a}", "time,vel (cm/s),acc (gal)\n"), {}),
    "time last": (columns("{a},{t:.2f}", "acc (gal),time\n"), {}),
    "remarks": (columns("{t:.2f},観測 A,{a}", "時刻,備考,加速度(gal)\n"), {}),
    "margin": (columns(",{t:.2f},{a:.3f},,", ",time,acc (gal),,\n") + ",max,300\n", {}),
    "count first": (columns("{t:.2f} {a:.3f}", "203 0.01\n"), {"unit": "gal"}),
    "one column": (columns("{a:.3f}"), GIVEN),
    "one column, with a header": (columns("{a:.3f}", "単位: gal\n時間刻み: 0.01\n"), {}),
    "by number": (columns("{b} {a}"), GIVEN | {"component": "2"}),
    "fixed width": (wrapped(GAL, "%8.3f", 10), GIVEN),
    "fixed width, all touching": (wrapped(GAL, "%08.3f", 8), GIVEN),
    "Fortran exponents": (wrapped(GAL, "%13.6E", 6).replace("E", "D"), GIVEN),
    "two running values": (wrapped(GAL, "%10.3f", 2), GIVEN | {"component": "rows"}),
}


def read(folder, content, encoding="utf-8", **options):
    path = folder / "波 1.dat"
    path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
    return read_motion(path, **options)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_each_layout_gives_the_same_motion(tmp_path, layout, encoding):
    content, options = LAYOUTS[layout]
    if encoding != "utf-8":
        content = content.replace("\n", "\r\n").replace("²", "2")
    motion = read(tmp_path, content, encoding, **options)
    assert (motion.name, motion.dt, motion.warnings) == ("波 1", 0.01, ())
    assert motion.acceleration == pytest.approx(GAL / 100, abs=1e-5)


def test_a_workbook_asks_which_sheet(tmp_path):
    book = openpyxl.Workbook()
    for name, factor in (("波1", 1), ("波2", 2)):
        sheet = book.create_sheet(name)
        for row in [["入力波"], [], ["時刻(s)", "加速度(gal)"], *zip(TIME, factor * GAL, strict=True)]:
            sheet.append(row)
    book.save(path := tmp_path / "waves.xlsx")
    assert read_motion(path, sheet="波2").acceleration == pytest.approx(GAL / 50)
    with pytest.raises(InputError, match=r"several sheets.*波1, 波2"):
        read_motion(path)


def test_times_rounded_in_print_are_even(tmp_path):
    content = columns("{t:.3f} {a}", time=np.arange(203) / 128)
    assert read(tmp_path, content, unit="gal").dt == pytest.approx(1 / 128, rel=1e-4)


def with_line(content, number, line):
    lines = content.split("\n")
    lines[number - 1 : number] = [] if line is None else [line]
    return "\n".join(lines)


FAULTS = [
    (columns("{t} {a}"), {}, "does not state its unit"),
    (columns("{a}"), {"unit": "gal"}, "does not state its time step"),
    (peer(what="ACCELERATION"), {}, "does not state its unit"),
    (columns("{t:.2f},{a},{b}", "t,NS (gal),EW\n"), {"component": "EW"}, "does not state its unit"),
    (columns("{t:.2f},{a}", "t,acc (0.1 gal)\n"), {}, "multiple of a unit"),
    (columns("{a},{b},0", JMA), {}, "NS, EW, UD"),
    (columns("{a},{b},0", JMA), {"component": "X"}, 'no component "X"'),
    (columns("{a} {b} {a} {b} {a} {b}"), GIVEN, "several components"),
    (knet(), {"component": "EW"}, "NS only"),
    (CSV, {"unit": "g"}, "its unit is gal"),
    (CSV, {"unit": "m/s"}, "not a unit of acceleration"),
    (CSV, {"dt": 0.02}, "time step of 0.01 s"),
    (columns("{a}"), {"unit": "gal", "dt": 10}, "time step 10"),
    (columns("{t} {a}"), {"unit": "m/s2"}, "unit is probably gal"),
    (with_line(CSV, 50, None), {}, "line 50: the time step is uneven"),
    (with_line(CSV, 50, "0.483,1"), {}, "uneven"),
    (columns("{t:.0f} {a}", time=TIME * 1000), {"unit": "gal"}, "in ms"),
    (with_line(CSV, 50, "0.48,NaN"), {}, "line 50.*NaN"),
    (with_line(CSV, 2, "0.00,#N/A"), {}, "line 2.*NaN"),
    (with_line(CSV, 2, "0.00,x"), {}, "line 2.*not a number"),
    (with_line(CSV, 2, "about 0,1"), {}, "line 2.*not a number"),
    (with_line(CSV, 4, "0.02,1.2.3"), {}, "line 4.*not a number"),
    (with_line(CSV, 204, "2.02,1e999"), {}, "line 204.*infinite"),
    (with_line(CSV, 50, "0.48,"), {}, "line 50 has 1 value"),
    (with_line(columns("{a}"), 3, "oops"), GIVEN, "line 3"),
    (with_line(peer(), 9, " nan 0 0 0 0"), {}, "line 9.*NaN"),
    (with_line(peer(), 9, None), {}, "truncated.*203 samples.*198"),
    (peer()[:-2], {}, "truncated"),
    (peer() + "1.0\n", {}, "too many"),
    (knet()[:-300], {}, "truncated"),
    (knet()[:60], {}, "truncated"),
    (smc()[:-300], {}, "truncated"),
    (CSV[:-3], {}, "truncated"),
    (columns("{a},{b},0", JMA) + "1.5,2", {"component": "NS"}, "truncated"),
    (knet(peak=100), {}, "header says 100.000 gal"),
    (peer(what="VELOCITY TIME SERIES IN UNITS OF CM/S"), {"unit": "g"}, "velocity"),
    (columns("{t},{a}", "時刻,速度\n"), {"unit": "gal"}, "velocity"),
    (columns("{t} 0"), {"unit": "gal"}, "zero throughout"),
    (columns("{t}"), GIVEN, "only increases"),
    ("", {}, "no accelerations"),
    (b"0.1\n" * 3_000_000, GIVEN, "too large"),
]


@pytest.mark.parametrize(("content", "options", "cause"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_a_fault_is_named_with_its_file(tmp_path, content, options, cause):
    with pytest.raises(InputError, match=f"波 1.dat: .*{cause}"):
        read(tmp_path, content, **options)


def test_a_doubtful_unit_and_an_offset_are_warned_of(tmp_path):
    for values, key in ((GAL / 100, "motion_unusual_peak"), (GAL + 20, "motion_offset")):
        motion = read(tmp_path, columns("{t} {a}", values=values), unit="gal")
        assert [warning.key for warning in motion.warnings] == [key]


@settings(max_examples=250, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(sorted(LAYOUTS)),
    st.lists(
        st.tuples(
            st.integers(0, 600) | st.integers(0, 4000),
            st.sampled_from([0, 1, 9, 10_000]),
            st.text('0123456789.,-+eE \t\n;"x#=', max_size=5) | st.sampled_from(["nan", "1e308", "９"]),
        ),
        min_size=1,
        max_size=3,
    ),
)
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, layout, edits):
    content, options = LAYOUTS[layout]
    for at, cut, words in edits:
        content = content[:at] + words + content[at + cut :]
    try:
        motion = read(tmp_path_factory.getbasetemp(), content, **options)
    except InputError as error:
        assert error.source  # noqa: PT017
    else:
        assert 0 < motion.peak_acceleration <= 50


def test_real_records_read_to_their_index():
    folder = shared_file("data/motions")
    for entry in json.loads((folder / "index.json").read_text()):
        unit = "m/s2" if "m/s2" in entry["format"] else None
        for component, peak in entry.get(
            "peak_by_component_m_s2", {None: entry.get("peak_abs_m_s2")}
        ).items():
            motion = read_motion(folder / entry["file"], unit, component=component)
            assert (motion.npts, motion.dt) == (entry["npts"], entry["dt"])
            assert motion.peak_acceleration == pytest.approx(peak, rel=5e-6)
