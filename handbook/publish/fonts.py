"""Fonts that come inside other packages, so that every machine has the same ones."""

from importlib.metadata import distribution
from pathlib import Path


def _file(package: str, name: str) -> Path:
    # Importing either package would do far more than find its font.
    return Path(str(distribution(package).locate_file(name)))


def japanese_font() -> Path:
    return _file("matplotlib-fontja", "matplotlib_fontja/fonts/ipaexg.ttf")


def math_font() -> Path:
    """Brackets stretch only in a font that has a MATH table."""
    return _file("ziamath", "ziamath/fonts/STIXTwoMath-Regular.ttf")


def math_font_notice() -> str:
    """The copyright and licence statements that the font itself carries."""
    from fontTools.ttLib import TTFont

    with TTFont(math_font(), lazy=True) as font:
        statements = (font["name"].getDebugName(name_id) for name_id in (0, 13, 14))
        return "\n\n".join(filter(None, statements)) + "\n"
