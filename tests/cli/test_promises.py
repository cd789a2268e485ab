"""What release cfbdca1 wrote still opens, resumes and merges, and its commands count alike."""

import json
import shlex
import shutil

from harness import DATA, Skip, attempt, main, refused, report, run, unpack

PARTS = DATA / "version-1" / "parts"
NAMES = sorted(path.name.removesuffix("-whole.census.zst") for path in PARTS.glob("*-whole.*"))


def part(name, which):
    return PARTS / f"{name}-{which}.census.zst"


def command_of(path):
    return " ".join(shlex.split(report("report", path)["command"])[1:])


def contents(path):
    """Without the two records that the release did not write."""
    records = [json.loads(line) for line in unpack(path).splitlines()]
    records[0]["parameters"].pop("generator-splitting", None)
    return [record for record in records if record.get("table") != "class_totals"]


def with_the_same_generators():
    """Parts of two versions of a generator are rightly refused."""
    for name in NAMES:
        shutil.copy(part(name, "whole"), "probe.zst")
        status, _, err = attempt(f"{command_of('probe.zst')} --resume -o probe.zst")
        if status and ("generator-version" in err or "plantri is not installed" in err):
            continue
        assert status == 0, err
        yield name


def test_every_kind_is_covered():
    kinds = {report("report", part(name, "whole"))["kind"] for name in with_the_same_generators()}
    if len(kinds) < 5:
        raise Skip("nauty is of another version")
    assert kinds == {"latin", "planar", "bipartite", "rota", "signed-sum"}


def test_files_open_and_verify():
    run("verify", *PARTS.glob("*.zst"))
    refused("verify --complete", part("rota", "unfinished"), says="verification")


def test_unfinished_files_resume():
    for name in with_the_same_generators():
        shutil.copy(part(name, "unfinished"), "c.zst")
        assert not report("report c.zst")["complete"]
        run(f"{command_of('c.zst')} --resume -o c.zst")
        assert contents("c.zst") == contents(part(name, "whole")), name


def test_old_shards_merge_with_new():
    for name in with_the_same_generators():
        run(f"{command_of(part(name, 'shard'))} --shard 1/2 --force -o 1.zst")
        run("merge --complete --force -o c.zst 1.zst", part(name, "shard"))
        assert contents("c.zst") == contents(part(name, "whole")), name


def test_a_shard_of_order_8_is_the_same():
    run(f"{command_of(part('latin-8', 'shard'))} --shard 7/2000000 -o c.zst")
    assert contents("c.zst") == contents(part("latin-8", "shard"))


def test_a_census_begun_by_enumeration_is_not_switched_to_classes():
    shutil.copy(part("latin-8", "begun"), "c.zst")
    refused("latin 8 --map 2 --resume -o c.zst", says="would take", status=2)


main()
