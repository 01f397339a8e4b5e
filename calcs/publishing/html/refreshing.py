"""A page that reloads itself, with no server, when the small script beside it names a newer one."""

from __future__ import annotations

import json
from importlib.resources import files
from urllib.parse import quote


def refreshing(page: bytes, script_name: str, stamp: str) -> bytes:
    code = files("calcs._templates").joinpath("refreshing.js").read_text("utf-8")
    call = f"refreshOnSave({json.dumps(quote(script_name))}, {json.dumps(stamp)});"
    return page + f"<script>\n{code}{call}\n</script>\n".encode()


def announcement(stamp: str, trouble: str = "") -> bytes:
    """The script beside the page. `trouble` is shown across the top of the page."""
    return f"sheetOnDisk({json.dumps(stamp)}, {json.dumps(trouble)});\n".encode()
