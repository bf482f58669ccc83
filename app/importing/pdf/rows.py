"""Which size each phrase of a table's body belongs to, where sizes or cells span several lines."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ..notation import UNKNOWN, is_size
from ..tables import Cell
from .columns import Stack
from .phrases import Phrase, in_lines
from .rules import Rules

NEAR = 0.3  # of the type's height: as good as level

Ends = list[tuple[float, float]]  # for each size, its first line and its last


class Group(NamedTuple):
    """A size, and how far up and down its lines reach."""

    label: Cell
    top: float
    bottom: float
    unsure: tuple[float, ...] = ()  # lines that may be its own or its neighbour's


def find_groups(sizes: Stack, others: list[Stack], level: Rules) -> list[Group]:
    """By the ruled lines around each size if it has them, and else by how the sizes are aligned."""
    labels = sorted(sizes.phrases, key=lambda phrase: phrase.y)
    figures = [p for stack in others if stack.holds_figures for p in stack.phrases]
    lines = [line[0].y for line in in_lines(figures)]
    if not lines:
        return []
    size = labels[0].size
    top, bottom = min(lines[0], labels[0].y) - 3 * size, max(lines[-1], labels[-1].y) + 3 * size
    edges = [top, *(rule.at for rule in level.between(top, bottom, sizes.x)), bottom]
    groups: list[Group] = []
    for low, high in pairwise(edges):
        within = [label for label in labels if low < label.y <= high]
        own = [y for y in lines if low < y <= high]
        is_ruled = (low > top or high < bottom) and len(edges) > 3
        if is_ruled and (name := _one_name(within, own)):
            groups.append(Group(name, low, high))
        elif within := [label for label in within if is_size(label.text)]:
            groups += _by_alignment(within, own)
    return groups


def _one_name(labels: list[Phrase], lines: list[float]) -> Cell | None:
    """The size in a ruled cell. It may run on to a second line, if that has no figures."""
    if len(labels) == 1:
        return labels[0].cell if is_size(labels[0].text) else None
    level = [label for label in labels if any(abs(label.y - y) < NEAR * label.size for y in lines)]
    text = " ".join(label.text for label in labels)
    if len(labels) == 2 and len(level) < 2 and len(lines) == 1 and is_size(text):
        return labels[0].cell._replace(text=text)
    return None


def _by_alignment(labels: list[Phrase], lines: list[float]) -> Iterator[Group]:
    """A size stands in the middle of its lines, or on the first. In doubt it has only its own."""
    near = NEAR * labels[0].size
    ys = [label.y for label in labels]
    lines = sorted(lines + [y for y in ys if all(abs(y - line) > 3 * near for line in lines)])
    centred, topped = _centred(ys, lines, 1.5 * near), _topped(ys, lines, near)
    if centred and topped and centred != topped:
        # Sizes of one and three lines by turns look like sizes of two, but do not go on for long.
        heights = [bottom - top for top, bottom in topped]
        is_regular = len(heights) > 4 and max(heights) - min(heights) < 2 * near
        centred, topped = [], topped if is_regular else []
    if ends := centred or topped:
        for label, (top, bottom) in zip(labels, ends, strict=True):
            yield Group(label.cell, min(top, label.y) - near, max(bottom, label.y) + near)
        return
    loose = [line for line in lines if all(abs(line - y) > 1.5 * near for y in ys)]
    for at, label in enumerate(labels):
        low, high = [-math.inf, *ys][at], [*ys, math.inf][at + 1]
        unsure = tuple(line for line in loose if low < line < high)
        yield Group(label.cell, label.y - 1.5 * near, label.y + 1.5 * near, unsure)


def _centred(labels: list[float], lines: list[float], near: float) -> Ends:
    ends, start = [], 0
    for y in labels:
        if start == len(lines):
            return []
        last = min(range(start, len(lines)), key=lambda at: abs(lines[start] + lines[at] - 2 * y))
        if abs((lines[start] + lines[last]) / 2 - y) > near:
            return []
        ends.append((lines[start], lines[last]))
        start = last + 1
    return ends if start == len(lines) else []


def _topped(labels: list[float], lines: list[float], near: float) -> Ends:
    starts = [bisect_left(lines, y - near) for y in labels]
    if starts[0] or len(set(starts)) < len(starts) or starts[-1] == len(lines):
        return []
    owns = [lines[first:after] for first, after in pairwise([*starts, len(lines)])]
    is_level = all(own[0] < y + near for own, y in zip(owns, labels, strict=True))
    # A size that stands half a line out of step is in the middle of two.
    steps = [b - a for own in owns for a, b in pairwise(own)] or [1]
    return [(own[0], own[-1]) for own in owns] if is_level and min(steps) > 0.6 * max(steps) else []


def find_rows(
    groups: list[Group], sizes: Stack, others: list[Stack], level: Rules
) -> Iterator[tuple[float, list[Cell]]]:
    """Each row's height on the page and its cells, the size first."""
    top, bottom = groups[0].top - 2, groups[-1].bottom + 2
    for group in groups:
        own = [[p for p in s.phrases if group.top < p.y <= group.bottom] for s in others]
        counted = [ps for ps, stack in zip(own, others, strict=True) if stack.holds_figures]
        fullest = max(counted, key=len, default=[])
        ys = sorted(phrase.y for phrase in fullest) or [(group.top + group.bottom) / 2]
        unused = {phrase for phrases in counted for phrase in phrases}
        for y in ys:
            cells = [group.label]
            for stack, phrases in zip(others, own, strict=True):
                ends = level.around(y, stack.x, top, bottom)
                is_merged = bool(level.between(ends[0] + 2, ends[1] - 2, sizes.x))
                phrase = _at(y, stack, phrases, ends, is_merged and _is_ruled(stack, level))
                cell = phrase.cell if phrase else Cell()
                others_there = (
                    p for p in stack.phrases for line in group.unsure if abs(p.y - line) < 1
                )
                is_unsure = phrase and stack.holds_figures and any(others_there)
                cells.append(cell._replace(text=f"{cell.text} {UNKNOWN}") if is_unsure else cell)
                unused.discard(phrase)
            yield y, cells
        # A figure between the lines is the size's all the same, and may be the safer one.
        for line in in_lines(unused):
            found = (next((p.cell for p in line if p in ps), Cell()) for ps in own)
            yield line[0].y, [group.label, *found]


def _is_ruled(stack: Stack, level: Rules) -> bool:
    """Whether a line parts each of its phrases from the next, so that one may span sizes."""
    ys = sorted(phrase.y for phrase in stack.phrases)
    return all(level.between(a, b, stack.x) for a, b in pairwise(ys))


def _at(
    y: float, stack: Stack, own: list[Phrase], ends: tuple[float, float], spans_sizes: bool
) -> Phrase | None:
    """The phrase on that line, or the only one in a merged cell that the line runs through."""
    inside = [p for p in (stack.phrases if spans_sizes else own) if ends[0] < p.y <= ends[1]]
    if len(inside) == 1:
        return inside[0]
    return next((phrase for phrase in inside if abs(phrase.y - y) < 0.45 * phrase.size), None)
