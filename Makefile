PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test quick lowest lint docs bench wheel-check system

demo: system .venv/installed
	$(BIN)/calcsheet report inputs/footbridge/footbridge.csv --lang ja -o out/footbridge.pdf
	$(BIN)/calcsheet verify out/footbridge.pdf
	@echo "The report is out/footbridge.pdf"

test: system .venv/tests-installed
	$(BIN)/pytest -n auto -q

quick: .venv/tests-installed
	$(BIN)/pytest -n auto -q -m "not slow"

# The oldest version of each dependency that pyproject.toml allows.
lowest: system
	$(PYTHON) -m venv --clear .venv-lowest
	$(PYTHON) .ci/lowest-versions.py > .venv-lowest/constraints.txt
	.venv-lowest/bin/python -m pip install -q -c .venv-lowest/constraints.txt -e ".[test]"
	.venv-lowest/bin/pytest -n auto -q -m "not slow"
	.venv-lowest/bin/calcsheet build inputs/restrained-beam.csv -o .venv-lowest/out

lint: .venv/tests-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: system .venv/tests-installed
	$(BIN)/python -m docs.generate
	$(BIN)/python -m docs.draw_signs

# The peers pin versions that clash with the linters', so they get an environment of their own.
bench: system .venv-bench/installed
	.venv-bench/bin/python -m tests.benchmarks

wheel-check: system .venv/tests-installed
	sh .ci/try-wheel

system:
	@sh .ci/install-pango

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/tests-installed: .venv/installed
	$(BIN)/python -m pip install -q -e ".[test,lint]"
	touch $@

.venv-bench/installed: pyproject.toml
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python -m pip install -q -e ".[bench]"
	.venv-bench/bin/python -m pip install -q --no-deps stableX
	touch $@
