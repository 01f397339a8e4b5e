"""A straight beam of one span or many, by the three-moment equation."""
