#!/bin/sh
# Makes every published census that is missing or unfinished, verifies all, and writes the reports.
# Remove a file to have it made again. The argument is the residua to run.
set -eu
residua=$(realpath "$1")
cd "$(dirname "$0")"

census() {
    name=$1
    shift
    echo "$name" >&2
    "$residua" "$@" --resume -o "$name.census.zst" >/dev/null
}

for n in 1 2 3 4 5 6; do census "latin-0$n-all" latin $n --keep 10; done
census latin-07-reduced latin 7 --space reduced --keep 10
census latin-08-sample latin 8 --sample 1000000 --keep 10
census latin-10-sample latin 10 --sample 1000000 --keep 10
census latin-12-sample latin 12 --sample 10000000 --keep 10
census latin-14-sample latin 14 --sample 5000000 --keep 10
census latin-26-sample latin 26 --sample 1000000 --keep 10
for n in $(seq -w 1 10); do census "signed-sum-$n" signed-sum "${n#0}"; done
for n in $(seq -w 1 11); do census "planar-$n-all" planar "${n#0}"; done
for n in $(seq -w 5 13); do census "planar-$n-paper" planar "${n#0}" --class paper; done
for n in $(seq -w 4 14); do census "planar-$n-polyhedra" planar "${n#0}" --class polyhedra; done
for v in 1 2 3 4 5 6 7; do
    for u in $(seq "$v"); do census "bipartite-${u}x$v-all" bipartite "$u" "$v" --keep 10; done
done
for sides in 7x7 7x8 7x9 8x8 8x9 9x9; do
    census "bipartite-$sides-paper" bipartite "${sides%x*}" "${sides#*x}" --class paper --keep 10
done
census rota-3-all rota 3 --keep 10
census rota-4-sorted rota 4 --space sorted --keep 10

set -- latin-*.zst signed-sum-*.zst planar-*-all.*.zst planar-*-paper.*.zst planar-*-polyhedra.*.zst \
    bipartite-*-all.*.zst bipartite-*-paper.*.zst rota-*.zst
"$residua" verify --complete "$@" >/dev/null
"$residua" report --format html "$@" >report.html
"$residua" paper >paper.txt
