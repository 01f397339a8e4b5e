"""The pictures and documents that an input names, read only from its own folder."""
