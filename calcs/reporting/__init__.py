"""Many cases bound into one design report, and a report recomputed from its attachments."""
