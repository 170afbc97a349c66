#!/usr/bin/env bash
# Installs the package as users do, in empty folders under $1, and runs a program and the console with it.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
tarball=$1/$(cd "$checkout" && npm pack --silent --pack-destination "$1" | tail -n 1)

for source in "$tarball" "git+file://$checkout"; do
  cd "$(mktemp -d "$1/app-XXXXXX")"
  npm init -y >/dev/null
  npm install --no-audit --no-fund --loglevel=error "$source"
  cp "$checkout"/.ci/first-example/*.ts .
  diff <(printf 'ready\ntrue Words\n') <(npx --no-install mortise run main.ts 2>&1)
  node "$checkout/.ci/console.mjs"
  echo "works when installed from ${source%%/*}${source##*/}"
done
