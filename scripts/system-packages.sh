#!/bin/sh
# Installs those of the named system packages (pango, poppler, chromium, node, pdflatex) that are missing.
# That takes apt-get and root, or sudo without a password. Elsewhere it says what to install.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

missing=""
for name in "$@"; do
    case "$name" in
        pango)
            .venv/bin/python -c "import weasyprint" >/dev/null 2>&1 ||
                missing="$missing libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" ;;
        poppler) has pdftotext || missing="$missing poppler-utils" ;;
        node) has npm || missing="$missing nodejs npm" ;;
        pdflatex) has pdflatex || missing="$missing texlive-latex-base" ;;
        chromium) has chromium || has chromium-browser || has google-chrome || missing="$missing chromium" ;;
    esac
done
[ -n "$missing" ] || exit 0

if has apt-get && [ "$(id -u)" = 0 ]; then
    as_root=""
elif has apt-get && has sudo && sudo -n true 2>/dev/null; then
    as_root="sudo"
else
    echo "Please install (Debian names):$missing. docs/installation.md covers other systems." >&2
    exit 0
fi
echo "Installing:$missing"
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
