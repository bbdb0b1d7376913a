"""The regular expressions must mean the same in every Python that we claim."""

import re

from support.data import ROOT


def test_no_group_is_possessive():
    """Python 3.11.2 and 3.11.4 keep what such a group's failed try has taken. An atomic group does the same job."""
    sources = [path for folder in ("addin", "calc", "workbook_templates") for path in (ROOT / folder).rglob("*.py")]
    assert sources
    assert [path.name for path in sources if re.search(rb"\)[*+?]\+", path.read_bytes())] == []
