#!/usr/bin/env bash
# Installs the packed package under $1, and uses it on each supported Node. Those come from conda-forge.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d "$1/nodes-XXXXXX")
versions=("${@:2}")
[ ${#versions[@]} -gt 0 ] || versions=(20 22 24 26)
command -v micromamba >/dev/null || { echo 'This check needs micromamba, to install each Node.' >&2; exit 1; }

cd "$work"
tarball=$(cd "$checkout" && npm pack --silent --ignore-scripts --pack-destination "$work" | tail -n 1)
echo '{}' >package.json
npm install --prefer-offline --no-audit --no-fund --loglevel=error "./$tarball"

pids=()
for version in "${versions[@]}"; do
  micromamba create -q -y -p "$work/node-$version" -c conda-forge "nodejs=$version" >/dev/null
  mkdir "app-$version"
  (cd "app-$version" && PATH=$work/node-$version/bin:$PATH node "$checkout/.ci/use-package.mjs") &
  pids+=($!)
done
status=0
for pid in "${pids[@]}"; do wait "$pid" || status=1; done
exit $status
