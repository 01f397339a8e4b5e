"""Finds the packages. `templates` and `inputs` ship inside `calcs`, which pyproject.toml cannot express."""

from setuptools import find_packages, setup

setup(packages=[*find_packages(include=["calcs*"]), "calcs._inputs", "calcs._templates"])
