"""`make bench`: each job beside its baseline, in one run. Keep the machine otherwise idle."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BUILD, SOURCE = Path.cwd(), Path(__file__).resolve().parents[2]
NAUTY = "nauty-" if shutil.which("nauty-geng") else ""
ONE_CORE = {min(os.sched_getaffinity(0))}


def seconds(command, pinned=True):
    """A pinned job has one core for all its processes, generators included."""
    start = time.perf_counter()
    subprocess.run(
        command,
        shell=True,
        check=True,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=(lambda: os.sched_setaffinity(0, ONE_CORE)) if pinned else None,
    )
    return time.perf_counter() - start


def compare(name, job, baseline, pinned=True):
    ours, theirs = seconds(job, pinned), seconds(baseline)
    print(
        f"{name}: {ours:.2f} s against {theirs:.2f} s; {theirs / ours:.2f} x the speed", flush=True
    )


def rate(name, objects, job):
    print(f"{name}: {objects / seconds(job):,.0f}/s", flush=True)


def latin():
    shard = "residua latin 8 --space reduced --map 1 --shard 5/20011"
    compare("two threads against one", f"{shard} --threads 2", shard, pinned=False)
    print(f"latin 6, three maps, all cores: {seconds('residua latin 6', False):.2f} s", flush=True)
    rate(
        "uniform squares of order 8, through map 2", 2e5, "residua latin 8 --sample 200000 --map 2"
    )
    compare("a checkpoint each second against none", f"{shard} --checkpoint 1 -o c.zst", shard)
    files = ["tests/bench/map2_plugin.c", "src/base/permutation.c"]
    files += [f"src/latin/{name}.c" for name in "maps map1 map2 map3 pairings square trade".split()]
    flags = ["-O2", "-shared", "-fPIC", "-fvisibility=hidden", f"-I{SOURCE}", "-o", "map2.so"]
    subprocess.run(["cc", *flags, *(SOURCE / name for name in files)], check=True)
    census = "residua latin 8 --space reduced --shard 5/600011 --kernel plain"
    compare(
        "map 2 as a plug-in against plain", f"{census} --map-plugin map2.so", f"{census} --map 2"
    )
    for n in (8, 9):
        print(f"signed-sum {n}, all cores: {seconds(f'residua signed-sum {n}', False):.2f} s")


def graphs():
    seconds(f"{NAUTY}geng -c 9 0:21 | {NAUTY}planarg > nine.g6; cat nine.g6 nine.g6 nine.g6 > g.g6")
    compare(
        "a graph6 file against delptg | labelg",
        "residua planar --input g.g6",
        f"{NAUTY}delptg g.g6 | {NAUTY}labelg",
    )
    compare(
        "the paper's class at 10 against geng | planarg",
        "residua planar 10 --class paper --generator geng",
        f"{NAUTY}geng -C -d3 10 | {NAUTY}planarg",
    )
    if shutil.which("plantri"):
        compare(
            "the paper's class at 12 against plantri -u",
            "residua planar 12 --class paper",
            "plantri -pc2m3 -u 12",
        )
    compare("bipartite 6 7 against genbg -u", "residua bipartite 6 7", f"{NAUTY}genbg -u 6 7")


def rota():
    census = "residua rota 4 --policy variable --sample 200000"
    compare("rank 4 against the plain engine", census, f"{census} --kernel plain")
    rate("sorted rank 4, runs", 4 * 3 * 705600, "residua rota 4 --space sorted --shard 100/210")


os.environ["PATH"] = f"{BUILD}:{os.environ['PATH']}"
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    if not sys.argv[1:]:
        subprocess.run(BUILD / "tests" / "bench" / "kernels", check=True)
    for part in sys.argv[1:] or ("latin", "graphs", "rota"):
        globals()[part]()
