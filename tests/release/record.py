"""Record a release, at its commit: `python -m tests.release.record 0.2`. It needs the public records."""

import sys
import tempfile
from pathlib import Path

import yaml

from tests.conftest import SHARED_DATA
from tests.release import cases, surface


class Dumper(yaml.SafeDumper):
    """Gives each sentence a line of its own, and puts any other list on one."""

    def represent_list(self, items):
        is_short = all(len(str(item)) < 60 for item in items)
        return self.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=is_short)


Dumper.add_representer(list, Dumper.represent_list)


def write(path, pins):
    path.parent.mkdir(exist_ok=True)
    text = yaml.dump(pins, Dumper=Dumper, sort_keys=False, allow_unicode=True, width=110)
    path.write_text(text, encoding="utf-8")


def save_scenario(path, result, name):
    text = result.attrs["scenario"].replace(f"{cases.INPUTS}/", "../../inputs/")
    records = (SHARED_DATA / name / "tidy.csv").resolve()
    path.parent.mkdir(exist_ok=True)
    path.write_text(text.replace(str(records), "null"), encoding="utf-8")


def record(release):
    release.mkdir()
    write(release / "signatures.yaml", surface.signatures())
    write(release / "attributes.yaml", surface.attributes())
    for name in cases.OWN:
        with tempfile.TemporaryDirectory() as folder:
            result = cases.run_own(name, Path(folder))
            write(release / "results" / f"{name}.yaml", cases.pins_of(name, result, Path(folder)))
        save_scenario(release / "scenarios" / f"{name}.yaml", result, name)
    for name in cases.SHIPPED:
        records, shortening = cases.records(name, SHARED_DATA), cases.shortening(name)
        whole = cases.run(name, *records)
        short = cases.run(name, *records, *shortening) if shortening else whole
        write(release / "results" / f"{name}.yaml", cases.pins_of(name, short))
        save_scenario(release / "scenarios" / f"{name}.yaml", whole, name)


if __name__ == "__main__":
    record(surface.HERE / sys.argv[1])
