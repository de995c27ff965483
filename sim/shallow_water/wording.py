"""The English of an estuary's facts and warnings."""

from sim.messages import Wording

say = Wording(
    "shallow_water",
    {
        "grid": (
            "Levels are computed at {points} points, {cell_m:,.0f} m apart, in steps of {step_s:g} s. A wave "
            "crosses up to {courant:.2g} cells a step; the implicit scheme (theta {theta:g}) is stable at "
            "any step."
        ),
        "sign": "Velocity and discharge are positive towards the sea.",
        "long_steps": (
            "Steps of {step_s:g} s distort a tide of {period_h:.3g} h. Use a time_step_s of at most {most_s}."
        ),
        "long_cells": (
            "Cells of {cell_m:,.0f} m distort a tide of {period_h:.3g} h where the water is shallowest. "
            "Use a cell_length_m of at most {most_m}."
        ),
        "large_tide": (
            "The tide reaches {amplitude_m:g} m, and the channel is only {depth_m:.3g} m deep where it is "
            "shallowest. The linear model does not hold there: check the depths."
        ),
        "coarse_sea": (
            "The sea is given every {interval_h:.3g} h, which is too coarse for a tide: straight lines "
            "between the values miss it. Give a value at least every 2 h, or the constituents as "
            "model.sea.tide."
        ),
        "no_steady_state": (
            "These boundaries settle no steady state, so the water starts at rest at level 0. "
            "Give a level at one end and a discharge at the other, or two levels and some friction."
        ),
    },
)
