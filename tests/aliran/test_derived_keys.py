"""A group of scenario keys that is derived from a dataclass."""

import pickle
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import pytest
from pydantic import ValidationError

from aliran.errors import InputError
from aliran.scenario import Scenario
from aliran.settings import LEFT_OUT, Derived, Key, keys_of
from sim.parameters import POSITIVE, Bounds, Parameter
from tests.aliran.key_reference import collect, definition, unit_in


@dataclass(frozen=True)
class Pond:
    """Still water."""

    area_m2: float
    stay_s: Annotated[float, Parameter("How long water stays.", "s", Bounds(gt=0, le=36_000))] = 7200.0
    depths_m: Annotated[
        Sequence[float], Parameter("Depths.", "m", POSITIVE, plausible=Bounds(gt=0, le=9))
    ] = ()
    cells: int = 3

    def __post_init__(self):
        if self.area_m2 > 100:
            raise ValueError("That is a lake.")


@keys_of(Pond, area_m2=("side_m",), stay_s=Key("stay_h", "h", 3600), cells=LEFT_OUT)
class PondKeys(Derived):
    side_m: float
    """The length of a side."""
    colour: str = "blue"


def test_the_keys_take_the_fields_defaults_and_meanings_in_their_own_units():
    keys = PondKeys(side_m=2)
    assert list(keys.model_dump().items()) == [
        ("colour", "blue"),
        ("side_m", 2),
        ("stay_h", 2),
        ("depths_m", []),
    ]
    meanings = [field.description for field in PondKeys.model_fields.values()]
    assert meanings == [None, "The length of a side.", "How long water stays.", "Depths."]
    assert PondKeys.__doc__ == "Still water."
    assert pickle.loads(pickle.dumps(keys)) == keys


def test_the_keys_build_the_dataclass():
    assert PondKeys(side_m=2, stay_h=10, depths_m=[1]).describe(area_m2=4) == Pond(4, 36_000, [1], 3)
    with pytest.raises(InputError, match=r"^garden\.pond: That is a lake"):
        PondKeys(side_m=20).describe(("garden", "pond"), area_m2=400)


@pytest.mark.parametrize("keys", [{"stay_h": 10.1}, {"stay_h": 0}, {"depths_m": [1, 10]}, {"cells": 4}])
def test_the_keys_keep_to_the_plausible_bounds(keys):
    with pytest.raises(ValidationError):
        PondKeys(side_m=2, **keys)


def test_a_difference_must_name_a_field():
    with pytest.raises(TypeError, match="no field volume_m3"):
        keys_of(Pond, volume_m3=LEFT_OUT)


def test_a_field_without_a_definition_must_be_left_out():
    with pytest.raises(TypeError, match=r"Pond\.cells has no Parameter"):
        keys_of(Pond, area_m2=LEFT_OUT)(Derived)


def test_whole_numbers_and_lists_change_their_unit_too():
    @dataclass
    class Survey:
        every_s: Annotated[float, Parameter("The interval.", "s")] = 7200
        places_m: Annotated[Sequence[float], Parameter("Where.", "m")] = (500, 2000.0)

    @keys_of(Survey, every_s=Key("every_h", "h", 3600), places_m=Key("places_km", "km", 1000))
    class SurveyKeys(Derived): ...

    assert SurveyKeys().model_dump() == {"every_h": 2, "places_km": [0.5, 2]}
    assert SurveyKeys().model_copy(update={"every_h": 3}).describe() == Survey(10_800, [500, 2000])


DERIVED = [group for group in collect(Scenario, "", {}) if issubclass(group, Derived)]


@pytest.mark.parametrize("group", DERIVED)
def test_a_key_ends_in_the_unit_that_its_definition_states(group):
    stated = {name: definition(name, field).unit for name, field in group.model_fields.items()}
    assert {name for name, unit in stated.items() if unit != unit_in(name)} <= {
        "manning_n",
        "slope",
        "side_slope",
    }


@pytest.mark.parametrize("group", DERIVED)
def test_a_default_that_is_a_value_says_where_it_comes_from(group):
    valued = {
        name: f for name, f in group.model_fields.items() if type(f.default) in (int, float) and f.default
    }
    assert [name for name, field in valued.items() if not definition(name, field).source] == []
