"""The fields of each kind of line, in order. A name that begins with $ is text; all others are numbers."""

from typing import NamedTuple


class Line(NamedTuple):
    what: str
    """As a message names it."""
    fields: str
    optional: int = 0
    """How many of the last fields an older file may lack."""


_FIRST_TEN = (
    "conductivity inorganic_solids dissolved_oxygen slow_bod bod organic_nitrogen ammonium nitrate "
    "organic_phosphorus phosphate"
)
_PLACE = (
    "upper_altitude lower_altitude latitude latitude_minutes latitude_seconds "
    "longitude longitude_minutes longitude_seconds flow width left_slope right_slope slope manning_n "
    "velocity_coefficient velocity_exponent second_coefficient second_exponent dispersion "
    "algae_cover demand_cover bed_demand methane_flux ammonium_flux phosphate_flux"
)
_REACH_RATES = (
    "reaeration solids_settling slow_hydrolysis slow_oxidation fast_oxidation nitrogen_hydrolysis "
    "nitrogen_settling nitrification denitrification bed_denitrification phosphorus_hydrolysis "
    "phosphorus_settling phosphate_settling"
)
_RUN = "time_zone carbon_dioxide step days $integrator $ph_solver"
_LIGHT = (
    "par_share water_extinction chlorophyll_extinction chlorophyll_nonlinear_extinction "
    "solids_extinction detritus_extinction"
)
_NUTRIENTS = (
    "nitrification nitrification_theta denitrification denitrification_theta bed_denitrification "
    "bed_denitrification_theta phosphorus_hydrolysis phosphorus_hydrolysis_theta phosphorus_settling "
    "phosphate_settling bed_phosphate_oxygen"
)
_PHYTO_LIMITS = "phyto_death phyto_death_theta phyto_nitrogen phyto_phosphorus phyto_carbon phyto_light"
_PHYTO_GROWTH = "phyto_growth phyto_growth_theta phyto_respiration phyto_respiration_theta"
_ALGAE_GROWTH = (
    "phyto_ammonium phyto_settling $algae_growth_model algae_growth algae_growth_theta algae_respiration"
)
_ALGAE_LOSSES = "algae_respiration_theta algae_excretion algae_excretion_theta algae_death algae_capacity"
_ALGAE_LIMITS = (
    "algae_death_theta algae_nitrogen algae_phosphorus algae_carbon algae_light algae_ammonium "
    "detritus_dissolution detritus_dissolution_theta"
)
_PATHOGEN = "pathogen_decay pathogen_decay_theta pathogen_settling pathogen_light"


def _quotas(of: str, last: str = "half_quota") -> str:
    kinds = ("least_quota", "uptake", last)
    return " ".join(f"{of}_{nutrient}_{kind}" for kind in kinds for nutrient in ("nitrogen", "phosphorus"))


NAMES = Line("the names of the river and the file", "$river $file $folder $title")
DATE = Line("the date", "month day year")
_FIRST_RATES = (
    Line(
        "the settling of solids and the make-up of algae",
        "solids_settling carbon_mass nitrogen_mass phosphorus_mass dry_mass chlorophyll_mass",
    ),
    Line("the constants of oxygen", "reaeration_theta oxygen_per_carbon oxygen_per_nitrogen"),
    Line(
        "the rates of CBOD and organic nitrogen",
        "oxidation_oxygen nitrification_oxygen denitrification_oxygen phyto_oxygen algae_oxygen "
        "slow_hydrolysis slow_hydrolysis_theta slow_oxidation slow_oxidation_theta fast_oxidation "
        "fast_oxidation_theta nitrogen_hydrolysis nitrogen_hydrolysis_theta nitrogen_settling",
    ),
)
_FORMS = (
    Line(
        "the forms of oxygen and light limitation",
        "$oxidation_form $nitrification_form $denitrification_form $phyto_oxygen_form $algae_oxygen_form "
        "$phyto_light_form $algae_light_form",
    ),
    Line("the formula for reaeration", "$reaeration_formula $wind_reaeration"),
)


class Kw:
    """QUAL2Kw 5."""

    CONSTITUENTS = f"{_FIRST_TEN} phytoplankton detritus pathogen generic alkalinity".split()
    RUN = Line(
        "the settings of the run",
        f"{_RUN} $hyporheic $write_cycles $variables $diagenesis $change_alkalinity $write_steps",
        optional=2,
    )
    COUNT = Line("the number of reaches", "reaches $second_curve")
    REACH = (
        f"$upper_label $lower_label $name end_km {_PLACE} weir_height weir_width bed_conductivity "
        "bed_diffusivity bed_thickness hyporheic_share porosity bed_heat_capacity sky_opening"
    )
    REACH_RATES = (
        f"{_REACH_RATES} phyto_growth phyto_respiration phyto_death phyto_nitrogen phyto_phosphorus "
        "phyto_light phyto_ammonium phyto_settling algae_growth algae_capacity algae_respiration "
        "algae_light_respiration algae_excretion algae_death algae_nitrogen algae_phosphorus algae_light "
        f"algae_ammonium {_quotas('algae')} algae_nitrogen_water_share algae_phosphorus_water_share "
        "detritus_dissolution detritus_settling pathogen_decay pathogen_settling pathogen_light "
        f"{' '.join(f'biofilm_{n}' for n in range(9))} generic_decay generic_settling"
    )
    INITIAL = "temperature ph bottom_algae algae_nitrogen algae_phosphorus"
    LIGHT = (
        Line("the extinction of light", f"{_LIGHT} algae_extinction"),
        Line(
            "the formulas for heat",
            "$solar_formula turbidity transmission $longwave_formula brutsaert $wind_function "
            "solar_cloud longwave_cloud",
        ),
    )
    RATES = (
        *_FIRST_RATES,
        Line("the rates of nitrogen and phosphorus", _NUTRIENTS),
        Line("the rates of phytoplankton", f"{_PHYTO_GROWTH} {_PHYTO_LIMITS}"),
        Line("the rates of bottom algae", f"{_ALGAE_GROWTH} algae_light_respiration {_ALGAE_LOSSES}"),
        Line("the limits of bottom algae, and the rates of detritus", f"{_ALGAE_LIMITS} detritus_settling"),
        Line(
            "the quotas of bottom algae",
            f"{_quotas('algae', 'quota_ratio')} algae_nitrogen_water_share algae_phosphorus_water_share",
        ),
        Line(
            "the rates of the pathogen and the generic constituent",
            f"{_PATHOGEN} generic_decay generic_decay_theta generic_settling $generic_is_cod",
        ),
        *_FORMS,
        Line("whether algae use bicarbonate", "$phyto_bicarbonate $algae_bicarbonate"),
        Line(
            "the rates of the hyporheic biofilm",
            " ".join(f"{'$' * (n in (0, 4))}biofilm_{n}" for n in range(14)),
        ),
    )
    WEATHER = ("shade", "air_temperature", "dew_point", "wind", "cloud", "solar")
    SURVEY = (
        _FIRST_TEN,
        "phytoplankton detritus pathogen alkalinity ph bottom_algae bottom_chlorophyll total_nitrogen "
        "total_phosphorus tss",
        " ".join(f"other_{n}" for n in range(15)),
    )
    TIMED = (
        f"temperature bed_temperature {_FIRST_TEN.removesuffix(' phosphate')}",
        "phosphate phytoplankton detritus pathogen alkalinity ph bottom_algae tss total_phosphorus "
        "total_nitrogen other_0",
    )


class K2:
    """QUAL2K 2.12."""

    CONSTITUENTS = (
        f"{_FIRST_TEN} phytoplankton phyto_nitrogen phyto_phosphorus detritus pathogen alkalinity "
        "constituent_i constituent_ii constituent_iii"
    ).split()
    RUN = Line("the settings of the run", _RUN)
    COUNT = Line("the numbers of reaches, headwaters and elements", "reaches headwaters elements")
    REACH = (
        f"$upper_label $lower_label $name start_km end_km elements {_PLACE} $weir_type weir_height "
        "weir_width dam_quality dam_shape evaporation"
    )
    REACH_RATES = (
        f"{_REACH_RATES} phyto_growth phyto_respiration phyto_excretion phyto_death phyto_settling "
        "algae_growth algae_respiration algae_excretion algae_death detritus_dissolution detritus_settling "
        "detritus_fast_share"
    )
    HEADWATER = (
        "first_reach $name flow altitude $weir_type weir_height weir_width velocity_coefficient "
        "velocity_exponent second_coefficient second_exponent slope manning_n width left_slope right_slope "
        "dispersion dam_quality dam_shape"
    )
    LIGHT = (
        Line("the extinction of light", _LIGHT),
        Line(
            "the formulas for heat", "$solar_formula turbidity transmission $longwave_formula $wind_function"
        ),
        Line(
            "the heat of the bed",
            "bed_thickness bed_diffusivity bed_density water_density bed_specific_heat water_specific_heat",
        ),
        Line("whether the sediment's fluxes are computed", "$diagenesis"),
    )
    RATES = (
        *_FIRST_RATES,
        Line("the rates of nitrogen and phosphorus", f"{_NUTRIENTS} phosphate_sorption"),
        Line(
            "the rates of phytoplankton",
            f"{_PHYTO_GROWTH} phyto_excretion phyto_excretion_theta {_PHYTO_LIMITS}",
        ),
        Line("the rates of bottom algae", f"{_ALGAE_GROWTH} {_ALGAE_LOSSES}"),
        Line(
            "the limits of bottom algae, and the rates of detritus",
            f"{_ALGAE_LIMITS} detritus_fast_share detritus_settling",
        ),
        Line("the quotas of phytoplankton", _quotas("phyto")),
        Line("the quotas of bottom algae", _quotas("algae")),
        Line("the rates of the pathogen", _PATHOGEN),
        *(
            Line(f"the rates of {name.replace('_', ' ')}", f"{name}_decay {name}_decay_theta {name}_settling")
            for name in CONSTITUENTS[-3:]
        ),
        *_FORMS,
        Line("your own formula for reaeration", "own_coefficient own_velocity_power own_depth_power"),
    )
    WEATHER = Kw.WEATHER[:-1]
    SURVEY = (
        _FIRST_TEN,
        "phytoplankton detritus pathogen alkalinity constituent_i constituent_ii constituent_iii ph "
        "bottom_algae total_nitrogen",
        "total_phosphorus tss unionized_ammonia oxygen_saturation bed_demand ammonium_flux methane_flux "
        "phosphate_flux ultimate_cbod toc",
        "kjeldahl_nitrogen",
    )
