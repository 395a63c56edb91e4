PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
NODE_MODULES := node_modules/.package-lock.json

.PHONY: example test lint manual wheel-test benchmark

example: $(INSTALLED)
	@sh scripts/system-packages.sh pango
	@$(BIN)/calcdoc build projects/umbau-1905
	@echo
	@echo "The PDF: $(CURDIR)/projects/umbau-1905/build/statik.pdf"
	@echo "The editor: $(BIN)/calcdoc edit projects/umbau-1905"

test: $(INSTALLED)
	sh scripts/system-packages.sh pango poppler chromium node
	npm test --silent
	$(BIN)/pytest -q -n auto

lint: $(INSTALLED) $(NODE_MODULES)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

manual: $(INSTALLED)
	$(BIN)/python scripts/manual_tables.py

wheel-test: $(INSTALLED)
	sh scripts/system-packages.sh pango
	sh scripts/wheel-test.sh "$(CURDIR)/$(BIN)/python"

benchmark: $(INSTALLED)
	sh scripts/system-packages.sh pango poppler chromium pdflatex
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[benchmark]'
	$(BIN)/python -m benchmarks

$(INSTALLED): pyproject.toml
	@echo "Installing calcdoc with its libraries and test tools into .venv; this takes a minute or two."
	@$(PYTHON) -m venv .venv
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

$(NODE_MODULES): package-lock.json
	sh scripts/system-packages.sh node
	npm ci --silent --no-audit --no-fund
