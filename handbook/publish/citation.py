"""Citations that credit both the handbook and the thesis."""

import re
from dataclasses import dataclass

from handbook.edition import TITLE, VERSION, YEAR
from handbook.publish.items import Item

_AUTHOR = f"{TITLE} contributors"
_THESIS_TITLE = "Research on microwave power transmission equipment"
_THESIS = f"K. Takiyama, {_THESIS_TITLE} (in Japanese), thesis, Doshisha University, 1954"

_TEX = {
    "\\": r"\textbackslash{}",
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "°": r"\textdegree{}",
    "×": r"$\times$",
    "–": "--",
    "λ": r"$\lambda$",
    "φ": r"$\varphi$",
    "σ": r"$\sigma$",
    "≤": r"$\le$",
} | {character: "\\" + character for character in "#$%&_"}


def _tex(text: str) -> str:
    return text.translate(str.maketrans(_TEX))


@dataclass(frozen=True)
class Citation:
    """`url` is empty unless the publisher has set the site's address."""

    item: Item
    url: str = ""

    @property
    def _title(self) -> str:
        label = self.item.label
        return f"{label[0].upper()}{label[1:]}: {self.item.title.rstrip('.')}"

    @property
    def _note(self) -> str:
        return f"Item {self.item.id}, data digest {self.item.digest}. Based on {_THESIS}"

    @property
    def text(self) -> str:
        address = f" {self.url}" if self.url else ""
        return f"{TITLE}, edition {VERSION} ({YEAR}), {self._title}. {self._note}.{address}"

    @property
    def bibtex(self) -> str:
        fields = {
            "author": f"{{{_AUTHOR}}}",
            "title": f"{{{_tex(self._title)}}}",
            "howpublished": f"{TITLE}, edition {VERSION}",
            "year": str(YEAR),
            "note": _tex(self._note),
            "url": self.url,
        }
        key = re.sub(r"[^\w.-]", "-", self.item.id)
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        return f"@misc{{wch:{key},\n{lines}}}"

    @property
    def ris(self) -> str:
        fields = {
            "TY": "GEN",
            "AU": f"{_AUTHOR},",
            "TI": self._title,
            "T2": TITLE,
            "ET": VERSION,
            "PY": str(YEAR),
            "ID": self.item.id,
            "N1": self._note,
            "UR": self.url,
        }
        return "".join(f"{tag}  - {value}\n" for tag, value in fields.items() if value) + "ER  - "
