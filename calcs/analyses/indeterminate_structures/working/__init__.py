"""The passages that the sheets of all the structures share."""
