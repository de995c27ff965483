import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import hydra
import pytest
import yaml
from omegaconf import OmegaConf

from aliran import InputError
from aliran.catalog import SCENARIOS, shipped_names
from aliran.cli import main
from aliran.resources import CONFIGS
from aliran.scenario import Scenario, load_scenario
from aliran.scenario.loading import load_draft
from aliran.sweep.jobs import expand

SPREAD = ("model", "substances", "bod", "unknown_load", "upstream_sd_mg_per_l")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text + "\n", encoding="utf-8")


def load(text, *overrides):
    write("study/s.yaml", text)
    return load_scenario("study/s.yaml", overrides)


def model_of(name):
    return load_scenario(name).model


@pytest.mark.parametrize("name", shipped_names())
def test_a_shipped_scenario_is_what_hydra_itself_composes(name):
    with hydra.initialize_config_dir(str(CONFIGS), version_base="1.3"):
        keys = OmegaConf.to_container(hydra.compose(f"scenario/{name}"))
        # This is also a call from inside someone's own Hydra application.
        assert load_scenario(name) == Scenario.model_validate(keys)


@pytest.mark.parametrize("name", shipped_names())
def test_a_copy_of_a_shipped_scenario_is_the_same_under_any_name(name):
    for copy in (f"{name}.yaml", "kali_surabaya.yaml", "Río (1) ${x}.yml"):
        shutil.copy(SCENARIOS / f"{name}.yaml", copy)
        assert load_scenario(copy) == load_scenario(name)


def test_a_copy_of_all_the_configs_uses_its_own_groups():
    shutil.copytree(CONFIGS, "configs")
    write("configs/reduction/bt.yaml", "methods: [hankel]")
    assert load_scenario("configs/scenario/cauca.yaml").reduction.methods == ["hankel"]


@pytest.mark.parametrize(
    ("option", "methods"),
    [("bt", ["bt"]), ("spa", ["spa"]), ("lmi", ["lmi"]), ("all", ["bt", "spa", "lmi"]), ("none", [])],
)
def test_a_chosen_reduction_wins_over_the_scenarios_methods_and_keeps_its_orders(option, methods):
    scenario = load("extends: cauca\nreduction: {methods: [hankel], orders: [7]}", f"reduction={option}")
    assert (scenario.reduction.methods, scenario.reduction.orders) == (methods, [7])


def test_a_chosen_model_replaces_the_scenarios_and_keys_are_set_after_it():
    text = "extends: kali_surabaya\nmodel: {altitude_m: 500}"
    assert load(text, "model=oxygen_sag").model == model_of("oxygen_sag")
    assert load(text, "model=kali_surabaya_monthly").model == model_of("kali_surabaya_monthly")
    assert load(text, "~model", "model=oxygen_sag").model == model_of("oxygen_sag")
    assert load(text, "model.cell_length_m=77", "model=oxygen_sag").model.cell_length_m == 77


def test_a_group_with_no_name_gets_its_remedy():
    with pytest.raises(InputError, match="give reduction=NAME"):
        load_scenario("oxygen_sag", ["reduction="])


def test_a_users_own_option_is_found_beside_the_scenario():
    write("study/model/fine.yaml", "cell_length_m: 77")
    write("study/model/oxygen_sag.yaml", "defaults: [oxygen_sag, _self_]\ncell_length_m: 88")
    assert load("extends: cauca", "model=fine") == load_scenario("cauca", ["model.cell_length_m=77"])
    assert load("defaults: [model: oxygen_sag]").model.cell_length_m == 88


@pytest.mark.parametrize(
    ("defaults", "overrides"),
    [
        ("[kali_surabaya, _self_]", ["seed=5"]),
        ("[kali_surabaya]", ["seed=5"]),
        ("[scenario: kali_surabaya]", ["seed=5"]),
        ("[_self_, base]", ["seed=9"]),
        ("[base.yaml, _self_]", ["seed=5"]),
        ("[../other/base]", ["seed=5", "observations.path=other/a.csv"]),
        ("[kali_surabaya, override reduction: spa, _self_]", ["seed=5", "reduction=spa"]),
        ("[base, _self_, override /model: oxygen_sag]", ["seed=5", "model=oxygen_sag"]),
        (
            "[kali_surabaya, model: oxygen_sag, reduction: none]",
            ["seed=5", "model=oxygen_sag", "reduction=none"],
        ),
        ("[kali_surabaya, model/oxygen_sag]", ["seed=5", "model=oxygen_sag"]),
        ("[kali_surabaya, optional twin: absent]", ["seed=5"]),
        ("[kali_surabaya, twin: short]", ["seed=5", "twin.duration_days=2"]),
        ("[kali_surabaya, days@twin]", ["seed=5", "twin.duration_days=3"]),
        ("[kali_surabaya, experiment: dry]", ["seed=5", "title=Dry", "reduction=lmi"]),
    ],
)
def test_a_defaults_list_equals_these_overrides(defaults, overrides):
    write("study/base.yaml", "extends: kali_surabaya\nseed: 9")
    write("other/base.yaml", "defaults: [kali_surabaya]\nobservations: {path: a.csv}")
    write("study/twin/short.yaml", "duration_days: 2")
    write("study/days.yaml", "duration_days: 3")
    write(
        "study/experiment/dry.yaml", "# @package _global_\ndefaults: [override /reduction: lmi]\ntitle: Dry"
    )
    assert load(f"defaults: {defaults}\nseed: 5") == load_scenario("kali_surabaya", overrides)


@pytest.mark.parametrize("name", ["oxygen_sag", "kali_surabaya_monthly"])
def test_an_override_in_a_list_wins_over_any_shipped_scenario(name):
    assert load(f"defaults: [{name}, override reduction: lmi]").reduction.methods == ["lmi"]


def test_an_option_in_a_list_takes_the_place_of_the_earlier_one_as_in_hydra():
    shutil.copytree(CONFIGS, "study")
    write("study/base.yaml", "defaults: [scenario/kali_surabaya, _self_]\nmodel: {cell_length_m: 77}")
    scenario = load("defaults: [base, _self_, override model: kali_surabaya_monthly]")
    with hydra.initialize_config_dir(str(Path("study").resolve()), version_base="1.3"):
        assert scenario == Scenario.model_validate(OmegaConf.to_container(hydra.compose("s")))
    assert scenario.model.cell_length_m == 77


@pytest.mark.parametrize("above", ["", "---\n", "\ufeff# Dry\r\n\r\n"])
def test_a_package_line_is_found_below_what_editors_put_first(above):
    write("study/twin/dry.yaml", f"{above}# @package _global_\ntitle: Dry")
    assert load("defaults: [oxygen_sag, twin: dry]").title == "Dry"


def test_a_neighbour_comes_before_a_shipped_scenario_but_no_file_before_itself():
    write("study/cauca.yaml", "defaults: [cauca, _self_]\ntitle: Mine")
    assert load("defaults: [cauca]") == load_scenario("cauca", ["title=Mine"])


@pytest.mark.parametrize(
    ("defaults", "message"),
    [
        ("[cauca, reduction: bal]", "line 1: defaults: there is no reduction bal. Did you mean all?"),
        ("[s]", "extends itself"),
        ("[cauca, _self_, _self_]", "`_self_` twice"),
        ("[override model: cauca, cauca]", "Put the overrides last"),
        ("[[cauca]]", "an entry is"),
        ("[model: {kind: river}]", "the name of one option"),
        ("[cauca, 'model: ???']", "there is no"),
        ("['${oc.env:HOME}']", "stands only for a number"),
        ("[cauca, model: '${oc.env:HOME}']", "stands only for a number"),
        ("[cauca, override hydra/launcher: joblib]", "there is no hydra/launcher"),
        ("[cauca, code]", "code.yaml, line 1: _target_ is not allowed"),
        ("[cauca, header]", "hydra is not a key"),
        ("[cauca, typo]", "typo.yaml, line 2: sede is not a key"),
        ("[cauca, twin: typo]", "typo.yaml, line 2: twin.duration_days should be greater than 0"),
    ],
)
def test_a_fault_in_a_defaults_list_is_named(defaults, message):
    write("study/code.yaml", "_target_: os.getcwd")
    write("study/header.yaml", "# @package hydra\nsearchpath: [here]")
    write("study/typo.yaml", "title: A\nsede: 1")
    write("study/twin/typo.yaml", "missing_share: 0\nduration_days: -1")
    with pytest.raises(InputError, match=re.escape(message)):
        load(f"defaults: {defaults}")


@pytest.mark.parametrize("text", ["${oc.env:HOME}", "${seed}", "???", "01646500", "no", r"C:\a\${b}\\", "${"])
def test_text_stays_text_through_lists_merges_and_references(text):
    write("study/base.yaml", "extends: oxygen_sag\nobservations: {station: other}")
    write("study/part.yaml", f"observations:\n  station: {text}")
    scenario = load("defaults: [base, part]\nobservations: {date_order: dmy}\nseed: ${reduction.orders.0}")
    assert scenario.observations.station == text


@pytest.mark.parametrize(
    ("reference", "number"),
    [
        ("${twin.duration_days}", 12),
        ("'${ twin.duration_days }'", 12),
        ("${..twin.duration_days}", 12),
        ("${.spacing_m}", 12),
        ("${stations[0].position_km}", 40.3),
        ("${stations.Jagir.position_km}", 1.3),
        ("${validation.folds}", 5),
    ],
)
def test_a_reference_follows_the_last_value_of_its_key(reference, number):
    overrides = ["output.spacing_m=${twin.duration_days}", "twin.duration_days=12"]
    assert load(f"extends: kali_surabaya\noutput:\n  step_s: {reference}", *overrides).output.step_s == number


@pytest.mark.parametrize(
    ("reference", "message"),
    [
        ("${twin.duration}", "${twin.duration}. The scenario has no key twin.duration. Did you mean"),
        ("${....seed}", "leads to no key"),
        ("${seed}", "circle"),
        ("${title}", "holds no number"),
        ("${twin}", "holds no number"),
        ("${oc.env:COUNT}", "should be a whole number"),
        ("${twin.${oc.env:COUNT}}", "should be a whole number"),
    ],
)
def test_a_reference_that_gives_no_number_is_named(reference, message, monkeypatch):
    monkeypatch.setenv("COUNT", "3")
    with pytest.raises(InputError, match=f"line 2: seed .*{re.escape(message)}"):
        load(f"extends: oxygen_sag\nseed: {reference}")


def test_two_references_to_each_other_are_refused():
    with pytest.raises(InputError, match="circle"):
        load("extends: oxygen_sag\nseed: ${twin.refinement}", "twin.refinement=${seed}")


def test_a_reference_leads_to_a_number_in_quotes():
    assert load("extends: oxygen_sag\ntwin: {duration_days: '7'}\nseed: ${twin.duration_days}").seed == 7


@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        ("twin: {refinement: ${seed}}", "${...} needs quotes"),
        ("reduction: bt", "list `reduction: NAME` in defaults"),
        ("model: cauca", "give model=NAME"),
    ],
)
def test_a_slip_in_hydras_notation_gets_its_remedy(line, remedy):
    with pytest.raises(InputError, match=f"line 2: .*{re.escape(remedy)}"):
        load(f"extends: oxygen_sag\n{line}")


def test_a_sweep_chooses_groups_and_moves_references():
    jobs = expand("oxygen_sag", ["twin.refinement=${seed}", "seed=2,3", "reduction=bt,spa"])
    found = [(job.scenario.twin.refinement, *job.scenario.reduction.methods) for job in jobs]
    assert found == [(2, "bt"), (2, "spa"), (3, "bt"), (3, "spa")]
    jobs = expand("kali_surabaya", ["model.cell_length_m=77", "model=glob(kali*)"])
    assert [job.values["model"] for job in jobs] == [name for name in shipped_names() if "kali" in name]
    assert jobs[1].scenario.model.cell_length_m == 77


def test_what_the_user_stated_is_told_from_what_shipped():
    def stated(*overrides):
        return load_draft("study/s.yaml", overrides).stated()

    write(
        "study/s.yaml", "extends: kali_surabaya\nmodel: {substances: {bod: {unknown_load: {memory_days: 3}}}}"
    )
    memory = (*SPREAD[:-1], "memory_days")
    assert stated() == stated("reduction=bt") == {memory}
    assert stated("model.substances.bod={unknown_load:{upstream_sd_mg_per_l:1}}") == {memory, SPREAD}
    assert stated("model=kali_surabaya") == stated("~" + ".".join(memory)) == set()
    assert stated("stations.2.name=A", "~stations.0") == {memory, ("stations", 1, "name")}


@pytest.mark.parametrize("name", shipped_names())
def test_cfg_job_prints_a_scenario_and_runs_nothing(name, capsys):
    overrides = ["reduction=spa", "seed=${validation.folds}", "title=${oc.env:HOME} Río", "output_dir=out"]
    assert main(["run", name, "--cfg", "job", *overrides]) == 0
    assert not list(Path().iterdir())
    printed = capsys.readouterr().out
    assert (yaml.safe_load(printed)["seed"], yaml.safe_load(printed)["reduction"]["methods"]) == (5, ["spa"])
    assert load(printed) == load_scenario(name, overrides)


def test_threads_compose_at_once():
    def seed(number):
        return load_scenario(
            "oxygen_sag", ["reduction=bt", "seed=${twin.refinement}", f"twin.refinement={number}"]
        ).seed

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(seed, range(2, 14))) == list(range(2, 14))


def test_the_help_lists_each_groups_options(capsys):
    with suppress(SystemExit):
        main(["run", "--help"])
    shown = " ".join(capsys.readouterr().out.split())
    assert "reduction=NAME takes all, bt, lmi, none, spa." in shown
    assert f"model=NAME takes {', '.join(shipped_names())}." in shown
