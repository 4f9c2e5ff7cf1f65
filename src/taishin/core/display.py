"""How results and models show in a notebook."""

from collections.abc import Iterable
from html import escape

import pandas as pd


def notebook_html(title: str, table: pd.DataFrame, lines: Iterable[str] = ()) -> str:
    """A heading, a table and some lines. The classes keep a notebook from reading $ as mathematics."""
    shown = table.to_html(index=False, na_rep="–", float_format="{:.5g}".format, max_rows=60, border=0)
    said = "".join(f"<li>{escape(line)}</li>" for line in lines)
    return f'<div class="tex2jax_ignore mathjax_ignore"><b>{escape(title)}</b>{shown}<ul>{said}</ul></div>'
