#!/usr/bin/env bash
# Runs the unit tests in the time that the browser's tests spend waiting, and prints their report afterwards.
set -uo pipefail
cd "$(dirname "$0")/../.."

vitest=(node_modules/.bin/vitest run --config test/vitest.config.ts)
report=$(mktemp)
trap 'rm -f "$report"' EXIT

nice -n 5 "${vitest[@]}" --project unit >"$report" 2>&1 &
unit=$!
status=0
"${vitest[@]}" --project browser || status=1
wait "$unit" || status=1
cat "$report"
exit "$status"
