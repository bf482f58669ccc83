"""Why a machine has no build: some axis has no part, or the limits conflict."""

from ..machine.build import Build
from ..machine.optimizer import Optimizer
from ..results import AxisChoice, Explanation
from .explained import reviews, selections
from .limits import explain_limits
from .reasons import say, sentences, some


def explain_machine(optimizer: Optimizer, build: Build) -> None:
    unserved = optimizer.options.unserved
    build.explanation = (
        _explain_axes(optimizer, build.axes) if unserved else explain_limits(optimizer)
    )


def _explain_axes(optimizer: Optimizer, results: list[AxisChoice]) -> Explanation:
    """Each axis that nothing passes on gets its reasons. The machine's are those of the first."""
    ranker, options = optimizer.ranker, optimizer.options
    pinned = [at for at in options.unserved if at in options.pinned]
    for at, review in zip(
        pinned, reviews(ranker, [options.pinned[n] for n in pinned]), strict=True
    ):
        results[at] = review
    free = [at for at in options.unserved if at not in options.pinned]
    for at, found in zip(
        free, selections(ranker, [optimizer.machine.axes[n] for n in free], 1), strict=True
    ):
        results[at].explanation = found.explanation
    first, *others = (results[at] for at in options.unserved)
    why = first.explanation or Explanation([], "")
    also = say("other_axes", axes=some([axis.name for axis in others])) if others else None
    message, reason = (
        sentences(say("on_axis", axis=first.name, reason=text), also)
        for text in (why.message, why.reason)
    )
    advice = list(why.advice)
    if any(axis.status == "unknown" for axis in (first, *others)):
        advice.append(say("allow_unverified"))
    return Explanation(why.conflict, message, why.fixes, why.combination, advice, reason=reason)
