"""The response as a Touchstone file."""

from handbook.edition import TITLE, VERSION
from handbook.families import Design
from handbook.publish.text import wrapped
from handbook.publish.wording import METHODS, caveats
from handbook.response import REFERENCE_PLANES


def touchstone(design: Design) -> bytes:
    from skrf import Frequency, Network

    guide, response = design.guide, design.response
    comments = [
        f"{TITLE}, edition {VERSION}",
        design.command,
        f"Guide: {guide.a_mm:g} x {guide.b_mm:g} mm. Method: {METHODS[response.method]}.",
        *wrapped(f"Reference planes: {REFERENCE_PLANES}.", 90),
        "Normalised to the guide's TE10 wave impedance at each frequency, hence R 1.",
        *(line for note in caveats(design) for line in wrapped(note, 90)),
    ]
    network = Network(
        frequency=Frequency.from_f(response.frequency_ghz, unit="GHz"),
        s=response.s,
        z0=1,
        name="corner",
        comments="\n".join(f" {line}" for line in comments),
    )
    text: str = network.write_touchstone(
        return_string=True,
        skrf_comment=False,
        form="ri",
        format_spec_A="{:.8f}",
        format_spec_B="{:.8f}",
        format_spec_freq="{:.10g}",
    )
    return text.encode("ascii")
