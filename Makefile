PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test install wheel floors validation properties

demo: install
	test -f demo/case.toml || $(BIN)/taishin new pier-pile-group demo
	$(BIN)/taishin run demo/case.toml

test: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python -m compileall -q src  # the tests start many processes
	$(BIN)/pytest -q -n 2 --dist loadfile

wheel floors: install
	$(BIN)/python tools/installs.py $@

properties: install
	cd tests && $(abspath $(BIN))/python -m designs

validation: install
	$(BIN)/taishin verify > docs/validation.md

install: $(VENV)/installed

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
