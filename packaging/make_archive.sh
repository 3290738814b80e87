#!/bin/sh
# usage: make_archive.sh OUTPUT API_ARCHIVE STAGE_ARCHIVE...
#
# Makes a static library in which only the symbols of exports.map are global, by linking
# everything into one object first. CXX is the compiler; LTO names it if the objects are bytecode.
set -eu

output=$1 api=$2
shift 2
object=${output%.a}.o

case ${LTO:-} in
  gcc) lto="-flto=auto -flinker-output=nolto-rel -fPIC" ;;
  clang) lto=-flto ;;
  *) lto= ;;
esac

# shellcheck disable=SC2086 # both variables hold several words
${CXX:-c++} -r -nostdlib $lto -o "$object" -Wl,--force-group-allocation \
  -Wl,--whole-archive "$api" -Wl,--no-whole-archive -Wl,--start-group "$@" -Wl,--end-group

sed -n 's/^ *\([a-zA-Z_].*\*\);$/\1/p' "$(dirname "$0")/exports.map" >"$object.public"
# objcopy makes g++'s "unique" symbols local only once they are weak.
"${NM:-nm}" "$object" | sed -n 's/^[0-9a-f]* u //p' >"$object.unique"
[ ! -s "$object.unique" ] || "${OBJCOPY:-objcopy}" --weaken-symbols="$object.unique" "$object"
"${OBJCOPY:-objcopy}" --localize-hidden --wildcard --keep-global-symbols="$object.public" "$object"
rm -f "$output"
"${AR:-ar}" rcsD "$output" "$object"
rm "$object" "$object.public" "$object.unique"
