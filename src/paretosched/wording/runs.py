"""What is known of a run, and of each of its candidates."""

from __future__ import annotations

from paretosched import terms
from paretosched.instance import Instance
from paretosched.store.run import Candidate, Run
from paretosched.text import count_of, guarantee, listed
from paretosched.wording.labels import change_phrase

FIRST_DATE_ALONE = (
    "This was made by an earlier release, which judged calls of over 24 hours by their first date alone. "
    "Their later dates were never checked or counted. A new search takes them in."
)


def outdated(instance: Instance) -> list[str]:
    """What every report must say of a run, or a version, that today's rules would judge otherwise."""
    return [FIRST_DATE_ALONE] * instance.ignores_later_dates


def run_state(run: Run) -> str:
    """Whether the frontier is complete, in a sentence or two."""
    return " ".join([_completeness(run), *outdated(run.instance)])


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
    if run.within_percent:
        return (
            f"{count}, {proven:,} proven unbeatable. It is proven that "
            f"{guarantee(run.within_percent, len(run.frontier), within)}. The run is incomplete: finer "
            f"trade-offs may exist. Unless it is still going, {terms.same_again()} resumes it, "
            f"without any {terms.option('within')}."
        )
    return (
        f"{count}, {proven:,} proven unbeatable. The run is incomplete: other trade-offs{within} may exist. "
        f"Unless it is still going, {terms.same_again()} resumes it."
    )


def standing(run: Run, candidate: Candidate) -> str:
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
