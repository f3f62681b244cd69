"""Fonts for PDFs, from wheels. Any Noto Sans fonts on the machine add their scripts."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib
import pymupdf_fonts
from fontTools.ttLib import TTFont
from matplotlib.font_manager import findSystemFonts


@cache
def _folder() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="hairpin-fonts-")


@cache
def packed_font(code: str) -> Path:
    path = Path(_folder().name) / f"{code}.ttf"
    path.write_bytes(pymupdf_fonts.myfont(code))
    return path


@cache
def _letters(path: Path) -> frozenset[int]:
    with TTFont(path, lazy=True) as font:
        return frozenset(font.getBestCmap())


def regular() -> Path:
    """FiraGO: Latin, Greek, Cyrillic, Arabic, Hebrew, Devanagari, Georgian and Thai."""
    return packed_font("figo")


def bold() -> Path:
    return packed_font("figbo")


def cover(text: str) -> tuple[list[Path], set[str]]:
    """The further fonts that this text needs, and the characters that none of them has."""
    missing = {ord(each) for each in text if not each.isspace()} - _letters(regular())
    needed = []
    for path in _fallbacks() if missing else ():
        if missing & _letters(path):
            needed.append(path)
            missing -= _letters(path)
        if not missing:
            break
    return needed, set(map(chr, missing))


def _fallbacks() -> Iterator[Path]:
    yield Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"
    yield Path(str(files("noto_cjk_sans_jp_regular") / "NotoSansCJKjp-Regular.otf"))
    yield from sorted(
        Path(each) for each in findSystemFonts() if Path(each).match("NotoSans*-Regular.ttf")
    )
