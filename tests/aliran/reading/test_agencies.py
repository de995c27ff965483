"""Made-up values under the headers that agencies use, old and new."""

# The agencies' lines are long, and are clearest whole.
# ruff: noqa: E501

import pytest

from tests.aliran.reading.helpers import lines, read


def rdb(*rows):
    return "".join(row.replace("|", "\t") + "\n" for row in rows)


FILES = {
    "USGS, two sites": (
        rdb(
            '# Data provided for site 01000001, "Mill Creek',
            "agency_cd|site_no|datetime|tz_cd|69928_00060|69928_00060_cd",
            "5s|15s|20d|6s|14n|10s",
            "USGS|01000001|2024-07-01 00:00|EDT|100|P:<",
            "USGS|01000001|2024-07-01 00:15|EDT|Eqp|P",
            "#",
            "# Data provided for site 01000002",
            "agency_cd|site_no|datetime|tz_cd|7_00095|7_00095_cd|8_00065|8_00065_cd",
            "5s|15s|20d|6s|14n|10s|14n|10s",
            "USGS|01000002|2024-07-01 00:00|CDT|300|A|10.00|A",
        ),
        [
            "2024-07-01 04:00Z 01000001 discharge <2.83168",
            "2024-07-01 05:00Z 01000002 conductivity 300",
            "2024-07-01 05:00Z 01000002 water_level 3.048",
        ],
    ),
    "USGS, daily values": (
        rdb(
            "agency_cd|site_no|datetime|5_00010_00001|5_00010_00001_cd|6_00010_00003|6_00010_00003_cd",
            "5s|15s|20d|14n|10s|14n|10s",
            "USGS|01000001|2024-07-01|25.0|A|21.5|A:e",
        ),
        ["2024-07-01 00:00 01000001 temperature 21.5"],
    ),
    "USGS, samples by row": (
        rdb(
            "agency_cd|site_no|sample_dt|sample_tm|sample_end_dt|sample_start_time_datum_cd|parm_cd|remark_cd|result_va|rpt_lev_va",
            "5s|15s|10d|5d|10d|1s|5s|1s|12s|12s",
            "USGS|01000001|1999-01-05|10:30||EST|00608|<|.02|.02",
            "USGS|01000001|1999-01-05|10:30||EST|00301||95|",
        ),
        ["1999-01-05 15:30Z 01000001 ammonium <0.02"],
    ),
    "USGS, samples by column": (
        rdb(
            "agency_cd|site_no|sample_dt|sample_tm|sample_start_time_datum_cd|r00310|p00310|p71851",
            "5s|15s|10d|5d|1s|1s|12s|12s",
            "USGS|01000001|1999-01-05|10:30|MST|<|2.0|E 6.2004",
        ),
        ["1999-01-05 17:30Z 01000001 bod <2", "1999-01-05 17:30Z 01000001 nitrate 1.4007"],
    ),
    "USGS, new service": (
        "x,y,id,monitoring_location_id,parameter_code,statistic_id,time,value,unit_of_measure,approval_status,qualifier\n"
        ",,1,USGS-01000001,00060,00011,2024-01-01 03:00:00+00:00,100,ft^3/s,Approved,\n"
        ",,2,USGS-01000001,00060,00001,2024-01-01 03:00:00+00:00,900,ft^3/s,Approved,\n",
        ["2024-01-01 03:00Z USGS-01000001 discharge 2.83168"],
    ),
    "NOAA, verified before preliminary": (
        '"Date","Time (GMT)","Predicted (m)","Preliminary (m)","Verified (m)"\n'
        '"2024/01/02","00:00","0.9","1.105","1.102"\n"2024/01/02","00:06","0.9","1.207","-"\n',
        ["2024-01-02 00:00Z gauge water_level 1.102", "2024-01-02 00:06Z gauge water_level 1.207"],
    ),
    "NOOS, two series": (
        "# Location    : west\n# Unit        : waterlevel\n# Timezone    : MET\n#-----\n202401020000   1.250\n"
        "202401020010   -0.500\n#-----\n# Location    : east\n#-----\n202401020000   0.75\n",
        [
            "2024-01-01 23:00Z east water_level 0.75",
            "2024-01-01 23:00Z west water_level 1.25",
            "2024-01-01 23:10Z west water_level -0.5",
        ],
    ),
    "Rijkswaterstaat, archive": (
        "MEETPUNT_IDENTIFICATIE;GROOTHEID_OMSCHRIJVING;PARAMETER_OMSCHRIJVING;EENHEID_CODE;COMPARTIMENT_OMSCHRIJVING;"
        "WAARNEMINGDATUM;WAARNEMINGTIJD;LIMIETSYMBOOL;NUMERIEKEWAARDE;KWALITEITSOORDEEL_CODE\n"
        "Brug;(massa)Concentratie;zuurstof;mg/l;Oppervlaktewater;01-07-2024;12:00:00;<;0,5;Normale waarde\n"
        "Brug;Verzadigingsgraad;zuurstof;%;Oppervlaktewater;01-07-2024;12:00:00;;5;Normale waarde\n"
        "Brug;Temperatuur;;oC;Oppervlaktewater;01-07-2024;12:00:00;;19,5;Normale waarde\n"
        "Brug;Temperatuur;;oC;Lucht;01-07-2024;12:00:00;;28;Normale waarde\n"
        "Brug;Waterhoogte berekend;;cm;Oppervlaktewater;01-07-2024;12:00:00;;80;Normale waarde\n"
        "Brug;Waterhoogte;;cm;Oppervlaktewater;01-07-2024;12:00:00;;999999999;Hiaat waarde\n",
        ["2024-07-01 11:00Z Brug dissolved_oxygen <0.5", "2024-07-01 11:00Z Brug temperature 19.5"],
    ),
    "Rijkswaterstaat, chart": (
        "Datum;Tijd (NL tijd);Parameter;Locatie;Meting;Verwachting;Astronomisch getijden;Eenheid;Referentievlak;\n"
        "5-7-2024;21:10:00;Waterhoogte Oppervlaktewater t.o.v. Normaal Amsterdams Peil in cm;Brug;-12;;3;cm;NAP;\n",
        ["2024-07-05 19:10Z Brug water_level -0.12"],
    ),
    "Environment Agency, new": (
        "id,samplingPoint.notation,samplingPoint.prefLabel,phenomenonTime,sampleMaterialType,determinand.notation,"
        "determinand.prefLabel,result,unit\n"
        "a,AN-1,MILL,2025-01-06 09:30:00,RIVER / RUNNING SURFACE WATER,85,BOD : 5 Day ATU,<1,MILLIGRAM PER LITRE\n"
        'b,AN-1,MILL,2025-01-06 09:30:00,RIVER / RUNNING SURFACE WATER,9901,"Oxygen, Dissolved, % Saturation",9,PERCENTAGE\n'
        "c,AN-1,MILL,2025-01-06 09:30:00,RIVER / RUNNING SURFACE WATER,76,Temperature of Water,6.5,CELSIUS\n",
        ["2025-01-06 09:30 AN-1 bod <1", "2025-01-06 09:30 AN-1 temperature 6.5"],
    ),
    "Water Quality Portal, WQX 3": (
        "Location_Identifier,Location_Name,Activity_TypeCode,Activity_StartDate,Activity_StartTime,Activity_StartTimeZone,"
        "Result_ResultDetectionCondition,Result_Characteristic,Result_MethodSpeciation,Result_Measure,Result_MeasureUnit,"
        "Result_MeasureStatusIdentifier,DetectionLimit_MeasureA,DetectionLimit_MeasureUnitA\n"
        "X-1,Mill,Sample-Routine,2023-02-01,10:00:00,CST,Not Detected,Ammonia,as N,,,Accepted,20,ug/L\n"
        "X-1,Mill,Sample-Routine,2023-02-01,10:00:00,CST,,Orthophosphate,as PO4,0.94971,mg/L,Accepted,,\n"
        "X-1,Mill,Sample-Routine,2023-02-01,10:00:00,CST,,Dissolved oxygen (DO),,2,mg/L,Rejected,,\n"
        "X-1,Mill,Quality Control Sample-Field Blank,2023-02-01,10:05:00,CST,,Chloride,,0.1,mg/L,Accepted,,\n",
        ["2023-02-01 16:00Z X-1 ammonium <0.02", "2023-02-01 16:00Z X-1 phosphate 0.30974"],
    ),
}


@pytest.mark.parametrize("form", FILES)
def test_an_agencys_form_needs_no_options(tmp_path, form):
    text, expected = FILES[form]
    assert lines(read(tmp_path, text, "gauge.txt")) == expected


def test_noaas_service_states_neither_unit_nor_zone(tmp_path):
    text = "Date Time, Water Level, Sigma, O or I (for verified), F, R, L, Quality \n2024-05-06 12:00,1.765,0.06,0,0,0,0,v\n"
    result = read(tmp_path, text, "gauge.csv", units={"water_level": "m"}, timezone="UTC")
    assert lines(result) == ["2024-05-06 12:00Z gauge water_level 1.765"]
