#!/bin/sh
# Builds with clang in ./clang, and for aarch64 in ./aarch64, runs the tests on each, and compares
# their censuses with those of ./residua. The argument is the source folder. On Debian it needs
# clang, libomp-dev, gcc-aarch64-linux-gnu, qemu-user, and the :arm64 packages of the libraries.
# Those conflict with the native nauty, so unpack them with dpkg -x, into $AARCH64_ROOT.
set -eu
source=$(realpath "$1")

censuses() {
    while read -r census; do
        # shellcheck disable=SC2086 # a list of words
        "$1" $census --force -o "$2/same.census.zst" >/dev/null
        zstd -dc "$2/same.census.zst"
    done <<END
latin 6 --space reduced
latin 6 --map 2 --method classes
latin 14 --sample 2000
latin 26 --sampler fast --sample 2000
trades 6
signed-sum 8
planar 8
planar 10 --class paper
planar 20 --sample 100
bipartite 5 6
bipartite 8 8 --class paper
rota 3
rota 7 --sample 300 --pool random --noise
rota 11 --sample 20 --pool random
END
}

# try FOLDER EMULATOR [CONFIGURE OPTION]...
try() {
    folder=$1 emulator=$2
    shift 2
    mkdir -p "$folder"
    [ -f "$folder/Makefile" ] || (cd "$folder" && "$source/configure" --quiet WERROR=-Werror "$@")
    make -s -C "$folder" -j "$(nproc)" V=0 residua adapter.py decks.py tests/unit >"$folder/make.log"
    [ ! -x plantri ] || cp plantri "$folder/"
    printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$emulator" "$PWD/$folder/residua" >"$folder/run"
    chmod +x "$folder/run"
    censuses "$folder/run" "$folder" | cmp - expected.jsonl
    echo "$folder: the same census bytes"
    $emulator "$folder/tests/unit" >"$folder/tests.log" 2>&1 || echo "not ok: unit tests" >>"$folder/tests.log"
    for test in ${PORTABILITY_TESTS:-graphs input promises rota}; do
        RESIDUA=$folder/run python3 -B "$source/tests/cli/test_$test.py" >>"$folder/tests.log"
    done
    if grep -A 5 '^not ok' "$folder/tests.log"; then exit 1; fi
    echo "$folder: $(grep -c '^ok' "$folder/tests.log") tests passed"
}

censuses ./residua . >expected.jsonl
try clang "" CC=clang
root=${AARCH64_ROOT-}
libraries=$root/usr/lib/aarch64-linux-gnu
try aarch64 "qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=$libraries:$root/usr/lib" \
    --host=aarch64-linux-gnu --with-geng-source="$root/usr/share/nauty/geng.c" \
    PKG_CONFIG_LIBDIR="$libraries/pkgconfig" PKG_CONFIG_SYSROOT_DIR="$root" \
    CPPFLAGS="-idirafter $root/usr/include -idirafter $root/usr/include/aarch64-linux-gnu" \
    LDFLAGS="-L$libraries -Wl,-rpath-link,$libraries:$root/usr/lib"
