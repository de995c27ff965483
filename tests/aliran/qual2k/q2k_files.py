"""Small invented .q2k files, written position by position and without the reader's own layouts.

The river has 2 m3/s at 0.1 m/s and 1 m deep, so water stays 0.1 days in each 864 m. Unless a test says
otherwise, nothing reacts.
"""

from dataclasses import dataclass, field

HEADWATER = {0: 300, 2: 8, 4: 10, 6: 500}
"""By the constituent's position: conductivity, oxygen, fast CBOD, and ammonium in ug/L."""


def line(*fields):
    return ",".join(
        f'"{each}"' if isinstance(each, str) else "" if each is None else f"{each:.15G}" for each in fields
    )


def padded(values, count, filler=0):
    return [values.get(index, filler) for index in range(count)]


def hours(value):
    return line(*(value if isinstance(value, list) else [value] * 24), "")


def channel(
    manning_n=0, slope=0, width=0, curves=(0.1, 0, 1, 0), dispersion=1e-6, demand=0, altitudes=(0, 0)
):
    """From the two altitudes to the bed's fluxes, at 7 S, 112.5 E."""
    place = [*altitudes, -7, 0, 0, -112, -30, 0]
    return place, [width, 0, 0, slope, manning_n, *curves, dispersion, 1e-5, 1, demand, 0, 0, 0]


@dataclass
class Reach:
    start_km: float
    end_km: float
    name: str = ""
    cells: int = 1
    keys: dict = field(default_factory=dict)
    rates: dict = field(default_factory=dict)
    weir: tuple = (0, 0)


@dataclass
class Source:
    name: str
    km: float
    inflow: float = 0
    withdrawal: float = 0
    quality: dict = field(default_factory=dict)
    end_km: float | None = None
    branch: int = 0


def _sources(sources, n_constituents, has_branch):
    lines = []
    for is_point in (True, False):
        own = [each for each in sources if (each.end_km is None) == is_point]
        lines.append(line(len(own)))
        for each in own:
            rest = [0, 0] * is_point
            place = [each.branch] * has_branch + [each.km] + [each.end_km] * (not is_point)
            lines.append(line(each.name, *place, each.withdrawal, each.inflow, 20, *rest))
            for value in padded(each.quality, n_constituents + 1):
                lines.append(line(*value) if isinstance(value, tuple) else line(value, *rest))
    return lines


def _quality(values, n_constituents):
    return [hours(20), *map(hours, padded(values, n_constituents)), hours(7)]


def _first_rates(oxidation, per_nitrogen):
    return [
        line(0, 40, 7.2, 1, 100, 1),
        line(1.024, 2.69, per_nitrogen),
        line(60, 0.6, 0.6, 0.6, 0.6, 0, 1.047, 0, 1.047, oxidation, 1, 0, 1.07, 0),
    ]


FORMS = line(*["Exponential"] * 5, "Half saturation", "Half saturation")
THREE = (Reach(2.592, 1.728, "Upper"), Reach(1.728, 0.864), Reach(0.864, 0, "Lower"))


def kw_file(reaches=THREE, sources=(), oxidation=0, headwater=HEADWATER, field_data=(), **options):
    """QUAL2Kw 5, at a held temperature."""
    chosen = {"hyporheic": "No", "variables": "All except temperature", "diagenesis": "No", "second": "Depth"}
    chosen |= {"days": 3, "reaeration": "Internal", "boundary": False} | options
    lines = [
        line(">>>>>>>>>>>> QUAL2Kw version 5 input data <<<<<<<<<<<<v51b52"),
        line("Kali Uji", "uji", "C:\\models", "Río de prueba, synthetic"),
        line(3, 21, 2020),
        line(7, 3.47e-4, 0.0078125, chosen["days"], "Euler", "Brent", chosen["hyporheic"], "No")
        + ","
        + line(chosen["variables"], chosen["diagenesis"], "No", "No"),
        line(len(reaches), chosen["second"]),
    ]
    for reach in (Reach(0, reaches[0].start_km), *reaches, Reach(0, 0)):
        place, section = channel(**reach.keys)
        bed = [0.0038, 0.0064, 10, 0, 0.4, 0.6, 1]
        lines.append(line("", "", reach.name, reach.end_km, *place, 2 / 86_400, *section, *reach.weir, *bed))
    lines += [line(*padded(reach.rates, 55, -999)) for reach in reaches]
    lines += [line(*[-999] * count) for count in (5, 15) for _ in reaches]
    lines += [
        line(0.47, 0.2, 0.0088, 0.054, 0.052, 0.174, 0.015),
        line("Bras", 2, 0.8, "Brunt", 1.24, "Brady-Graves-Geyer", 0.65, 0.17),
        *_sources(sources, 15, has_branch=False),
        *_first_rates(oxidation, 4.57),
        line(0, 1.07, 0, 1.07, 0, 1.07, 0, 1.07, 0, 0, 0.05),
        line(0, 1.07, 0, 1.07, 0, 1.07, 15, 2, 1.3e-5, 57.6),
        line(25, 0, "Zero-order", 0, 1.07, 0, 0, 1.07, 0, 1.07, 0, 100),
        line(1.07, 300, 100, 1.3e-5, 50, 25, 0, 1.07, 0),
        line(7.2, 1, 720, 50, 1.5, 1.5, 1, 1),
        line(0, 1.07, 0, 0, 0, 1.07, 0, "No"),
        FORMS,
        line(chosen["reaeration"], "None"),
        line("Yes", "Yes"),
        line("Zero-order", 0, 1.047, 0.5, "Exponential", 0.6, 0, 1.07, 0, 1.07, 15, 2, 25, 100),
        line(0),
        ".TRUE." if chosen["boundary"] else ".FALSE.",
        *_quality(headwater, 15) * (1 + chosen["boundary"]),
        *(hours(value) for value in (0, 27, 20, 2, 0.3, 0) for _ in reaches),
        *field_data,
    ]
    return "\n".join(lines) + "\n"


def kw_field_data(means, extremes=None, timed=()):
    """`means` has, by km, the values by position; `extremes` the least and the greatest oxygen."""

    def station(km, values):
        return [
            line(km),
            line(*padded(values, 10, None)),
            line(None, None, None, 90, 7.5, *[None] * 5),
            "," * 14,
        ]

    lines = [line(1), line(next(iter(means)), 20.5, 19, 22), line(0), line("WQ Data", len(means))]
    lines += [each for km, values in means.items() for each in station(km, values)]
    for end, sheet in enumerate(("WQ Data Min", "WQ Data Max")):
        lines.append(line(sheet, len(extremes or {})))
        lines += [each for km, ends in (extremes or {}).items() for each in station(km, {2: ends[end]})]
    lines += [line(1), line(len(timed))]
    for reach, hour, oxygen in timed:
        lines += [line(reach), line(hour), line(*padded({4: oxygen}, 11, None)), "," * 10]
    return lines


def k2_file(reaches=THREE, sources=(), oxidation=0, headwaters=((1, 2, HEADWATER),), stations=(), **options):
    """QUAL2K 2.12. A headwater is its first reach, flow and quality; a station its branch, km and values."""
    lines = [
        line("v2.12"),
        line("Kali Uji", "uji", "models", "Río de prueba, synthetic"),
        line(3, 21, 2020),
        line(7, 3.47e-4, 0.004, 3, "Euler", "Brent"),
        line(len(reaches), len(headwaters), sum(reach.cells for reach in reaches)),
    ]
    for reach in reaches:
        place, section = channel(**reach.keys)
        start = ["", "", reach.name, reach.start_km, reach.end_km, reach.cells]
        lines.append(line(*start, *place, -99999, *section, "", *reach.weir, 1.25, 0.9, 0))
    lines += [
        line(0.47, 0.2, 0.0088, 0.054, 0.052, 0.174),
        line("Bras", 2, 0.8, "Brunt", "Brady-Graves-Geyer"),
        line(15, 0.0064, 1.6, 1, 0.4, 1),
        line("No"),
        *_sources(sources, 19, has_branch=True),
        *_first_rates(oxidation, 4570),
        line(0, 1.07, 0, 1.07, 0, 1.07, 0, 1.07, 0, 0, 1, 0),
        line(0, 1.07, 0, 1.07, 0, 1.07, 0, 1.07, 100, 10, 1.3e-5, 250),
        line(25, 0, "Zero-order", 0, 1.07, 0, 1.07, 0, 1.07, 0, 1000),
        line(1.07, 300, 100, 1.3e-5, 100, 25, 0, 1.07, 1, 0),
        line(0, 0, 0, 0, 0, 0),
        line(0.72, 0.1, 72, 5, 0.9, 0.13),
        line(0, 1.07, 0, 0),
        *[line(0, 1, 0)] * 3,
        FORMS,
        line(options.get("reaeration", "O'Connor-Dobbins"), "None"),
        line(2, 0.5, 1.5),
        *(line(*padded(reach.rates, 25, -99999)) for reach in reaches),
        line(0),
        ".FALSE.",
    ]
    for first, flow, quality in headwaters:
        lines += [line(first, "Top", flow, 0, "", *[0] * 12, 1.25, 0.9), *_quality(quality, 19)]
    lines += [hours(value) for value in (0, 27, 20, 2, 0.3) for _ in reaches]
    lines += [line(0), line(0), line("WQ Data", len(stations))]
    for branch, km, values in stations:
        numbers = padded(values, 31, -99999)
        lines += [line(branch, km), *(line(*numbers[start : start + 10]) for start in range(0, 31, 10))]
    lines += [line("WQ Data Min", 0), line("WQ Data Max", 0), line(1, 1), line(0), line("MULTSTATION DIEL")]
    return "\n".join([*lines, line("STATION", 0), line("END MULTSTATION DIEL")]) + "\n"
