"""The columns that the phrases of a table's body stand in."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ..notation import TICKS, is_figure, is_none
from .phrases import Phrase, in_lines
from .rules import Rules


@dataclass(eq=False)
class Stack:
    """Phrases one under another."""

    left: float
    right: float
    phrases: list[Phrase] = field(default_factory=list)

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    def overlaps(self, phrase: Phrase) -> bool:
        return self.left < phrase.right and phrase.left < self.right

    @cached_property
    def holds_figures(self) -> bool:
        texts = [phrase.text for phrase in self.phrases if not is_none(phrase.text)]
        return 2 * sum(is_figure(text) or text in TICKS for text in texts) > len(texts)


def find_stacks(body: list[Phrase], upright: Rules) -> list[Stack]:
    """From left to right. A phrase that lies across two columns is parted, or else left out."""
    lines = in_lines(body)
    gaps = sorted({(a.right, b.left) for line in lines for a, b in pairwise(line)})
    narrow = [gap for gap in gaps if gap[1] - gap[0] < 12 * body[0].size]
    wide = {p for p in body if any(p.left < start and end < p.right for start, end in narrow)}
    stacks = _stacked(phrase for phrase in body if phrase not in wide)
    for part in [part for phrase in body if phrase in wide for part in _parted(phrase, stacks)]:
        next(stack for stack in stacks if stack.overlaps(part)).phrases.append(part)
    return _rejoined(stacks, upright)


def _stacked(phrases: Iterable[Phrase]) -> list[Stack]:
    stacks: list[Stack] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.left):
        if not stacks or phrase.left >= stacks[-1].right:
            stacks.append(Stack(phrase.left, phrase.right))
        stacks[-1].right = max(stacks[-1].right, phrase.right)
        stacks[-1].phrases.append(phrase)
    return stacks


def _parted(phrase: Phrase, stacks: list[Stack]) -> Iterator[Phrase]:
    """Cells that stand so close that they were taken for one."""
    if sum(stack.overlaps(phrase) for stack in stacks) == 1:
        yield phrase
        return
    parts: dict[Stack, list[Phrase]] = {}
    for word in phrase.words():
        under = [stack for stack in stacks if stack.overlaps(word)]
        if len(under) != 1:
            return
        parts.setdefault(under[0], []).append(word)
    cells = [Phrase.of([c for word in words for c in word.letters]) for words in parts.values()]
    if all(is_figure(cell.text) for cell in cells[1:]):
        yield from (cell for cell in cells if sum(s.overlaps(cell) for s in stacks) == 1)


def _rejoined(stacks: list[Stack], upright: Rules) -> list[Stack]:
    """A dash in the middle of a column of right-aligned figures is no column of its own."""
    joined = stacks[:1]
    for stack in stacks[1:]:
        last, first = joined[-1], stack.phrases[0]
        is_dashes = any(all(is_none(p.text) for p in s.phrases) for s in (last, stack))
        close = stack.left - last.right < (1.5 if is_dashes else 0.3) * first.size
        apart = upright.between(last.x, stack.x, first.y) or not close
        if apart or any(abs(a.y - b.y) < a.size / 2 for a in last.phrases for b in stack.phrases):
            joined.append(stack)
        else:
            joined[-1] = Stack(last.left, stack.right, last.phrases + stack.phrases)
    return joined
