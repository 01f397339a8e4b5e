"""Methods: calculations that are written once in the formula language, and named by cases as their analysis."""
