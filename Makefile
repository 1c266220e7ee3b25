# Needs only Python 3.11 or later. Each target first creates .venv with the pinned versions.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint requirements.lock

.PHONY: figures lab site slides test test-slow lint bench notebooks lock

figures: $(VENV)/installed
	$(BIN)/decenter verify --sample 4 --full --longest 20
	$(BIN)/decenter reproduce

# In a container the user is often root, whom JupyterLab refuses by default.
lab: $(VENV)/installed
	$(BIN)/jupyter lab --allow-root notebooks/00_start_here.ipynb

site: $(VENV)/installed
	$(BIN)/decenter site

# The decks are pages of the site, and share its pictures and formulas.
slides: site
	@echo "The decks are listed in site/slides/index.html"

test: $(VENV)/installed
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal

test-slow: $(VENV)/installed
	$(BIN)/python -m pytest -m slow

lint: $(VENV)/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/peers-installed
	$(BIN)/python tests/benchmarks/bench.py $(SECTIONS)

# As `figures`, and saves the outputs in notebooks/.
notebooks: $(VENV)/installed
	$(BIN)/decenter reproduce --refresh

# Needs uv. Keeps the pins that still fit; delete the file first to upgrade them all.
lock:
	uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --all-extras \
		--only-binary :all: --no-binary optproblems --no-header --no-annotate \
		--output-file requirements.lock

$(VENV)/installed: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "decenter needs Python 3.11 or later: try make PYTHON=python3.12")'
	@echo "Installing the pinned versions into $(VENV), which takes a minute or two."
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(INSTALL) --editable '.[test,lint]'
	touch $@

# cec2013lsgo needs a C++ compiler, and does not declare what it builds with.
$(VENV)/peers-installed: $(VENV)/installed
	$(INSTALL) --editable '.[bench]'
	$(INSTALL) --no-build-isolation cec2013lsgo==2.2
	touch $@
