"""Draws made-up catalog pages, in the layouts that makers use.

A table is rows of cells. In a cell, `\\n` starts a line, `^{…}` is raised and `_{…}` lowered.
A cell of `<` is merged with the one to its left, and one of `^` with the one above.
"""

import io
import re
from dataclasses import dataclass

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT = 842, 842


@dataclass
class Style:
    lines: str = "grid"  # or level, upright, header or none
    align: str = "centre"  # or right or left, of the body
    merged: str = "middle"  # or top: where the text of a tall cell stands
    font: str = "Helvetica"
    size: float = 7
    padding: float = 5
    leading: float = 1.6
    filled: bool = False  # lines are thin rectangles


def cells_of(text):
    """Rows of cells from lines parted by |, with a backslash where a cell starts a line."""
    lines = [line for line in text.splitlines() if line.strip()]
    return [[cell.strip().replace("\\", "\n") for cell in line.split("|")] for line in lines]


class Catalog:
    def __init__(self, **options):
        self._file = io.BytesIO()
        self.canvas = Canvas(self._file, (WIDTH, HEIGHT), **options)
        self.y = 60

    def text(self, text, size=7, x=40):
        self._write(text, x, self.y + size, Style(size=size))
        self.y += 1.7 * size
        return self

    def title(self, text):
        return self.text(text, 18).space(15)

    def space(self, height=40):
        self.y += height
        return self

    def page(self):
        self.canvas.showPage()
        self.y = 60
        return self

    def table(self, header, body, style=None, x=40):
        style = style or Style()
        header, body = (
            cells_of(part) if isinstance(part, str) else part for part in (header, body)
        )
        rows = header + body
        spans = list(_spans(rows))
        widths, heights = [2 * style.size] * len(rows[0]), [style.leading * style.size] * len(rows)
        for text, top, left, bottom, right in sorted(
            spans, key=lambda s: s[4] - s[2] + s[3] - s[1]
        ):
            lines = text.split("\n")
            _widen(
                widths, left, right, max(_width(line, style) for line in lines) + 2 * style.padding
            )
            _widen(heights, top, bottom, (1.15 * (len(lines) - 1) + style.leading) * style.size)
        xs = [x + sum(widths[:at]) for at in range(len(widths) + 1)]
        ys = [self.y + sum(heights[:at]) for at in range(len(heights) + 1)]
        for text, top, left, bottom, right in spans:
            box = xs[left], ys[top], xs[right], ys[bottom]
            is_heading = top < len(header)
            self._cell(text, box, style, is_heading, right - left > 1)
            if style.lines in ("grid", "level") or (is_heading and style.lines != "none"):
                self._rule(
                    box[0] + 2 * (style.lines == "header" and bottom < len(header)),
                    box[3],
                    box[2] - 2 * (style.lines == "header" and bottom < len(header)),
                    box[3],
                    style,
                )
            if style.lines in ("grid", "upright"):
                self._rule(box[0], box[1], box[0], box[3], style)
                self._rule(box[2], box[1], box[2], box[3], style)
        if style.lines in ("grid", "level", "header"):
            self._rule(xs[0], ys[0], xs[-1], ys[0], style)
            self._rule(xs[0], ys[-1], xs[-1], ys[-1], style)
        self.y, self.right = ys[-1] + 4, xs[-1]
        return self

    def _cell(self, text, box, style, is_heading, is_wide):
        lines = text.split("\n")
        height = 1.15 * style.size * (len(lines) - 1)
        y = (box[1] + box[3] - height) / 2
        if style.merged == "top" and not is_heading:
            y = box[1] + style.leading * style.size / 2
        align = "centre" if is_wide or (is_heading and style.align == "right") else style.align
        for line in lines:
            spare = box[2] - box[0] - _width(line, style)
            x = {"centre": spare / 2, "left": style.padding, "right": spare - style.padding}[align]
            self._write(line, box[0] + x, y + 0.35 * style.size, style)
            y += 1.15 * style.size

    def _write(self, line, x, baseline, style):
        for text, font, size, rise in _runs(line, style):
            self.canvas.setFont(font, size)
            self.canvas.drawString(x, HEIGHT - baseline + rise, text)
            x += stringWidth(text, font, size)

    def _rule(self, x0, y0, x1, y1, style):
        if style.filled:
            self.canvas.rect(x0 - 0.2, HEIGHT - y1 - 0.2, x1 - x0 + 0.4, y1 - y0 + 0.4, 0, 1)
        else:
            self.canvas.setLineWidth(0.4)
            self.canvas.line(x0, HEIGHT - y0, x1, HEIGHT - y1)

    def pdf(self):
        self.canvas.save()
        return self._file.getvalue()


def _spans(rows):
    for top, row in enumerate(rows):
        for left, text in enumerate(row):
            if text not in ("<", "^"):
                right, bottom = left + 1, top + 1
                while right < len(row) and row[right] == "<":
                    right += 1
                while bottom < len(rows) and rows[bottom][left] == "^":
                    bottom += 1
                yield text, top, left, bottom, right


def _widen(sizes, start, end, needed):
    spare = max(0, needed - sum(sizes[start:end])) / (end - start)
    sizes[start:end] = [size + spare for size in sizes[start:end]]


def _runs(line, style):
    for part in filter(None, re.split(r"([\^_]\{.*?\})", line)):
        rise = {"^{": 0.36, "_{": -0.18}.get(part[:2], 0) * style.size
        yield part[2:-1] if rise else part, style.font, style.size * (0.65 if rise else 1), rise


def _width(line, style):
    return sum(stringWidth(text, font, size) for text, font, size, _ in _runs(line, style))
