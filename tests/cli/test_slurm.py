"""Against a real one-node Slurm, started here on ports of its own."""

import contextlib
import os
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path

from harness import Skip, attempt, main, need, refused, report, run, script, tool, unpack


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def until(condition):
    deadline = time.time() + 200
    while not condition():
        assert time.time() < deadline, tool("squeue")
        time.sleep(0.1)


@contextlib.contextmanager
def cluster():
    os.environ["PATH"] += ":/usr/sbin"
    for program in ("munged", "slurmctld", "slurmd", "sbatch"):
        need(program)
    if os.geteuid():
        raise Skip("Slurm's daemons need root")
    folder, host = Path("slurm").resolve(), socket.gethostname().split(".")[0]
    for name in ("state", "spool"):
        (folder / name).mkdir(parents=True)
    (folder / "key").write_bytes(os.urandom(1024))
    (folder / "key").chmod(0o600)
    settings = f"""ClusterName=test SlurmctldHost={host}(127.0.0.1) SlurmUser=root
        SlurmctldPort={free_port()} SlurmdPort={free_port()} AuthType=auth/munge
        AuthInfo=socket={folder}/munge.sock StateSaveLocation={folder}/state
        SlurmdSpoolDir={folder}/spool SlurmctldPidFile={folder}/ctl.pid SlurmdPidFile={folder}/d.pid
        ProctrackType=proctrack/linuxproc TaskPlugin=task/none JobAcctGatherType=jobacct_gather/none
        MpiDefault=none SelectType=select/cons_tres SelectTypeParameters=CR_CPU
        SlurmdParameters=config_overrides MaxArraySize=4 MaxJobCount=100
        SchedulerParameters=batch_sched_delay=0,sched_interval=1""".split()
    settings.append(f"NodeName={host} NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN")
    settings.append("PartitionName=test Nodes=ALL Default=YES State=UP\n")
    (folder / "slurm.conf").write_text("\n".join(settings))
    os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
    files = {"key-file": "key", "socket": "munge.sock", "pid-file": "m.pid", "seed-file": "seed"}
    munged = ["munged", "-F", "-f", *(f"--{k}={folder / name}" for k, name in files.items())]
    daemons = []
    try:
        for command in (munged, ["slurmctld", "-D"], ["slurmd", "-D"]):
            daemons.append(
                subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.STDOUT)
            )
            until((folder / "munge.sock").exists)
        yield
    finally:
        subprocess.run(["scancel", "--me"], check=False)
        for daemon in reversed(daemons):
            daemon.send_signal(signal.SIGTERM)
            daemon.wait()


def test_array_survives_a_cancel_and_a_requeue():
    # The map waits while the file `hold` exists, once it has answered a while.
    command = 'i=0; while read -r s; do echo "$s"; i=$((i + 1)); '
    command += "while [ $i = 900 ] && [ -e hold ]; do sleep 0.1; done; done"
    census = ["latin", "6", "--space", "reduced", "--checkpoint", "0.001", "--map-timeout", "300"]
    census += ["--map-command", command]
    name = 'it\'s a "census" $(touch x) %j.zst'
    submit = ["slurm --tasks 3 --sbatch=--time=9 -o", name, *census]
    shards = Path(name + ".shards")
    with cluster():
        Path("hold").touch()
        job = run(*submit).split()[2].rstrip(":")
        until(lambda: all((shards / f"{task}.census.zst").exists() for task in (0, 1)))
        assert b"9:00" in tool("squeue", "-o", "%l")
        assert "tasks" not in run(*submit)
        status = run("slurm --status -o", name)
        assert "0 done, 2 running, 1 waiting, 0 failed" in status, status
        assert "left of its limit" in status and "Time left" in status
        tool("scancel", f"{job}_0")
        until(lambda: f"{job}_0".encode() not in tool("squeue", "-r", "-o", "%i"))
        tool("scontrol", "requeue", f"{job}_1")
        until(lambda: f"{job}_1 PENDING".encode() in tool("squeue", "-r", "-o", "%i %T"))
        # Slurm revokes a requeued task's credential, and refuses a restart in the same second.
        time.sleep(3)
        Path("hold").unlink()
        tool("scontrol", "update", f"JobId={job}_1", "StartTime=now")
        until(lambda: not tool("squeue", "-h"))
        logs = {path.name: path.read_text() for path in shards.glob("*.log")}
        assert not Path(name).exists() and "shards 0 of 3" in logs["merge.log"], logs
        status = run("slurm --status -o", name)
        assert "2 done, 0 running, 0 waiting, 1 failed" in status, status
        assert "shard 0: failed" in status and "interrupted" in status
        assert "tasks 0 of 3" in run("slurm --wait --tasks 3 -o", name, *census)
        assert "verified" in (shards / "merge.log").read_text()
        assert "nothing to submit" in run(*submit)
        refused("slurm -o", name, "latin", "5", says="different census")
    run(*census, "-o", "whole.zst")
    assert unpack(name) == unpack("whole.zst") and not Path("x").exists()


def test_choices_are_made_at_submission():
    hours = "latin 8 --space reduced --map 3 --kernel plain".split()
    with cluster():
        # What the submitting host's cores could do in a day is too long for a task of one.
        many = {"OMP_NUM_THREADS": "4096"}
        refused("slurm --tasks 2 -o long.zst", *hours, says="on 1 thread", status=2, env=many)
        plan = run("slurm --dry-run --tasks 2 --sbatch=-c4000 -o long.zst", *hours)
        assert "--array=0-1" in plan and "merge.sh" in plan
        assert not Path("long.zst.shards").exists() and not tool("squeue", "-h")
        refused("slurm --tasks 100 -o c.zst latin 7", says="MaxJobCount of 100", status=2)

        # The node has plantri, which the submitting host lacks. Six tasks need two arrays.
        census = "planar 10 --class paper".split()
        options = ["--sbatch=--export=ALL,RESIDUA_PLANTRI=/bin/false", "-o", "p.zst"]
        out = run("slurm --wait --tasks 6", *options, *census, env={"RESIDUA_PLANTRI": ""})
        assert "tasks 0-3 of 6" in out and "tasks 4-5 of 6" in out
        merged = report("report p.zst")
        assert merged["complete"] and merged["parameters"]["generator"] == "geng"
        assert "complete" in run("slurm --status -o p.zst")

        command = 'echo "$OMP_NUM_THREADS" >>threads; exec cat'
        run("slurm --wait --tasks 1 -o t.zst latin 3 --map-command", command, env=many)
        assert set(Path("threads").read_text().split()) == {"1"}


def test_a_task_does_not_judge_the_length_again():
    """The task is promised many cores, and has one."""
    with cluster():
        options = ["--sbatch=-c4000", "--sbatch=--hold", "-o", "c.zst"]
        census = "latin 8 --space reduced --map 3 --kernel plain".split()
        line = run("slurm --dry-run --tasks 2", *options, *census).splitlines()[0].split()
        run("slurm --tasks 2 --sbatch=--hold -o c.zst", *census, "--force")
    words = line[next(i for i, word in enumerate(line) if word.endswith("task.sh")) :]
    task = subprocess.Popen(["sh", *words], env={**os.environ, "SLURM_ARRAY_TASK_ID": "1"})
    until(lambda: task.poll() is not None or Path("c.zst.shards/1.census.zst.lock").exists())
    task.terminate()
    task.wait()
    assert "would take" not in Path("c.zst.shards/1.log").read_text()


def test_only_our_own_jobs_are_cancelled():
    submit = "slurm --tasks 2 --sbatch=--hold -o c.zst latin 6".split()
    with cluster():
        other = tool("sbatch", "--parsable", "--hold", "--wrap", "true").decode().strip()
        run(*submit)
        with open("c.zst.shards/jobs", "a") as jobs:
            jobs.write(f"{other} 0\n")
        run(*submit)
        assert other in tool("squeue", "-h", "-o", "%i").decode().split()

        # Another cluster gives our jobs a number that is in use here.
        Path("bin").mkdir()
        script("bin/sbatch", f'echo "sbatch $*" >>calls; echo "{other};far"')
        script("bin/scancel", 'echo "scancel $*" >>calls')
        far = f"{other}|N/A|PENDING|0:00|9:00|None|{Path.cwd()}/far.zst.shards/merge.sh"
        real = shutil.which("squeue")
        script("bin/squeue", f'[ "$1" = --clusters=far ] || exec {real} "$@"; echo "{far}"')
        path = {"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}"}
        for _ in range(2):
            assert attempt("slurm --tasks 2 -o far.zst latin 6", env=path)[0] == 0
    calls = Path("calls").read_text().splitlines()
    assert [call for call in calls if call.startswith("scancel")] == [
        f"scancel --clusters=far {other}"
    ]
    assert "--clusters=far" in calls[1]


main()
