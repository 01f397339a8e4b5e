"""The methods that ship with the product: a CSV file each, named after its method."""
