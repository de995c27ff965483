"""The agencies' files as published, against counts and means that were taken from them independently."""

import pandas as pd
import pytest

from aliran.reading import read_observations
from tests.aliran.reading.helpers import note

FOOT = 0.3048


@pytest.mark.parametrize(
    ("file", "variable", "count", "mean", "below"),
    [
        ("usgs_03401385_uv.txt", "dissolved_oxygen", 598, 10.727592, 0),
        ("usgs_03401385_uv.txt", "water_level", 598, 0.558746 * FOOT, 0),
        ("CO-OPS_8725520_2010.csv", "water_level", 3505, 0.060548 * FOOT, 0),
        ("rws_20180405_010.csv", "water_level", 864, 0.15263889, 0),
        ("rws_ammonium.csv", "ammonium", 345, 0.11941, 0),
        ("uk_ea_2024.csv", "bod", 16, 40.303125, 8),
        ("uk_ea_2024.csv", "dissolved_oxygen", 13, 10.305385, 0),
        ("wqp_resultphyschem.csv", "bod", 16, 7.525, 16),
        ("jakarta_sungai2022.csv", "bod", 52, 13.484231, 0),
        ("jakarta_sungai2022.csv", "dissolved_oxygen", 49, 2.608776, 0),
    ],
)
def test_agency_files_need_no_options(shared_data, file, variable, count, mean, below):
    table = read_observations(shared_data / "forms" / file).table.query("variable == @variable")
    numbers = table.loc[table["flag"] == "", "value"]
    assert (len(numbers), (table["flag"] == "<").sum()) == (count, below)
    assert numbers.mean() == pytest.approx(mean, abs=5e-7)


@pytest.mark.parametrize(
    ("file", "variable", "stations"),
    [("rws_ammonium.csv", "ammonium", 3), ("jakarta_sungai2022.csv", "bod", 44)],
)
def test_stations_are_told_apart(shared_data, file, variable, stations):
    table = read_observations(shared_data / "forms" / file).table
    assert table.loc[table["variable"] == variable, "station"].nunique() == stations


def test_each_row_has_its_own_zone(shared_data):
    table = read_observations(shared_data / "forms" / "usgs_03401385_uv.txt").table
    # The file runs from 00:00 EST to 17:00 EDT.
    assert table["time"].iloc[[0, -1]].tolist() == [
        pd.Timestamp("2014-03-07 05:00Z"),
        pd.Timestamp("2014-03-13 21:00Z"),
    ]


def test_sewage_samples_are_kept_with_a_warning(shared_data):
    assert note(read_observations(shared_data / "forms" / "uk_ea_2024.csv"), "SEWAGE").kind == "warning"


def test_noos_files_agree_with_their_tidy_table(shared_data):
    folder, gauges = shared_data / "western_scheldt", ["Vlissingen", "Terneuzen", "Hansweert", "Bath"]
    table = read_observations(sorted(folder.glob("*.txt")), stations=gauges).table
    tidy = pd.read_csv(folder / "tidy.csv", parse_dates=["time"]).sort_values(["time", "station"])
    assert len(table) == 4 * 289
    for name in ("time", "station", "variable", "value"):
        assert table[name].tolist() == tidy[name].tolist()


def test_every_cauca_bod_value_is_kept_or_accounted_for(shared_data):
    read = read_observations(shared_data / "cauca" / "Calidad_del_agua_del_Rio_Cauca.csv")
    flags = read.table.loc[read.table["variable"] == "bod", "flag"]
    impossible_years, repeated_visits = 11, 9
    assert note(read, "impossible date").count == impossible_years
    assert ((flags == "").sum(), (flags == "<").sum()) == (2092 - impossible_years - repeated_visits, 138)
    assert "51.5" in note(read, "dissolved_oxygen as impossible").message


def test_cauca_as_published_agrees_with_its_tidy_table(shared_data):
    tidy = read_observations(shared_data / "cauca" / "tidy.csv").table
    published = read_observations(
        shared_data / "cauca" / "Calidad_del_agua_del_Rio_Cauca.csv", stations=tidy["station"].unique()
    ).table

    def visits(table):
        rows = table[table["variable"].isin(["bod", "dissolved_oxygen", "temperature"])]
        return set(
            zip(
                rows["time"].dt.date,
                rows["station"],
                rows["variable"],
                rows["value"],
                rows["flag"],
                strict=True,
            )
        )

    assert visits(published) == visits(tidy)
