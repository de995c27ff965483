"""Made-up values in the forms that loggers and gauges export."""

# The loggers' lines are long, and are clearest whole.
# ruff: noqa: E501

import datetime

import openpyxl
import pandas as pd
import pytest

from aliran.errors import InputError
from aliran.reading import parse_times, read_observations, read_table
from tests.aliran.reading.helpers import column, dated, lines, note, read, times, values

HOBO = (
    '"Plot Title: WEIR_DO"\n'
    '"#","Date Time, GMT+07:00","DO conc, mg/L (LGR S/N: 20650001, SEN S/N: 20650001)","Temp, °F (LGR S/N: 20650001, LBL: water)",'
    '"DO Adj Conc, mg/L (LGR S/N: 20650001)","Temp, °F (LGR S/N: 20650002, LBL: Air)","Stopped (LGR S/N: 20650001)"\n'
    "1,06/19/22 01:00:00 PM,7.8,68.0,7.1,90,\n2,06/19/22 02:00:00 PM,-888.88,-888.88,-888.88,91,Logged\n"
)
FILES = {
    "HOBOware": (HOBO, "2022-06-19 06:00Z log", "dissolved_oxygen 7.1|temperature 20"),
    "HOBOconnect": (
        "#,Date-Time (EST/EDT),Ch: 1 - Temperature   (°C),Ch: 2 - Light   (lux),Button Down\n1,07/15/2021 08:00:00,18.2,300,\n",
        "2021-07-15 12:00Z log",
        "temperature 18.2",
    ),
    "HOBO in Chinese": (
        '"#","日期 时间, GMT+08:00","温度, °C (LGR S/N: 1)"\n1,2021/07/15 上午12时30分00秒,18.2\n',
        "2021-07-14 16:30Z log",
        "temperature 18.2",
    ),
    "HOBO in a language that the vocabulary lacks": (
        '"#";"Päivä Aika, GMT+03:00";"Temp., °C (LGR S/N: 1)"\n1;25.07.2021 12:00:00;18,2\n',
        "2021-07-25 09:00Z log",
        "temperature 18.2",
    ),
    "miniDOT, joined": (
        "MiniDOT Logger Concatenated Data File\nSensor: 7450-000001\nConcatenation Date: 2018Oct05 18:04:04 BST\n\n"
        "  Unix Timestamp,  UTC_Date_&_Time,  Greenwich Mean Time,  Battery,  Temperature,  Dissolved Oxygen,  Dissolved Oxygen Saturation,  Q\n"
        "  (Second),  (none),  (none),  (Volt),  (deg C),  (mg/l),  (%),  (none)\n"
        "  1527678000,  2018-05-30 11:00:00,  2018-05-30 12:00:00,  3.48,  17.25,  9.5,  98.1,  0.991\n",
        "2018-05-30 11:00Z log",
        "dissolved_oxygen 9.5|temperature 17.25",
    ),
    "miniDOT, a day": (
        "7450-000001\nOS REV: 2.18 Sensor Cal: 1500000000\nTime (sec),  BV (Volts),  T (deg C),  DO (mg/l),  Q ()\n"
        "1527678000,+3.48,+17.250, +9.500,+0.991\n",
        "2018-05-30 11:00Z log",
        "dissolved_oxygen 9.5|temperature 17.25",
    ),
    "EXO": (
        "KOR Export File,,,\nSite,Weir,,\nTime Offset,(UTC-05:00) Bogota,,\nName,SN,Firmware,Columns\nTemperature,13E2,2.0.0,5\n,,,\n"
        "Date (MM/DD/YYYY),Time (HH:mm:ss),Time (Fract. Sec),Cond µS/cm,SpCond µS/cm,ODO % sat,ODO mg/L,TSS mg/L,pH,pH (mV),Battery V\n"
        "7/2/2020,10:00:00,0,380,400,90,8.1,0,7.1,3.1,5.9\n".encode("utf-16"),
        "2020-07-02 15:00Z Weir",
        "conductivity 400|dissolved_oxygen 8.1|ph 7.1",
    ),
    "Aqua TROLL": (
        '"Location Name = Weir"\n"Time Offset = -05:00:00"\n\n'
        '"Date Time","Total Dissolved Solids (ppt) (624571)","RDO Concentration (mg/L) (543925)","RDO Saturation (%Sat) (543925)"\n'
        '"2021-07-15 08:00:00","0.26","8.1","90"\n',
        "2021-07-15 13:00Z Weir",
        "dissolved_oxygen 8.1|tds 260",
    ),
    "Win-Situ": (
        "Report Date:,7/20/2021 10:00:00\n"
        + "Setting,on\n" * 70
        + "Log Notes:\nDate and Time,Note\n7/15/2021 7:59:00,Manual Start\n\n"
        "Record Count,1\nTime Zone: Eastern Daylight Time\n\n,,Sensor: Pres(G) 35ft,Sensor: Pres(G) 35ft\n,Elapsed Time,SN#: 123456,SN#: 123456\n"
        "Date and Time,Seconds,Pressure (PSI),Temperature (C)\n7/15/2021 8:00:00,0,1.2,18.2\n",
        "2021-07-15 12:00Z log",
        "temperature 18.2",
    ),
    "Campbell": (
        '"TOA5","1234","CR1000"\n"TIMESTAMP","RECORD","BattV_Min","PTemp_C_Avg","Temp_C_Avg","Cond_Avg"\n"TS","RN","Volts","Deg C","Deg C","mS/cm"\n'
        '"","","Min","Avg","Avg","Avg"\n"2021-07-15 08:00:00",0,12.6,25,18.2,0.4\n',
        "2021-07-15 01:00Z log",
        "conductivity 400|temperature 18.2",
    ),
    "Solinst": (
        "Serial_number:\n2010001\nProject ID:\n\nLocation:\nWeir\nLEVEL\nUNIT: ft\nOffset: 0.000000 ft\nTEMPERATURE\nUNIT: °C\n"
        "Date,Time,ms,LEVEL,TEMPERATURE\n7/15/2021,12:00:00 am,0,10,18.0\n",
        "2021-07-14 17:00Z Weir",
        "temperature 18|water_level 3.048",
    ),
    "Solinst, lev": (
        "Data file for DataLogger.\nDATE : 07/20/21\n[Instrument info]\n  Location  =Weir\n[Channel 1]\n  Identification =LEVEL\n  Unit =cm\n"
        "[Data]\n1\n2021/07/15 07:00:00.0      57.0\nEND OF DATA FILE OF DATALOGGER FOR WINDOWS\n",
        "2021-07-15 00:00Z Weir",
        "water_level 0.57",
    ),
    "Solinst, xle": (
        '<?xml version="1.0"?>\n<Body_xle><Instrument_info_data_header><Location>Weir</Location></Instrument_info_data_header>'
        "<Ch1_data_header><Identification>LEVEL</Identification><Unit>cm</Unit></Ch1_data_header>"
        '<Data><Log id="1"><Date>2021/07/15</Date><Time>07:00:00</Time><ms>0</ms><ch1>57</ch1></Log></Data></Body_xle>',
        "2021-07-15 00:00Z Weir",
        "water_level 0.57",
    ),
    "Hydrolab, text": (
        "Log File Name : WEIR\nSetup Date (DDMMYY) : 010621\n\n  Time    Temp     pH      DO      DO   Batt\n"
        "HHMMSS   deg C          % Sat    mg/l  volts\n\nDate (DDMMYY) : 020721\n070000   18.0    7.1    90.0    8.1 #  11.2\n\nRecovery finished at 050721 101010\n",
        "2021-07-02 00:00Z log",
        "ph 7.1|temperature 18",
    ),
    "Hydrolab, saved again by a spreadsheet": (
        "Log File Name : WEIR\n\nDate,Time,,Temp,,LDO,\nMMDDYY,HHMMSS,,øC,,mg/l,\n70221,500,,18.0,,8.1,\n",
        "2021-07-01 17:05Z log",
        "dissolved_oxygen 8.1|temperature 18",
    ),
    "the year first": (
        "Date (YY/MM/DD),Time,DO (mg/L)\n21/07/15,07:00,8\n",
        "2021-07-15 00:00Z log",
        "dissolved_oxygen 8",
    ),
    "a zone in a sentence": (
        "All times are in UTC+1\nDate,DO (mg/L)\n2021-07-15 07:00,8\n",
        "2021-07-15 06:00Z log",
        "dissolved_oxygen 8",
    ),
    "padded with zero bytes": (
        "Site Name ,Weir\r\nInstrument ,"
        + "\0" * 40
        + "\r\nDate,Temperature (degC)\r\n2021-03-15 07:00,18\r\n",
        "2021-03-15 00:00Z Weir",
        "temperature 18",
    ),
    "a tide gauge": (
        "Station_Name,Weir\nDatum,CD\nTime_zone,PST\nSLEV=Observed Water Level\nObs_date,SLEV(metres)\n2013/09/01 00:00,2.21,\n",
        "2013-09-01 08:00Z Weir",
        "water_level 2.21",
    ),
    "a tide gauge, for MATLAB": (
        "% Station_Name Long Point\n% Datum CD\n% Time_Zone AST\n% Obs_date SLEV(metres)\n2013 9 1 0 5 2.21\n",
        "2013-09-01 04:05Z Long Point",
        "water_level 2.21",
    ),
    "ZRXP": (
        "#ZRXPVERSION2300.100|*|TZUTC+1|*|\n#SANR5|*|SNAMEAm Wehr|*|CNAMEW|*|CUNITcm|*|RINVAL-777|*|\n20250808140000 57\n20250808150000 -777.0\n"
        '#SANR5|*|SNAMEAm Wehr|*|CNAMEWassertemperatur|*|CUNIT°C|*|\n#LAYOUT(timestamp,value,remark)|*|\n202508081400 22.8 "by hand"\n',
        "2025-08-08 13:00Z Am Wehr",
        "temperature 22.8|water_level 0.57",
    ),
    "a web page": (
        "<html><head><style>td {color: red}</style></head><body><h3>Lokasi: Weir</h3><table><tr><th>Tanggal<th>Parameter<th>Hasil"
        '<tr><td rowspan="2">2022-03-15 07:00</td><td>BOD</td><td>&lt;2</td></tr><tr><td>COD</td><td><b>12,5</b></td></tr></table>',
        "2022-03-15 00:00Z Weir",
        "bod <2|cod 12.5",
    ),
    "Excel's XML": (
        '<?xml version="1.0"?>\n<?mso-application progid="Excel.Sheet"?><Workbook><Worksheet ss:Name="Weir"><Table>'
        "<Row><Cell><Data>Date</Data></Cell><Cell><Data>BOD</Data></Cell><Cell><Data>COD</Data></Cell></Row>"
        '<Row><Cell><Data>2022-03-15T07:00:00.000</Data></Cell><Cell ss:Index="3"><Data>12</Data></Cell></Row></Table></Worksheet></Workbook>',
        "2022-03-15 00:00Z Weir",
        "cod 12",
    ),
}


@pytest.mark.parametrize("form", FILES)
def test_an_export_needs_no_options_and_its_zone_wins(tmp_path, form):
    content, time_and_station, readings = FILES[form]
    found = read(tmp_path, content, "log.txt", timezone="Asia/Jakarta")
    assert lines(found) == [f"{time_and_station} {reading}" for reading in readings.split("|")]


def test_the_raw_channel_can_be_chosen(tmp_path):
    raw = note(read(tmp_path, HOBO), "adjusted").message.arguments["finding"].arguments["column"]
    assert values(read(tmp_path, HOBO, columns={"dissolved_oxygen": raw})) == [7.8, 20]


def test_housekeeping_is_no_station_and_the_remedy_reads_the_channels_unit(tmp_path):
    heading = "Full Range, mS/cm (LGR S/N: 1)"
    text = f'#,Date Time,"{heading}",Battery (V),Air Temp,Abs Pres psi\n1,2021-07-15 08:00,0.4,3.4,25,14\n'
    with pytest.raises(InputError, match="--column"):
        read(tmp_path, text, variable="conductivity")
    assert values(read(tmp_path, text, columns={"conductivity": heading})) == [400]


def test_a_station_may_sound_like_a_channel(tmp_path):
    stations = ["Battery Park", "Down", "Mill (01491000)", "Sal", "T"]
    text = f"date,{','.join(stations)}\n2021-07-15,1,2,3,4,5\n"
    assert read(tmp_path, text, variable="bod").table["station"].tolist() == stations


def test_a_page_without_a_table_is_named(tmp_path):
    with pytest.raises(InputError, match="web page without a table"):
        read(tmp_path, "<!DOCTYPE html><html><body>Not found</body></html>", "data.xls")


def test_ten_digits_are_an_hour_where_they_can_be(tmp_path):
    assert times(read(tmp_path, dated("2024032514", "1711375200000"), timezone="+01:00")) == [
        "2024-03-25 13:00",
        "2024-03-25 14:00",
    ]


def test_a_value_just_below_zero_is_zero(tmp_path):
    found = read(tmp_path, column("DO (mg/L)", "0.03", "-0.02", "-0.3", "-1", "4.0"))
    assert values(found) == [0.03, 0, 0, 4]
    assert (note(found, "just below zero").count, note(found, "impossible").count) == (2, 1)


@pytest.mark.parametrize("zone", ["CET", "EET", "WET", "EST"])
def test_a_zones_abbreviation_is_taken_as_pandas_takes_it(tmp_path, zone):
    stamps = ["2021-01-15 12:00", "2021-07-15 12:00"]
    found = read(tmp_path, dated(*stamps), timezone=zone).table["time"]
    assert found.tolist() == pd.DatetimeIndex(stamps).tz_localize(zone).tolist()


@pytest.mark.parametrize(("year", "bare"), [(1904, "2021-04-15"), (1900, "2017-04-14")])
def test_a_workbooks_days_and_durations(tmp_path, year, bare):
    book = openpyxl.Workbook()
    if year == 1904:
        book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    book.active.append(["Date", "Time", "BOD"])
    book.active.append([42839, datetime.timedelta(hours=8.5), 1])
    book.active.append([datetime.date(2021, 5, 15), datetime.timedelta(hours=24), 2])
    book.save(path := tmp_path / "lab.xlsx")
    assert times(read_observations(path)) == [f"{bare} 08:30", "2021-05-16 00:00"]
    assert parse_times(read_table(path)["Date"]).iloc[0] == pd.Timestamp(bare)


def test_the_marks_of_other_scripts_tell_stations_apart(tmp_path):
    names = ["ท่าช้าง", "ท่าช่าง", "かわ", "がわ", "Río", "Rio"]
    text = "date,station,bod\n" + "".join(f"2024-01-2{at},{name},2\n" for at, name in enumerate(names))
    assert read(tmp_path, text).table["station"].nunique() == 5
