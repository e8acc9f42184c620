"""What is known of a run, and of each of its candidates."""

from __future__ import annotations

from collections.abc import Callable

from paretosched import terms
from paretosched.instance import Instance
from paretosched.store.run import Candidate, Run, inside
from paretosched.store.trend import Trend, trend_of
from paretosched.text import count_of, guarantee, is_worth_quoting, listed, say_seconds
from paretosched.wording.labels import brief_label, change_phrase

FIRST_DATE_ALONE = (
    "This was made by an earlier release, which judged calls of over 24 hours by their first date alone. "
    "Their later dates were never checked or counted. A new search takes them in."
)


def outdated(instance: Instance) -> list[str]:
    """The warning, if any, that an earlier release judged this instance by rules that have since changed."""
    return [FIRST_DATE_ALONE] * instance.ignores_later_dates


def run_state(run: Run) -> str:
    """Whether the frontier is complete and, if not, how the search stands."""
    said = [_completeness(run), focus_state(run, "{}<={}".format), trend_sentence(run)]
    return " ".join([*filter(None, said), *outdated(run.instance)])


def quotable_percent(run: Run) -> int | None:
    """The run's guarantee, if it is worth a reader's attention."""
    return run.within_percent if is_worth_quoting(run.within_percent, _asked_percent(run)) else None


def _asked_percent(run: Run) -> object:
    return (run.details.get("options") or {}).get("within_percent")


def focus_state(run: Run, say_limit: Callable[[str, int], str] | None = None) -> str:
    """What is known within the run's focus, if it has one. It always names the limits that it holds for."""
    focus, instance = run.focus, run.instance
    if not focus or run.complete:
        return ""
    limits = listed(
        say_limit(each.name, limit) if say_limit else f"{brief_label(instance, each)}: at most {limit}"
        for each in instance.metrics
        if (limit := focus.limits.get(each.name)) is not None
    )
    count, percent = len(inside(focus.limits, instance, run.frontier)), focus.within_percent
    said = f"The latest search kept to narrower limits ({limits})."
    there = f"{count_of(count, 'candidate')} {'is' if count == 1 else 'are'} within them"
    if percent == 0 and not count:
        return f"{said} It is proven that no schedule is within them."
    if percent == 0:
        proof = "no best trade-off within them is missing"
    elif percent and is_worth_quoting(percent, _asked_percent(run)):
        proof = guarantee(percent, count, " within them")
    else:
        return f"{said} So far, {there if count else 'no candidate is within them'}."
    return f"{said} {there}, and it is proven that {proof}. That says nothing of schedules outside them."


def unfinished_trend(run: Run) -> Trend | None:
    """The run's trend, unless its latest search has nothing left to find."""
    is_over = run.complete or (run.focus and run.focus.within_percent == 0)
    return None if is_over else trend_of(run.instance, run.candidates, run.details)


def trend_sentence(run: Run) -> str:
    """Whether the candidates were still improving when the run was last saved, if that is in question."""
    if not (trend := unfinished_trend(run)):
        return ""
    searched = f"{say_seconds(trend.seconds)} of searching{' within those limits' * bool(run.focus)}"
    lately = f"in the last {say_seconds(trend.recent_seconds)} of {searched}"
    if trend.verdict == "early":
        return f"After {searched}, it is too early to tell how far the candidates will improve."
    if trend.verdict == "quiet":
        quiet = f"the last {say_seconds(trend.quiet_seconds)} of " * (trend.quiet_seconds < trend.seconds)
        return f"No new candidate came in {quiet}{searched}, though a longer search may yet find one."
    sums = f"the lowest sum of a candidate's {terms.word('metrics')}"
    if trend.verdict == "varying":
        new = count_of(len(trend.candidates) - len(trend.earlier), "new candidate")
        return (
            f"The search was filling in trade-offs: {new} came {lately}, but no {terms.word('metric')}'s "
            f"best value fell, nor did {sums}."
        )
    subjects = [f"the best on “{brief_label(run.instance, each)}”" for each in run.instance.metrics]
    falls = [
        f"{subject} fell from {before:,} to {now:,}"
        for subject, (before, now) in zip([sums, *subjects], [trend.sums, *trend.bests], strict=True)
        if now < before
    ]
    return f"The candidates were still improving: {lately}, {listed(falls[:2])}."


def _completeness(run: Run) -> str:
    limits = listed(f"{name}<={limit}" for name, limit in run.limits.items())
    within = f" within these limits ({limits})" if limits else ""
    count = count_of(len(run.frontier), "candidate")
    if not run.frontier:
        if not run.complete:
            return f"No candidates{within} so far."
        return "No candidates: it is proven that there is " + (
            f"none{within}." if limits else "no valid schedule."
        )
    proven = sum(each.proven for each in run.frontier)
    if run.order:
        order = ", ".join(run.order)
        found = "the best schedule" if proven == len(run.frontier) else "the best schedule found so far"
        return (
            f"This run holds {found}{within} for the priorities {order}. It is not the whole frontier, which "
            f"`{terms.job('solve')}` finds."
        )
    if run.complete:
        return f"{count}, complete: it is proven that no best trade-off{within} is missing. Lower is better."
    if percent := quotable_percent(run):
        return (
            f"{count}, {proven:,} proven unbeatable. It is proven that "
            f"{guarantee(percent, len(run.frontier), within)}. The run is incomplete: finer "
            f"trade-offs may exist. Unless it is still going, {terms.same_again()} resumes it, "
            f"without any {terms.option('within')}."
        )
    return (
        f"{count}, {proven:,} proven unbeatable. The run is incomplete: other trade-offs{within} may exist. "
        f"Unless it is still going, {terms.same_again()} resumes it."
    )


def proof_status(run: Run, candidate: Candidate) -> str:
    """Whether the candidate is proven, or has been replaced."""
    if candidate.replaced_by is not None:
        return cautions(run, candidate)[0]
    if not candidate.proven:
        return "It is valid, but not proven: a longer search might find a better schedule."
    return "Proven: no valid schedule is better on one metric without being worse on another."


def cautions(run: Run, candidate: Candidate) -> list[str]:
    """What someone about to publish `candidate` should know."""
    return [*_cautions_of_its_own(run, candidate), *outdated(run.instance)]


def _cautions_of_its_own(run: Run, candidate: Candidate) -> list[str]:
    if candidate.replaced_by is not None:
        better = run.successor(candidate)
        changes = [new - old for old, new in zip(candidate.values, better.values, strict=True)]
        differences = listed(
            change_phrase(run.instance, metric, change)
            for metric, change in zip(run.instance.metrics, changes, strict=True)
            if change
        )
        # `best` and `revise` also replace by priority, and then something may be worse.
        has = "has" if max(changes) > 0 else "is worse on nothing and has"
        replaced = f"Candidate {candidate.number} was replaced by candidate {better.number}"
        return [f"{replaced}, which {has} {differences}. Use candidate {better.number} instead."]
    if run.polish_wanted and not candidate.polished:
        return [
            f"Candidate {candidate.number} is still to be polished, so its calls may yet change. Let the run "
            f"finish, or resume it with {terms.same_again()}, before you publish."
        ]
    return []
