"""Load cases and their combinations, for any analysis with a `[loads]` block."""
