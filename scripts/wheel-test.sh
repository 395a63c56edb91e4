#!/bin/sh
# Installs calcdoc into a new environment outside the checkout, first from the wheel and then from
# the git URL of the last commit, and builds a new project with each. The wheel also serves the editor.
set -eu
python=$1
checkout=$(pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

install() { env/bin/python -m pip install --quiet --disable-pip-version-check "$@"; }
try_out() {
    env/bin/calcdoc new "$1" --rules "$2"
    env/bin/calcdoc build "$1"
    env/bin/calcdoc verify "$1/build/record.json"
    test -s "$1/build/statik.pdf"
}

cd "$scratch"
"$python" -m build --outdir dist "$checkout" >build.log 2>&1 || { cat build.log; exit 1; }
"$python" -m venv env
install dist/calcdoc-*.whl
try_out "Haus Süd" eurocode
env/bin/python "$checkout/scripts/try_editor.py" "Haus Süd"
env/bin/calcdoc schema >/dev/null
install --force-reinstall --no-deps "git+file://$checkout"
try_out from-git historic
