"""No kind of index lets a missing row be stepped over, or an input be taken for another time's."""

from datetime import timedelta, timezone

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from estimation import kalman_filter
from sim import StateSpace

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

DAYS = pd.date_range("2024-03-29", periods=7)
HOURS = pd.date_range("2024-10-26 22:00", periods=7, freq="h")
ZONED = pd.date_range("2024-10-27", periods=7, freq="h", tz="Europe/Amsterdam")
MONTHS = pd.period_range("2023-10", periods=7, freq="M")
INDEXES = {
    "timestamps": DAYS.as_unit("s"),
    "dates": pd.Index(DAYS.date),
    "objects": DAYS.astype(object),
    "zoned days": DAYS.tz_localize("Europe/London"),
    "zoned hours": ZONED,
    "offsets": pd.Index([t.to_pydatetime().astimezone(timezone(t.utcoffset())) for t in ZONED]),
    "daily periods": DAYS.to_period(),
    "monthly periods": MONTHS,
    "month ends": MONTHS.end_time,
    "durations": DAYS - DAYS[0],
    "timedeltas": pd.Index([timedelta(minutes=15 * k) for k in range(7)], dtype=object),
    "times of day": pd.Index(HOURS.time),
    "intervals": pd.interval_range(DAYS[0], periods=7),
    "categories": pd.CategoricalIndex(DAYS),
    "ISO text": DAYS.astype(str),
    "zoned text": ZONED.astype(str),
    "months as text": MONTHS.astype(str),
    "day first": pd.date_range("2024-03-01", periods=7).strftime("%d/%m/%Y"),
    "month first": DAYS.strftime("%m/%d/%Y"),
    "clock text": HOURS.strftime("%H:%M"),
    "cftime": xr.date_range("2024-02-27", periods=7, calendar="360_day", use_cftime=True),
    "numbered days": pd.Index(np.arange(7), name="day"),
    "decimal years": pd.Index(np.round(2020 + np.arange(7) / 12, 2)),
    "station and time": pd.MultiIndex.from_product([["bridge"], DAYS]),
    "year and month": pd.MultiIndex.from_arrays([MONTHS.year, MONTHS.month], names=["Year", "Month"]),
    "date and time": pd.MultiIndex.from_arrays([HOURS.date, HOURS.time]),
    "date and hour": pd.MultiIndex.from_arrays([HOURS.date, HOURS.hour], names=["date", "hour"]),
}
READINGS = [10, 10, np.nan, np.nan, np.nan, 0]
LAST_ESTIMATE = 0.17355
every_index = pytest.mark.parametrize("index", INDEXES.values(), ids=INDEXES)


def last_estimate(y, u=None):
    return kalman_filter(StateSpace(0.5, 1, 1), y, u, Q=1, R=1, x0=0, P0=1).estimate.values[-1, 0]


@every_index
def test_a_gap_is_refused_and_the_remedy_gives_the_right_estimate(index):
    y = pd.Series(READINGS, index[:6]).dropna()
    with pytest.raises(ValueError, match="one step after the last"):
        last_estimate(y)
    u = pd.Series(0, index[:6])
    assert last_estimate(y.reindex(index[:6]), u) == pytest.approx(LAST_ESTIMATE, abs=1e-5)


@every_index
def test_inputs_a_step_off_are_refused(index):
    with pytest.raises(ValueError, match="Row 0 of u is at"):
        last_estimate(pd.Series(READINGS, index[:6]), pd.Series(0, index[1:]))


@pytest.mark.parametrize(
    ("of_y", "of_u", "agree"),
    [
        (DAYS, DAYS + pd.Timedelta("1h"), False),
        (DAYS, pd.date_range(DAYS[0], periods=7, freq="h"), False),
        (ZONED, ZONED.tz_convert("Asia/Jakarta"), True),
        (HOURS.tz_localize("UTC"), HOURS.tz_localize("Asia/Jakarta"), False),
        (HOURS.tz_localize("Asia/Jakarta"), HOURS, False),
        (DAYS, DAYS.date, True),
        (DAYS + pd.Timedelta("10h"), DAYS.to_period(), True),
        (MONTHS, (MONTHS + 1).start_time, False),
        (DAYS, xr.date_range(DAYS[0], periods=7, calendar="noleap", use_cftime=True), True),
        (DAYS, xr.date_range(DAYS[1], periods=7, calendar="noleap", use_cftime=True), False),
        (DAYS, None, True),
        (list("abcdefg"), DAYS, True),
    ],
)
def test_times_of_two_kinds(of_y, of_u, agree):
    y, u = pd.Series(1.0, of_y), pd.Series(np.arange(7), of_u).iloc[:6]
    if not agree:
        with pytest.raises(ValueError, match=r"of u is at.*u\.to_numpy"):
            last_estimate(y, u)
    assert last_estimate(y, u if agree else u.to_numpy()) == last_estimate(np.ones(7), np.arange(6))


@pytest.mark.parametrize(
    "form",
    [
        lambda y: xr.DataArray(y.rename_axis("time")),
        lambda y: xr.DataArray(y.rename_axis("date")).expand_dims(gauge=["y1"]),
        lambda y: xr.DataArray(y.values, {"sampled": ("visit", y.index.to_numpy())}, "visit"),
        lambda y: y.to_frame("y1").to_xarray(),
    ],
)
@pytest.mark.parametrize("kind", ["timestamps", "dates", "monthly periods", "cftime"])
def test_xarray(form, kind):
    y = pd.Series(READINGS, INDEXES[kind][:6])
    assert last_estimate(form(y), form(0 * y.fillna(0))) == pytest.approx(LAST_ESTIMATE, abs=1e-5)
    with pytest.raises(ValueError, match="one step after the last"):
        last_estimate(form(y.dropna()))
    with pytest.raises(ValueError, match="Row 0 of u is at"):
        last_estimate(form(y), form(pd.Series(0, INDEXES[kind][1:])))


def test_the_hour_that_autumn_repeats_is_a_row():
    with pytest.raises(ValueError, match=r"from 2024-10-27 02:00:00\+02:00 to 2024-10-27 03:00"):
        last_estimate(pd.Series(1.0, ZONED.delete(3)))


def test_a_row_without_a_time():
    with pytest.raises(ValueError, match="Row 1 of y has no time"):
        last_estimate(pd.Series(1.0, pd.DatetimeIndex(["2024-01-01", None])))


def test_a_gap_in_row_numbers_is_a_warning():
    with pytest.warns(UserWarning, match="from 1 to 5"):
        assert last_estimate(pd.Series(READINGS).dropna()) == last_estimate([10, 10, 0])
