"""The words for each measure. Labels, sentences and bounds are all made from this one table."""

from __future__ import annotations

from typing import NamedTuple

from paretosched.instance import EOC, Measure, Metric
from paretosched.text import capital


class MeasureWords(NamedTuple):
    """How to speak of one measure. In a noun, `{s}` or `{es}` marks the plural ending."""

    noun: str
    definition: str
    """For reading a metric back. `{where}`, `{counting}` and `{beyond}` say how its row narrows it, `{pool}`
    names the moonlighters, and `{fed_by}` the rules and requests that name it."""
    long_noun: str = ""
    """In a full label, if it differs; `long_ending` then follows the shifts and days."""
    long_ending: str = ""
    title: str = ""
    """A full label that never varies."""
    verb: str = "have"
    """What people do with these things, after "they"."""
    has_who: bool = True
    """Whether the metric's `who` and `combine` apply."""
    has_shifts_and_days: bool = True
    is_vague: bool = False
    """Whether the noun says too little without its shifts and days, even in a short label."""
    counts_requests: bool = False
    """If so, each counts by its weight, and one person's value is private."""


MEASURE_WORDS: dict[Measure, MeasureWords] = {
    "vacations_denied": MeasureWords(
        "vacation{s} denied", "Vacation requests denied, each by its weight{counting}", counts_requests=True
    ),
    "calls": MeasureWords("call{s}", "Calls{where}{beyond}", verb="work", is_vague=True),
    "points": MeasureWords("point{s}", "Points{beyond}{counting}", verb="work", is_vague=True),
    "hours": MeasureWords("hour{s}", "Hours on call{beyond}{counting}", verb="work", is_vague=True),
    "weekends": MeasureWords("weekend{s}", "Weekends worked{beyond}{counting}", verb="work"),
    "days": MeasureWords("day{s} on call", "Dates that calls cover{beyond}{counting}", is_vague=True),
    "duty hours": MeasureWords(
        "duty hour{s}", "Hours of calls and duties{beyond}{counting}", verb="work", is_vague=True
    ),
    "breaches": MeasureWords("breach{es}", "{fed_by}, each by its weight", has_shifts_and_days=False),
    "hospital_swaps": MeasureWords(
        "hospital swap{s}", "Calls moved from one shift's quota to another's", has_shifts_and_days=False
    ),
    "location_mismatches": MeasureWords(
        "off-site call{s}",
        "Calls{where} away from that day's daytime hospital",
        long_noun="call{s}",
        long_ending=" away from the daytime hospital",
    ),
    "eocs": MeasureWords("moonlighter{s}", "Places filled by {pool}{where}", has_who=False, is_vague=True),
    "changes": MeasureWords(
        "changed call{s}",
        "Calls that the published schedule does not have",
        title="Calls that differ from the published schedule",
        has_who=False,
        has_shifts_and_days=False,
    ),
    "quota_shortfall": MeasureWords(
        "call{s} short of quota", "Calls by which quotas are missed", has_shifts_and_days=False
    ),
}
_WISHES = MEASURE_WORDS["breaches"]._replace(noun="wish{es} denied", counts_requests=True)


def words_for(metric: Metric) -> MeasureWords:
    """The words for the metric's measure."""
    is_wishes = (metric.measure, metric.name) == ("breaches", "wishes_denied")
    return _WISHES if is_wishes else MEASURE_WORDS[metric.measure]


def own_title(metric: Metric) -> str:
    """The user's words for a metric: its label or, as breaches may be of anything, its name; or blank."""
    goes_by_name = metric.measure == "breaches" and words_for(metric) is not _WISHES
    return metric.label or capital(metric.name.replace("_", " ")) * goes_by_name


def is_personal(metric: Metric) -> bool:
    """Whether the metric combines the values of residents."""
    return words_for(metric).has_who and metric.who != {EOC}


def selector_wording(selector: str) -> str:
    """A selector as the user wrote it; blank if it stands for all."""
    return "" if selector.strip().casefold() in ("", "all") else selector
