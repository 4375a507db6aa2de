# Every target sets up what it needs in $(VENV).
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# A strict editable install links each file, so a new or deleted file calls for a new install.
SOURCES := $(shell find runtime symbolic generated -name '*.py' -o -name '*.py[ix]' -o -name '*.pxi' -o -name '*.h' | sort)
INSTALLED := $(VENV)/installed-$(firstword $(shell echo $(SOURCES) | cksum))
COMPILED := $(filter %.pyx %.pxi %.h,$(SOURCES)) runtime/kernels/toolchain.py setup.py

# $(call requirements,EXTRA) installs the dependencies without building the package.
requirements = $(BIN)/python -c 'import tomllib; p = tomllib.load(open("pyproject.toml", "rb"))["project"]; \
	print(*p["dependencies"], *p["optional-dependencies"]["$(1)"], sep="\n")' > $@.txt \
	&& $(BIN)/python -m pip install --quiet --disable-pip-version-check -r $@.txt && touch $@

.PHONY: install demo test lint wheel generate bench reproduce clean

install: $(INSTALLED)

demo: install
	$(BIN)/symsde demo

test: install
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/symsde generate --check

# The wheel is built from the sdist, so this checks both.
wheel: $(VENV)/dev
	rm -rf dist
	$(BIN)/python -m build --quiet
	$(BIN)/python .ci/try_install.py dist/*.whl

# Runs from the checkout, so it works whatever state generated/ is in.
generate: $(VENV)/dev
	$(BIN)/python -m symbolic.catalog generated
	$(MAKE) install

bench: install $(VENV)/bench
	$(BIN)/python benchmarks/run.py

reproduce: install
	$(BIN)/python docs/figures/readme.py
	$(BIN)/python benchmarks/papers/reproduce.py $(if $(PRICES),"$(PRICES)")

clean:
	rm -rf $(VENV) build dist *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/dev $(VENV)/bench: pyproject.toml | $(BIN)/python
	$(call requirements,$(@F))

$(INSTALLED): $(VENV)/dev $(COMPILED)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation \
		--editable . --config-settings editable_mode=strict
	rm -f $(VENV)/installed-* && touch $@
