import os
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = """
import resource, sys
from sim.compilation import cached_njit

resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[1]),) * 2)

@cached_njit
def double(x):
    return 2 * x

print(double(21), len(double.signatures))
"""


@pytest.mark.parametrize(("is_read_only", "largest_file"), [(True, 10**9), (False, 3000)])
def test_a_loop_is_compiled_where_its_code_cannot_be_saved(tmp_path, is_read_only, largest_file):
    (tmp_path / "program.py").write_text(PROGRAM)
    if is_read_only:
        # A file in the way of each folder stops root too, which permissions do not.
        (tmp_path / "__pycache__").touch()
        (tmp_path / "home").touch()
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("NUMBA_", "XDG_"))}
    ran = subprocess.run(
        [sys.executable, "-B", tmp_path / "program.py", str(largest_file)],
        env=kept | {"HOME": str(tmp_path / "home"), "PYTHONPATH": str(Path(__file__).parents[2])},
        capture_output=True,
        text=True,
    )
    assert (ran.stdout, ran.stderr) == ("42 1\n", "")
    assert not list(tmp_path.rglob("*.nbc"))
