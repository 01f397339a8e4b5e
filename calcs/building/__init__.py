"""Sheets and reports onto disk: the processes that share the work, the cache, and watching."""
