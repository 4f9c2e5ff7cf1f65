"""TOML as it is typed on a Japanese keyboard, with Windows paths in it."""

import re
import tomllib
from typing import Any

from taishin.core.errors import InputError, Problem
from taishin.inputs.base import written
from taishin.inputs.text import plain

MAX_NESTING = 16
MAX_VALUES = 200_000

_TOKEN = re.compile(
    r"""(?P<kept>"{3}(?:\\.|[^\\])*?(?:"{3,5}|\Z)|'{3}.*?(?:'{3,5}|\Z)|'[^'\n]*'?)
    |"(?P<basic>(?:\\[^\n]|[^"\\\n])*+)(?P<end>"?)
    |[“”＂](?P<curly>[^"“”＂\n]*)["“”＂]?
    |[‘’＇](?P<single>[^'‘’＇\n]*)['‘’＇]?
    |(?P<comment>[\#＃][^\n]*)
    |(?P<bare>[^"'“”＂‘’＇\#＃]+)""",
    re.VERBOSE | re.DOTALL,
)
_WELL_ESCAPED = re.compile(r'(?:[^\\]|\\[\\"btnfr]|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8})*+')
_FILE_NAME = re.compile(r"\.[A-Za-z]\w{1,3}$")
_TRUTH = re.compile(r"=[ \t]*(?:True|TRUE|False|FALSE)\b")
_LONG_KEY = re.compile(rf"(?:\.[\w \t-]*+){{{MAX_NESTING}}}")


def _quoted(words: str) -> str:
    return '"' + words.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _basic(words: str) -> str:
    r"""A string in double quotes. The \n of "tables\nodes.csv" is no line end."""
    single = "\\" in re.sub(r'\\[\\"]|\\u[0-9a-fA-F]{4}', "", words)
    is_path = single and (_FILE_NAME.search(words) or not _WELL_ESCAPED.fullmatch(words))
    return _quoted(words) if is_path else f'"{words}"'


def _mended(text: str) -> tuple[str, str]:
    """The text as strict TOML, line for line, and what is left of it without strings and comments."""
    pieces, skeleton = [], []
    for count, token in enumerate(_TOKEN.finditer(text)):
        if count > 2 * MAX_VALUES:
            raise _too_many()
        if token["bare"]:
            piece = _TRUTH.sub(lambda word: word[0].lower(), plain(token["bare"]))
            skeleton.append(piece)
        elif token["comment"]:
            piece = "#" + re.sub(r"[\x00-\x08\x0a-\x1f\x7f]", "", token["comment"][1:])
        elif token["basic"] is not None and not token["end"]:
            # The input method was still on when the string was closed.
            piece = re.sub("[“”＂]", '"', token[0], count=1)
        elif token["basic"] is not None:
            piece = _basic(token["basic"])
        else:
            piece = token["kept"] or _quoted(token["curly"] or token["single"] or "")
        pieces.append(piece)
    return "".join(pieces), "".join(skeleton)


def strict_toml(text: str) -> str:
    """The text as any TOML parser takes it, with its comments."""
    return _mended(text)[0]


def _too_many() -> InputError:
    return InputError(f"holds more than {MAX_VALUES} values, which is the limit.")


def _check_size(skeleton: str) -> None:
    if sum(map(skeleton.count, ",=[{")) > MAX_VALUES:
        raise _too_many()
    depth = deepest = 0
    for bracket in re.findall(r"[\[\]{}]", skeleton):
        depth += 1 if bracket in "[{" else -1
        deepest = max(deepest, depth)
    if deepest > MAX_NESTING or _LONG_KEY.search(skeleton):
        raise InputError(f"nests lists or tables more than {MAX_NESTING} deep, which is the limit.")


def _mend(line: str, reason: str) -> str:
    """What most likely mends a line that TOML refuses."""
    key, equals, value = (part.strip() for part in plain(line).partition("#")[0].partition("="))
    if re.search("overwrite|twice|redefine|Duplicate|immutable", reason):
        return "is given twice. Remove one; each item of a list starts with [[double brackets]]."
    if not equals and not key.startswith(("[", "]", "{", '"')):
        return "should be key = value. A remark starts with #."
    if equals and not value:
        return "has no value. Add one, or remove the line."
    if not key.isascii() and not re.search("[\"']", key):
        return 'needs quotes round a Japanese key, as in "盛土" = "sand".'
    if re.fullmatch(r"[-+]?[\d.,]+", value):
        return "is not a plain number. Write it like 1200 or 0.5."
    if value and not re.search(r"""["'\[{]""", value):
        return f"needs quotes. Write {key[:60]} = {written(value)}."
    return f"is not valid TOML ({reason}). Check its quotes, commas and brackets, and the line before."


def parse_toml(text: str, source: str = "") -> dict[str, Any]:
    """The tables of a TOML text. Outside strings, full-width characters count as their ASCII twins."""
    try:
        strict, skeleton = _mended(text)
        _check_size(skeleton)
        return tomllib.loads(strict)
    except InputError as error:
        raise InputError(error.problems, source) from None
    except tomllib.TOMLDecodeError as error:
        reason, _, place = str(error).rpartition(" (at ")
        if not (found := re.match(r"line (\d+)", place)):
            if text.endswith("\n"):
                mend = f"ends inside a list or a text ({reason}). Close it; the file may be cut short."
                raise InputError(mend, source) from None
            return parse_toml(f"{text}\n", source)
        line = text.split("\n")[int(found[1]) - 1].strip()[:1000]
        shown = line if len(line) <= 70 else f"{line[:67]}..."
        raise InputError([Problem(found[0], f"`{shown}` {_mend(line, reason[:100])}")], source) from None
    except (ValueError, RecursionError):
        raise InputError("holds a number or a nest of lists too large to read.", source) from None
