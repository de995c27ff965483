"""The English of what is found in a model's keys and inputs."""

from sim.messages import Wording

say = Wording(
    "physics",
    {
        "reach": "the reach from km {start_km:g} to {end_km:g}",
        "named_reach": "reach {name} (km {start_km:g} to {end_km:g})",
        "from_file": "{key}: {note}",
        "below_limit": "{key}: {count} of its values are below a limit, and taken as half of it.",
        "gap": (
            "{key} has no value from {first} to {last}. "
            "A straight line is drawn across the gap: fill it in if you know better."
        ),
        "periods": "{key} is known from {first} to {last}, but the run is from {start} to {end}.",
        "held": "{periods} Beyond its ends, the nearest value is held.",
    },
)
