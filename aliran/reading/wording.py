"""The reader's English."""

from sim.messages import Wording

say = Wording(
    "reading",
    {
        "on_rows": "{file}: {finding} ({row_count:row|rows} {rows:list}{more}).",
        "on_file": "{file}: {finding}.",
        "on_all": "{finding}.",
        "more": " and {count:,} more",
    },
)
