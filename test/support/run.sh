#!/usr/bin/env bash
# Runs the unit tests, and then the installs, in the time that the browser's tests spend waiting.
# Their report comes afterwards.
set -uo pipefail
cd "$(dirname "$0")/../.."

vitest=(node_modules/.bin/vitest run --config test/vitest.config.ts)
report=$(mktemp)
trap 'rm -f "$report"' EXIT

beside() {
  local status=0
  for project in unit install; do nice -n 5 "${vitest[@]}" --project "$project" || status=1; done
  return "$status"
}

beside >"$report" 2>&1 &
others=$!
status=0
"${vitest[@]}" --project browser || status=1
wait "$others" || status=1
cat "$report"
exit "$status"
