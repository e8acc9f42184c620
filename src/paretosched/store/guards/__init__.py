"""What may be overwritten or deleted: only what paretosched made, or the very file named as output.

Nothing is written through a link in a run folder. `reading.guard` adds that no output lands on a table of an
instance. Every function that writes calls these itself, and a refusal is a UsageError.
"""

from paretosched.store.guards.outputs import check_links, check_path, check_unnamed_output, link_chain
from paretosched.store.guards.run_folder import check_lock, check_run_folder

__all__ = [
    "check_links",
    "check_lock",
    "check_path",
    "check_run_folder",
    "check_unnamed_output",
    "link_chain",
]
