#!/bin/sh
# For bin/ndtt in a checkout: prints the folder of jars that fits the sources as they are now, and
# builds it first if there is none. A folder is named by a checksum of the sources, built from a
# private copy of them, and moved into place whole, so no build disturbs a running command.
set -eu
cd -- "$1"
builds=$1/target/commands

sources() {
  for path in pom.xml .mvn ndtt-*/pom.xml ndtt-runtime/src/main ndtt-compiler/src/main \
    ndtt-cuda-kernels/src/main; do
    if [ -e "$path" ]; then echo "$path"; fi
  done
}

# shellcheck disable=SC2046 # The paths above hold no spaces.
checksum() {
  find $(sources) -type f -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -
}

finish_if_built() {
  if [ -d "$builds/$sum/lib" ]; then
    touch "$builds/$sum" 2>/dev/null || true
    printf '%s\n' "$builds/$sum/lib"
    exit 0
  fi
}

fail() {
  printf 'ndtt: %s\n' "$1" >&2
  exit 1
}

sum=$(checksum)
finish_if_built
command -v mvn >/dev/null || fail 'the first run builds the commands, and needs Maven 3.8 or later.'
{ mkdir -p "$builds" && [ -w "$builds" ]; } 2>/dev/null || fail "cannot build, because $builds is not writable."

# The lock only saves a second build; it is a link to the id of the process that holds it.
while ! ln -s "$$" "$builds/lock" 2>/dev/null; do
  holder=$(readlink "$builds/lock") || { [ -L "$builds/lock" ] || break; }
  if kill -0 "$holder" 2>/dev/null; then sleep 1; else rm -f "$builds/lock"; fi
done
scratch=$(mktemp -d "$builds/building.XXXXXX")
trap 'rm -rf "$scratch" "$builds/lock"' EXIT
trap 'exit 130' HUP INT TERM
finish_if_built

echo 'ndtt: building the commands; this is done once, and again when a source changes' >&2
# shellcheck disable=SC2046
tar -cf - $(sources) | tar -xf - -C "$scratch"
sum=$(cd "$scratch" && checksum)
if ! (cd "$scratch" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn -B -q \
  -Dmaven.test.skip -Dndtt.commandsOnly -pl ndtt-compiler -am package) </dev/null >"$scratch/log" 2>&1; then
  awk -v copy="$scratch/" '{ i = index($0, copy) } i { $0 = substr($0, 1, i - 1) substr($0, i + length(copy)) } 1' \
    "$scratch/log" >&2
  fail 'the build failed.'
fi
tar -xzf "$scratch"/ndtt-compiler/target/ndtt-*.tar.gz -C "$scratch" --strip-components 1
mkdir -p "$builds/$sum"
[ -d "$builds/$sum/lib" ] || mv "$scratch/lib" "$builds/$sum/"

# A command that started over an hour ago has long opened its jars.
find "$builds" -mindepth 1 -maxdepth 1 -type d -mmin +60 -exec rm -rf {} +
finish_if_built
