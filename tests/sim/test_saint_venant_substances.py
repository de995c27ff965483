import numpy as np
import pytest

from sim.saint_venant import DiffuseInflow, End, Inflow, Release, Substance, Weir
from tests.sim.waterways import M2_S, braid, channel, tide


def test_even_water_stays_even_on_a_tidal_braid():
    waters = dict.fromkeys(["upstream", "downstream", "brook", "rain"], 7.0)
    model = braid(
        substances={"salt": Substance(initial_mg_per_l=7, entering_mg_per_l=waters)},
        diffuse_inflows=[DiffuseInflow(name="rain", start_m=0, end_m=11_900, discharge_m3_per_s=3.0)],
        inflows=[Inflow(name="intake", position_m=1000, discharge_m3_per_s=-4.0)],
        weirs=[Weir(name="weir", position_m=4000, crest_m=-1, width_m=10)],
    ).discretize(M2_S)
    places = [("salt", np.linspace(0, model.length_m, 50))]
    assert model.simulate(np.linspace(0, M2_S, 20), places) == pytest.approx(7, rel=1e-8)


def test_a_spill_in_an_estuary_keeps_its_mass_and_moves_with_the_tidal_prism():
    spill = Release(position_m=5000, mass_kg=100, duration_s=600)
    model = channel(
        slope=0,
        upstream=End(discharge_m3_per_s=0.0),
        downstream=tide(10.0, 1.0),
        substances={"dye": Substance(releases=[spill])},
        dispersion_m2_per_s=2,
        cell_length_m=100,
    ).discretize(M2_S)
    assert model.mass_kg("dye")[model.steps // 50 + 6 :] == pytest.approx(100, rel=1e-9)
    x_m = np.arange(50, 10_000, 100)
    dye = model.simulate([M2_S / 2, M2_S], [("dye", x_m)])
    # The water landward of the dye keeps its volume, as the depth goes from 11 m to 9 m and back.
    assert dye @ x_m / dye.sum(axis=1) == pytest.approx([5000 * 11 / 9, 5000], rel=0.01)


def test_a_spill_in_uniform_flow_spreads_and_decays_as_taylors_cloud():
    dye = Substance(releases=[Release(position_m=2000, mass_kg=10)], decay_per_day=2)
    model = channel(substances={"dye": dye}, cell_length_m=50).discretize(4000)
    area = 20 * (model.observe(model.x0, 0, "water_level", 10_000)[0])
    x_m, t = np.arange(0, 10_000, 100), 4000
    cloud = np.exp(-((x_m - 2000 - 20 / area * t) ** 2) / (4 * 30 * t) - 2 * t / 86_400)
    cloud *= 1e4 / area / np.sqrt(4 * np.pi * 30 * t)
    assert model.simulate([t], [("dye", x_m)])[0] == pytest.approx(cloud, abs=0.02 * cloud.max())


def test_water_of_an_unknown_name_is_refused():
    with pytest.raises(ValueError, match=r"enters with sea.*upstream, downstream"):
        channel(substances={"salt": Substance(entering_mg_per_l={"sea": 3.0})})
