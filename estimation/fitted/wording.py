"""The English of what a fit has to say."""

from sim.messages import Wording

_WIDE = "Its spreads are guesses, so its band is wide."
_DOUBTS = {
    "failed": "The fit of {variable:name} failed ({cause}). " + _WIDE + " Check its readings for slips.",
    "unread": "There is no reading of {variable:name}: its estimate is the model's. " + _WIDE,
    "only_bounds": "Every reading of {variable:name} is zero or beyond a limit, so nothing can be fitted. "
    + _WIDE,
    "constant": "Every reading of {variable:name} has one value, so nothing can be fitted. "
    + _WIDE
    + " Check that the column holds measurements.",
    "few": "There {count:is|are} only {count} plain {count:reading|readings} of {variable:name}, and a fit "
    "needs {needed}. " + _WIDE,
    "one_survey": "Each station has one reading of {variable:name}. One survey cannot tell a station's "
    "usual level from that day's departure or the reading's error, so the band is wide, and holds for that "
    "time alone.",
    "one_station": "Only one station has readings of {variable:name}. How the river differs away from it is "
    "a guess, so the band is wide there.",
}
_LEARNED = {
    "sentences": "{items:sentences}",
    "sentence": "{finding}.",
    "in_logs": "From {count:,} readings, {variable:name} varies by factors, so it is estimated in "
    "logarithms.",
    "plain": "From {count:,} readings, {variable:name} varies by amounts rather than by factors.",
    "share": "{share:percent}",
    "amount": "{sd:number2}{unit}",
    "reading_error": "One reading is off by about {amount}.",
    "passing": "Passing departures of about {amount} last for {lasts}",
    "swell": "Smooth rises and falls of about {amount} last for {lasts}",
    "drift": "A drift of about {amount} lasts for {lasts}",
    "season": "The season moves it by about {amount}",
    "daily_1": "The daily cycle moves it by about {amount}",
    "tide_1": "The tide moves it by about {amount}",
    "passing_upstream": "The water that enters the model varies by about {amount}, for {lasts} at a time",
    "passing_loads": "Loads that the flow carries downstream add about {amount}, for {lasts} at a time",
    "covariate": "{first:The usual level|It} is about {amount} {rises:higher|lower} where {name} is "
    "{step:number2} more.",
    "both_ways": "{finding}: {share:percent} of that goes down with the water, and the rest is regional",
    "reaches": "{finding}, over about {km:number2} km",
    "whole_river": "{finding}, along the whole river",
    "profile_holds": "The readings leave the size of the model's profile along the river much as it is.",
    "profile_corrected": "The readings change the model's profile along the river: check its flow, rates "
    "and loads.",
    **{unit: "{count:number2} " + unit for unit in ("years", "months", "days", "hours", "minutes")},
}
_OTHERS = {
    "constant_covariate": "The covariate {name} is the same at every station that has it, and was not used.",
    "copied_covariate": "The covariate {name} follows from those listed before it, and was not used.",
    "lacks_covariate": "{stations:list} {stations:has|have} no {name}, which is taken from the stations "
    "nearby. Give it if you know it.",
    "from_the_whole_record": "A filter's estimate uses the readings up to its own time. From the whole "
    "record it takes only the fitted values: the spreads, memories and reaches, the scale with its median, "
    "and the shape of the errors.",
    "whole_order": "{name} keeps all the states that fade: there are at most {states} for a variable.",
    "fitted_system": "From the noise of the parts that fade, each scaled by the root of its rate, to the "
    "stations and the river. The errors are the worst variable's; the values and responses are those of "
    "{variable:name}.",
}

say = Wording("fitted", _DOUBTS | _LEARNED | _OTHERS)
