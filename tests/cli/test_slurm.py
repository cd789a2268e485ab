"""Against a real one-node Slurm, started here on ports of its own."""

import contextlib
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

from harness import Skip, main, need, refused, run, tool, unpack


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
        SlurmdParameters=config_overrides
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
        assert "tasks 0 of 3" in run("slurm --wait --tasks 3 -o", name, *census)
        assert "verified" in (shards / "merge.log").read_text()
        assert "nothing to submit" in run(*submit)
        refused("slurm -o", name, "latin", "5", says="different census")
    run(*census, "-o", "whole.zst")
    assert unpack(name) == unpack("whole.zst") and not Path("x").exists()


main()
