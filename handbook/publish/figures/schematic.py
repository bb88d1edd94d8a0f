"""Equivalent circuits, drawn with schemdraw."""

import schemdraw
from schemdraw import elements

from handbook.exhibits import Element, Schematic
from handbook.publish.figures.frame import AIR, WIDTH_IN, Frame, framed, mathtext

_HEIGHT = 2.0
_STEP = 1.9
_MOST_IN_PER_UNIT = 0.42


def draw(schematic: Schematic) -> Frame:
    width = _STEP * len(schematic.elements)
    in_per_unit = min(_MOST_IN_PER_UNIT, (WIDTH_IN - 0.2) / (width + 0.8))
    # Labels need the same room on the page at any scale.
    margin = 0.42 / in_per_unit
    frame = framed(schematic, (_HEIGHT + 2 * margin) * in_per_unit)
    axes = frame.axes(0, 0, WIDTH_IN, frame.body_in)
    drawing = schemdraw.Drawing(canvas=axes, show=False, lw=1.1)
    for index, element in enumerate(schematic.elements):
        left = index * _STEP
        for symbol in _symbols(element, left):
            drawing.add(symbol)
        # Shunt elements are named below the circuit and the others above, so labels have room.
        is_shunt = element.kind.startswith(("shunt", "stub"))
        y, side = (-0.3, "top") if is_shunt else (_HEIGHT + 0.4, "bottom")
        axes.text(left + _STEP / 2, y, mathtext(element.label), ha="center", va=side, size=9)
    for x in (0, width):
        for y in (0, _HEIGHT):
            drawing.add(elements.Dot(open=True).at((x, y)))
    drawing.draw(show=False)
    half_span = WIDTH_IN / in_per_unit / 2
    axes.set(xlim=(width / 2 - half_span, width / 2 + half_span), ylim=(-margin, _HEIGHT + margin))
    axes.set_axis_off()
    return frame


def _wire() -> elements.Line:
    """Beneath any box that it runs through."""
    return elements.Line(zorder=0)


def _symbols(element: Element, left: float) -> list[elements.Element]:
    middle, right = left + _STEP / 2, left + _STEP
    place, _, part = element.kind.partition(" ")
    lumped = elements.Inductor if part == "L" else elements.Capacitor
    top = (lumped if place == "series" else _wire)().endpoints((left, _HEIGHT), (right, _HEIGHT))
    symbols: list[elements.Element] = [top, _wire().endpoints((left, 0), (right, 0))]

    def block(low: tuple[float, float], high: tuple[float, float]) -> elements.Element:
        return elements.Rect(low, high, fill=AIR, zorder=3).at((0, 0)).theta(0)

    if place == "shunt":
        symbols.append(lumped().endpoints((middle, _HEIGHT), (middle, 0)))
    elif place == "line":
        symbols += [block((left + 0.2, y - 0.13), (right - 0.2, y + 0.13)) for y in (0, _HEIGHT)]
    elif place == "stub":
        symbols.append(_wire().endpoints((middle, _HEIGHT), (middle, 0)))
        symbols.append(block((middle - 0.13, 0.4), (middle + 0.13, _HEIGHT - 0.4)))
    elif place == "two-port":
        symbols.append(block((left + 0.25, -0.25), (right - 0.25, _HEIGHT + 0.25)))
    return symbols
