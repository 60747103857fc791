PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test

demo: $(BIN)/python
	$(BIN)/python -m pip install --quiet .
	$(BIN)/tts speak "Hello! This is Morae, speaking offline. Shall we begin?" -o hello.wav
	@echo "Wrote hello.wav"

test: $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	$(BIN)/pytest --quiet --numprocesses 2 --dist loadfile

$(BIN)/python:
	$(PYTHON) -m venv .venv
