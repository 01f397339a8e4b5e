"""Cases run through their analyses, in the order of their links."""
