"""Every best trade-off in a call schedule, with proof."""
