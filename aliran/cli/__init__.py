"""The `aliran` command. Each subcommand imports what it needs, so that `--help` answers at once."""

import io
import signal
import sys
from collections.abc import Sequence

from aliran.cli.arguments import parse
from aliran.cli.terminal import say
from aliran.errors import InputError, ReportError

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status 0 is success, 2 is bad input, and 1 is any other failure."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if _limits_file_size():
        # Python would cut a module's bytecode short at the limit, and fail on it in every later run.
        sys.dont_write_bytecode = True
    try:
        arguments = parse(sys.argv[1:] if argv is None else argv)
        return arguments.command(arguments) or 0
    except InputError as error:
        say(f"aliran: {error}")
        return 2
    except (ReportError, OSError) as error:
        say(f"aliran: {error}")
        return 1
    except MemoryError:
        say("aliran: out of memory. Use longer cells (model.cell_length_m), or estimation.full=false.")
        return 1
    except KeyboardInterrupt as interrupt:
        say(f"aliran: interrupted. {str(interrupt) or 'Earlier results are as they were.'}")
        return 128 + signal.SIGINT


def _limits_file_size() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    return resource.getrlimit(resource.RLIMIT_FSIZE)[0] != resource.RLIM_INFINITY
