"""A sheet made into a document: one language, one set of units, one depth, and no markup."""
