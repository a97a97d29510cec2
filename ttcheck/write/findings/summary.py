"""The closing lines: the verdict, what was found, and the cost."""

from collections import Counter

from rich.text import Text

from ttcheck.outcome import Outcome
from ttcheck.wording.requests import share_met
from ttcheck.words import count, listed
from ttcheck.write.findings.answer import Answer
from ttcheck.write.findings.layout import styled, wrap_hanging

_COLOURS = {"clean": "green", "feasible": "green", "unknown": "yellow"}
_ENGINES = {"gurobi": "Gurobi", "cpsat": "CP-SAT"}
_HIDDEN = {"ignored": "ignored", "waived": "waived", "baselined": "in the baseline"}
_FEASIBLE = {
    "explain": "a timetable was found that keeps every hard rule",
    "repair": "the mended term has a timetable",
}


def summary_lines(answer: Answer, width: int | None) -> list[Text]:
    verdict = answer.outcome.verdict
    lead = styled(f"{verdict}: ", f"bold {_COLOURS.get(verdict, 'red')}")
    lines = wrap_hanging(lead, styled(verdict_sentence(answer)), width, indent=2)
    for sentence in filter(
        None, [_not_shown(answer), _requests(answer.outcome), _cost(answer.outcome)]
    ):
        lines += wrap_hanging(Text("  "), styled(sentence), width)
    return lines + _cost_table(answer.outcome)


def verdict_sentence(answer: Answer) -> str:
    found = Counter(finding.severity for finding in answer.shown)
    counts = [count(found[kind], kind) for kind in ("error", "warning", "note") if found[kind]]
    if engine := answer.outcome.engine:
        counts.append(f"engine {_ENGINES.get(engine, engine)}")
    return _meaning(answer) + (f" ({', '.join(counts)})" if counts else "")


def _meaning(answer: Answer) -> str:
    outcome = answer.outcome
    match outcome.verdict:
        case "clean":
            return "no errors found; `ttcheck explain` decides whether a timetable exists"
        case "feasible":
            return _FEASIBLE.get(answer.command, "the timetable keeps every hard rule")
        case "infeasible" if answer.command == "where":
            return "no timetable has it at that time"
        case "infeasible":
            return "no timetable exists"
        case "invalid" if outcome.costs is not None:
            return "the timetable is not valid as it stands"
        case "invalid":
            return "the files have errors, to be mended first"
        case "unknown" if answer.command == "repair":
            return "the search ended with no repair; try a longer --time-limit"
        case "unknown":
            return "the search ended with no timetable and no conflict; try a longer --time-limit"


def _not_shown(answer: Answer) -> str:
    if not answer.hidden:
        return ""
    parts = listed(f"{number:,} {_HIDDEN[how]}" for how, number in answer.hidden.items())
    errors_hidden = answer.outcome.verdict in ("invalid", "infeasible") and not any(
        finding.severity == "error" for finding in answer.shown
    )
    return f"not shown: {parts}" + ("; hiding an error does not mend it" if errors_hidden else "")


def _requests(outcome: Outcome) -> str:
    counts = outcome.details.get("requests")
    if outcome.verdict != "feasible" or not isinstance(counts, dict):
        return ""
    return share_met(counts) if counts["met"] < counts["asked"] else ""


def _cost(outcome: Outcome) -> str:
    if outcome.cost is None:
        return ""
    bound = outcome.details.get("bound")
    if outcome.details.get("status") == "optimal":
        return f"cost {outcome.cost:,}, proved optimal"
    if isinstance(bound, int) and bound > 0:
        return f"cost {outcome.cost:,}, bound {bound:,}, gap {gap(outcome.cost, bound)}"
    return f"cost {outcome.cost:,}"


def gap(cost: int, bound: int) -> str:
    """Rounded up, so that 0.0% means a closed gap."""
    return f"{-(-1000 * (cost - bound) // max(cost, 1)) / 10}%"


def _cost_table(outcome: Outcome) -> list[Text]:
    costs = {name: f"{cost:,}" for name, cost in (outcome.costs or {}).items() if cost}
    widest = max((len(name) + len(cost) for name, cost in costs.items()), default=0)
    return [Text(f"    {name}  {cost:>{widest - len(name)}}") for name, cost in costs.items()]
