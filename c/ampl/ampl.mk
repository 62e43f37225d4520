# make lint-python: ruff on all the Python, and mypy on what is not a test.
PYTHON ?= $(firstword $(wildcard $(abspath build/venv/bin/python)) python3)
PYTHON_FILES = $(shell find decks tests -name '*.py')

.PHONY: lint-python
lint-python:
	$(PYTHON) -m ruff check --quiet --no-cache --line-length 100 $(PYTHON_FILES)
	$(PYTHON) -m ruff format --quiet --no-cache --line-length 100 --diff $(PYTHON_FILES)
	$(PYTHON) -m mypy --strict --allow-untyped-calls --ignore-missing-imports --no-error-summary \
		--cache-dir $(BUILD)/mypy $(filter-out tests/end-to-end/%,$(PYTHON_FILES))

# This test calls the reader of .nl files, which is part of the command and not of the library.
$(BUILD)/tests/property/ampl_functions: $(call objects,c/cli/words.c c/cli/numerals.c \
	$(wildcard c/ampl/nl/*.c c/ampl/tape/*.c) $(addprefix c/ampl/,read.c imported.c names.c \
	split.c quadratic.c functions.c abandon.c suffixes.c))
$(BUILD)/tests/property/ampl_functions: private LIBS := $(BUILD)/libminos.a $(COMMAND_LIBS) $(LIBS)
