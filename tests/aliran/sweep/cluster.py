"""A real Slurm of one node, without accounting, which runs from a scratch folder and listens on loopback."""

import getpass
import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil

PATIENCE_S = 300
"""For what takes seconds on an idle machine."""
_PATH = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
_PROGRAMS = ("munged", "slurmctld", "slurmd", "sbatch", "srun", "squeue", "scancel", "scontrol", "sinfo")
_CONFIG = """
ClusterName=aliran
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
MessageTimeout=60
TCPTimeout=60
BatchStartTimeout=300
UnkillableStepTimeout=300
SlurmdTimeout=0
KillWait=5
MinJobAge=600
MaxArraySize=600
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES
PartitionName=short Nodes=node MaxTime=10
PartitionName=closed Nodes=node State=DOWN
"""


class UnavailableError(Exception):
    pass


def wait_for(condition, patience_s=PATIENCE_S):
    deadline = time.monotonic() + patience_s
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"not within {patience_s} s")
        time.sleep(0.2)
    return found


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        prefixes = ("SLURM_", "SBATCH_", "SRUN_", "SQUEUE_", "SCANCEL_", "SINFO_")
        self.foreign_variables = [name for name in os.environ if name.startswith(prefixes)]
        self.env = {name: value for name, value in os.environ.items() if name not in self.foreign_variables}
        self.env |= {"SLURM_CONF": str(folder / "slurm.conf"), "PATH": _PATH}

    def ask(self, *command):
        return subprocess.run(
            command, env=self.env, capture_output=True, text=True, timeout=PATIENCE_S
        ).stdout

    def jobs(self, states="pending,running,completing"):
        return self.ask("squeue", "--noheader", "--array", f"--states={states}", "--format=%i").split()

    def empty(self):
        self.ask("scancel", f"--user={os.getuid()}")
        wait_for(lambda: not self.jobs())

    @contextmanager
    def daemon(self, *command):
        with (self.folder / f"{command[0]}.log").open("w") as log:
            process = subprocess.Popen(
                command, env=self.env, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        try:
            yield process
        finally:
            process.kill()
            process.wait()

    def wait_until_up(self, daemons, condition):
        with suppress(TimeoutError):
            wait_for(lambda: any(daemon.poll() is not None for daemon in daemons) or condition(), 90)
        if any(daemon.poll() is not None for daemon in daemons) or not condition():
            logs = (f"{log.stem}: {log.read_text()[-300:]}" for log in self.folder.glob("*.log"))
            raise UnavailableError(f"Slurm did not start. {' '.join(logs)}")

    def end_strays(self):
        """A job's step detaches itself from slurmd. Only this cluster's processes have its config's path."""
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                is_ours = process.environ().get("SLURM_CONF") == self.env["SLURM_CONF"]
                if is_ours and process.pid != os.getpid():
                    process.kill()


@contextmanager
def running():
    missing = [name for name in _PROGRAMS if not shutil.which(name, path=_PATH)]
    if missing:
        raise UnavailableError(f"{missing[0]} is not installed: apt-get install slurm-wlm munge")
    with ExitStack() as stack:
        # A socket's path must be short, which pytest's folders are not.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        cluster = Cluster(folder)
        stack.callback(cluster.end_strays)
        _configure(folder)
        files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")]
        munge = cluster.daemon("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files)
        daemons = [stack.enter_context(munge)]
        cluster.wait_until_up(daemons, (folder / "munge.socket").exists)
        daemons.append(stack.enter_context(cluster.daemon("slurmctld", "-D")))
        daemons.append(stack.enter_context(cluster.daemon("slurmd", "-D", "-N", "node")))
        cluster.wait_until_up(daemons, lambda: cluster.ask("sinfo", "-h", "-pmain", "-o%t").strip() == "idle")
        cluster.ask("sbatch", f"--chdir={folder}", "--output=trial.log", "--wrap=srun touch ran")
        cluster.wait_until_up(daemons, (folder / "ran").exists)
        yield cluster


def _configure(folder):
    with socket.create_server(("127.0.0.1", 0)) as first, socket.create_server(("127.0.0.1", 0)) as second:
        ports = [first.getsockname()[1], second.getsockname()[1]]
    host = socket.gethostname().partition(".")[0]
    config = _CONFIG.format(host=host, ports=ports, user=getpass.getuser(), folder=folder)
    (folder / "slurm.conf").write_text(config)
    (folder / "munge.key").touch(0o600)
    (folder / "munge.key").write_bytes(os.urandom(128))
    for name in ("state", "spool"):
        (folder / name).mkdir()
