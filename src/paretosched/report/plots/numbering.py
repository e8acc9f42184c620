"""Candidate numbers beside their points, never on top of a point, the curve or each other."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, pairwise

from matplotlib.axes import Axes
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

Point = tuple[int, int]
Corner = tuple[int, int]

_DOT_RADIUS, _OFFSET = 4, 5
"""In points."""

_CORNERS = ((1, 1), (-1, -1), (1, -1), (-1, 1))
_LONGEST_LIST = 22


class PointLabeller:
    """For axes whose size and limits are final. `steps` are the points that a step curve joins."""

    def __init__(self, axes: Axes, points: Iterable[Point], steps: Sequence[Point]) -> None:
        self._axes = axes
        on_screen = axes.transData.transform
        reach = _DOT_RADIUS * axes.figure.dpi / 72
        self._dots = {at: Bbox([on_screen(at) - reach, on_screen(at) + reach]) for at in points}
        self._taken: list[Bbox] = []
        for (left, top), (right, low) in pairwise(on_screen(steps)):
            tread, riser = Bbox([[left, top], [right, top]]), Bbox([[right, low], [right, top]])
            self._taken += [tread.padded(1), riser.padded(1)]

    def keep_clear_of_dots(self) -> None:
        """From now on a label must also stay well away from other dots, or it could be taken for theirs."""
        self._dots = {at: dot.expanded(2, 2) for at, dot in self._dots.items()}

    def number_all(
        self, points: Mapping[Point, Sequence[int]], size: int, colour: str, *, brief: bool = False
    ) -> bool:
        """Label every point or none, and if possible all on the same side."""
        for corners in (_CORNERS[:1], _CORNERS[1:2], _CORNERS):
            before, placed = len(self._taken), []
            for point, numbers in points.items():
                if not (label := self._place(point, say_numbers(numbers, brief), corners, size, colour)):
                    break
                placed.append(label)
            else:
                return True
            del self._taken[before:]
            for label in placed:
                label.remove()
        return False

    def number_some(self, points: Mapping[Point, Sequence[int]], size: int, colour: str) -> None:
        """Label the points that have room, in their order."""
        for point, numbers in points.items():
            self._place(point, say_numbers(numbers, brief=True), _CORNERS, size, colour)

    def _place(
        self, point: Point, text: str, corners: Sequence[Corner], size: int, colour: str
    ) -> Annotation | None:
        label = self._axes.annotate(text, point, (0, 0), textcoords="offset points", size=size, color=colour)
        frame = self._axes.get_window_extent()
        obstacles = self._taken + [dot for at, dot in self._dots.items() if at != point]
        for right, up in corners:
            label.set_position((_OFFSET * right, _OFFSET * up))
            label.set(ha="left" if right > 0 else "right", va="bottom" if up > 0 else "top")
            box = label.get_window_extent()
            inside = frame.contains(box.x0, box.y0) and frame.contains(box.x1, box.y1)
            if inside and not box.count_overlaps(obstacles):
                self._taken.append(box.padded(4))
                return label
        label.remove()
        return None


def say_numbers(numbers: Sequence[int], brief: bool = False) -> str:
    """A list with ranges; `1 and 14 more` if that would be long; `1, …` in brief."""
    parts = []
    for _, stretch in groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in stretch]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    if brief and len(parts) > 1:
        return f"{parts[0]}, …"
    full = ", ".join(parts)
    return full if len(full) <= _LONGEST_LIST else f"{min(numbers)} and {len(numbers) - 1} more"
