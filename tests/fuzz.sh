#!/bin/sh
# Builds the fuzzer with clang, ASan and UBSan in ./fuzz, and runs it on each parser.
# Arguments: the source folder, and the seconds for each.
set -eu
source=$(realpath "$1")
mkdir -p fuzz
cd fuzz
[ -f Makefile ] || "$source/configure" --quiet CC=clang \
    CFLAGS='-O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all'
make -s -j "$(nproc)" tests/fuzz/parsers
mkdir -p squares graphs instances censuses
python3 -B "$source/tests/cli/spellings.py"
for file in "$source"/tests/data/version-1/*.zst; do
    { printf 0 && zstd -dc "$file"; } >"censuses/$(basename "$file").json"
    { printf 3 && cat "$file"; } >"censuses/$(basename "$file")"
done
for corpus in squares graphs instances censuses; do
    tests/fuzz/parsers -max_total_time="$2" -timeout=20 "$corpus" 2>"$corpus.log" ||
        { tail -n 40 "$corpus.log" && exit 1; }
    echo "$corpus: $(tail -n 1 "$corpus.log")"
done
