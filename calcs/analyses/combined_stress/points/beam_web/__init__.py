"""The web of an I-girder."""
