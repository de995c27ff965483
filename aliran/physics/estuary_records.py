"""The records that an estuary's ends follow: a gauge's faults are left out, and its tide goes on."""

from collections.abc import Iterator

from aliran.physics.inputs import Inputs
from aliran.physics.time_series import TimeSeries
from aliran.physics.wording import say
from sim.messages import Message
from sim.series import Series
from sim.shallow_water import Boundary
from sim.shallow_water.description import VARIABLES
from sim.tides.faults import find_faults
from sim.tides.harmonics import COARSEST_S
from sim.tides.record import GaugeRecord, readings_of


class GaugeInputs(Inputs):
    def series(self, record: TimeSeries, key: str, variable: str | None) -> Series:
        earlier = len(self.warnings)
        series = super().series(record, key, variable)
        if variable not in VARIABLES:
            return series
        if variable and (gauge := record.station or (record.file and record.file.name)):
            series = self._without_faults(series, gauge, VARIABLES[variable], record.interpolation == "step")
        if tidal := Boundary("water_level" if variable == "water_level" else "discharge", series).record:
            self.warnings[earlier:] = _reworded(self.warnings[earlier:], tidal, self._covers_readings(tidal))
            if tidal.goes_on:
                self.facts.append(say("tide_of_record", key=key, gaps=tidal.bridges_gaps))
        return series

    def _covers_readings(self, record: GaugeRecord) -> bool:
        """Whether only a forecast lies beyond the record, which is no cause for a warning."""
        if (table := self.context.observations) is None:
            return False
        last_s = (table["time"].max() - self.context.start).total_seconds()
        return bool(record.times_s[0] <= COARSEST_S and record.times_s[-1] >= last_s - COARSEST_S)

    def _without_faults(self, series: Series, gauge: str, unit: str, held: bool) -> Series:
        faults = find_faults(*readings_of(series), unit=unit)
        if faults.sound.all():
            return series
        self.warnings += faults.messages(gauge, self.context.clock)
        return (Series.held if held else Series)(faults.times_s[faults.sound], faults.values[faults.sound])


def _reworded(warnings: list[str], record: GaugeRecord, covers_readings: bool) -> Iterator[str]:
    """Where other inputs are held or drawn straight, this one follows its tide."""
    for warning in map(Message.of, warnings):
        if warning.code == "physics.held" and record.goes_on:
            yield from [] if covers_readings else [say("tide_goes_on", **warning.arguments)]
        elif warning.code in ("physics.gap", "physics.gap_held") and record.bridges_gaps:
            yield say("tide_in_gap", **warning.arguments)
        else:
            yield warning
