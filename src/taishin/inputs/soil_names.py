"""Classing the free-text soil names of boring logs.

A Japanese soil name ends in its main constituent: シルト混じり砂 and シルト質砂 are both sand. A name whose
main constituent is not known, or that has several of different classes, is left for the engineer.
"""

import re
from typing import Literal, NamedTuple

from taishin.inputs.text import plain

GroundKind = Literal["clay", "sand", "gravel", "rock"]

_TERMS: dict[GroundKind | None, str] = {
    "clay": "粘土 粘性土 粘質土 シルト シルト質土 細粒土 ローム "
    "有機質土 腐植土 腐食土 泥炭 ピート 黒泥 黒ボク 黒ぼく ヘドロ",
    "sand": "砂 砂質土 マサ まさ マサ土 まさ土 真砂土 シラス しらす",
    "gravel": "礫 砂礫 礫質土 砂礫土 砂利 玉石 砕石",
    "rock": "岩 岩盤 土丹 チャート メランジュ メランジェ "
    "デイサイト ドレライト ペグマタイト アプライト ホルンフェルス",
    # These end like a soil's name, and are not one.
    None: "瓦礫 土砂 火山砂礫",
}
_KINDS = {term: kind for kind, terms in _TERMS.items() for term in terms.split()}
_TERM = "|".join(sorted(_KINDS, key=len, reverse=True))
_MIXED_IN = r"(?:[混交]じ?り|まじり|混(?![在合]))"
# How a layer came to be there says nothing of what it is made of.
_ORIGIN = re.compile(
    r"旧?(?:盛り?土|表土|表層|埋め?(?:戻し?|立て?)?土|耕作?土|客土|崩積?土|風化土)"
    r"|(?:古期)?崖[錐錘]性?(?:堆積物)?|(?:段丘|河床|河川|土石流|扇状地|氾濫原|谷底平野)堆積物|[沖洪]積層?"
)
_REMARK = re.compile(r"(?:の?互層|優勢層?|主体|類|層|[強中弱]?風化[帯部]?|[縞塊]状)+$")
_LISTED_BEFORE_MIXED = re.compile(
    rf"(^|[・、,(]|{_MIXED_IN})(?:(?:玉石|転石|礫|砂利|砂|シルト|粘土|貝殻片?|腐植物)[・、,])+(?=[^・、,()]*{_MIXED_IN})"
)


class Classing(NamedTuple):
    """A name's class, if it has one, and the words in it that name a main constituent."""

    kind: GroundKind | None
    words: tuple[str, ...]


def spelling(name: str) -> str:
    """A name without the differences that mean nothing: width, spaces, 混り and 混じり, れき and 礫."""
    name = re.sub(r"\s", "", plain(name))
    return re.sub(_MIXED_IN, "混じり", re.sub("れき|レキ", "礫", name))


def class_name(name: str) -> Classing:
    """The class that a soil name gives without guessing."""
    name = re.sub("[微細中粗]粒?[~〜・](?=[細中粗])", "", spelling(name)[:200])
    alternating = "互層" in name
    if not alternating:
        # In 玉石・シルト混じり砂礫, both 玉石 and シルト are only mixed in.
        name = _LISTED_BEFORE_MIXED.sub(r"\1", name)
    words: list[str] = []
    for part in re.split(r"[・、,()\[\]~〜/]|互層|および|及び|と", name):
        part = _REMARK.sub("", _ORIGIN.sub("", part)).removesuffix("の")
        main = part.rpartition("混じり")[2]
        if not part:
            continue
        if not (last := re.search(f"(?:{_TERM})$", main)):
            return Classing(None, ())
        if alternating:
            words += re.findall(f"(?:{_TERM})(?![岩質]|礫)", re.sub(r"[^岩]*岩", "岩", main))
        words.append(last[0])
    kinds = {_KINDS[word] for word in words}
    if None in kinds or (kinds == {"rock"} and _ORIGIN.search(name)):
        return Classing(None, ())
    return Classing(kinds.pop() if len(kinds) == 1 else None, tuple(dict.fromkeys(words)))
