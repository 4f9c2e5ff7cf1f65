"""Made-up boring logs in the national exchange format."""

STRATA = [(2.0, "盛土"), (5.0, "砂混りシルト"), (9.0, "砂礫"), (11.0, "花崗岩")]
# Depth, blows, penetration in cm, remark.
TESTS = [
    (1.15, 5, 30, ""),
    (2.15, 0, 50, "自沈"),
    (3.15, 3, 45, ""),
    (4.15, 4, 30, ""),
    (6.15, 30, 30, ""),
    (7.15, 40, 15, ""),
    (8.0, 50, 0, "貫入不能"),
    (10.0, 50, 0, ""),
]
_NAMES = {
    "2.10": ("土質岩種区分", "土質岩種区分1"),
    "3.00": ("岩石土区分", "岩石土名"),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名"),
}


def _element(tag, children):
    inside = "".join(f"<{tag}_{key}>{value}</{tag}_{key}>" for key, value in children if value is not None)
    return f"<{tag}>{inside}</{tag}>\n"


def log_text(version="3.00", strata=STRATA, tests=TESTS, water=(("3.00", "清水位"),)):
    tag, name = _NAMES[version]
    core = [_element(tag, [("下端深度", bottom), (name, words)]) for bottom, words in strata]
    for depth, blows, driven, remark in tests:
        driven = driven and driven * (10 if version == "4.00" else 1)
        children = [("開始深度", depth), ("合計打撃回数", blows), ("合計貫入量", driven), ("備考", remark)]
        core.append(_element("標準貫入試験", children))
    core += [_element("孔内水位", [("孔内水位", level), ("水位種別備考", kind)]) for level, kind in water]
    return (
        '<?xml version="1.0" encoding="Shift_JIS"?>\n<!DOCTYPE ボーリング情報 SYSTEM "BED0300.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}"><標題情報>'
        "<調査基本情報><ボーリング名>B-1</ボーリング名></調査基本情報>"
        "<ボーリング基本情報><孔口標高>4.5</孔口標高></ボーリング基本情報></標題情報>\n"
        f"<コア情報>{''.join(core)}</コア情報></ボーリング情報>\n"
    )
