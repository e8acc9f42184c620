"""The names that Windows does not allow a file."""

from __future__ import annotations

import re

DEVICE = re.compile(r"^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³])(?= *(\.|$))", re.IGNORECASE)
"""Matches the start of a name that means a device, whatever follows the dot: `nul.csv` swallows its bytes."""

FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f]|[. ]$')
"""Matches a character that a name cannot have where it stands. After a colon, a hidden stream is meant."""
