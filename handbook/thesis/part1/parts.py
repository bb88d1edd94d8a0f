"""The 90° corners that the thesis designed, recomputed from its own inputs."""

from handbook import circuit
from handbook.geometry import Kinked, WindowKind
from handbook.thesis.part1.inputs import BEND_DEG, DESIGN_MHZ, design_ghz, printed_coefficients
from handbook.waveguide import THESIS_GUIDE

WINDOW_MATCHES_MHZ = (3800.0, 4100.0)
KINK_MATCHES_MHZ = (3700.0, 4200.0)


def equal_part(
    kinks: int, order: int = 1, frequency_mhz: float = DESIGN_MHZ, angle_deg: float = BEND_DEG
) -> Kinked:
    """Table 2.1."""
    return circuit.equal_kinks(
        THESIS_GUIDE,
        angle_deg,
        design_ghz(frequency_mhz),
        kinks,
        order,
        coefficients=printed_coefficients,
    )


def two_frequency_window_part(kind: WindowKind = "inductive") -> Kinked:
    """Fig. 3.19, or its capacitive twin."""
    first_ghz, second_ghz = map(design_ghz, WINDOW_MATCHES_MHZ)
    return circuit.two_frequency_windows(
        THESIS_GUIDE, BEND_DEG, first_ghz, second_ghz, kind, coefficients=printed_coefficients
    )


def binomial_window_part() -> Kinked:
    """Fig. 3.21."""
    return circuit.binomial_windows(
        THESIS_GUIDE, BEND_DEG, design_ghz(DESIGN_MHZ), coefficients=printed_coefficients
    )


def two_frequency_kink_part() -> Kinked:
    """Fig. 4.6."""
    first_ghz, second_ghz = map(design_ghz, KINK_MATCHES_MHZ)
    return circuit.two_frequency_kinks(
        THESIS_GUIDE, BEND_DEG, first_ghz, second_ghz, coefficients=printed_coefficients
    )


def binomial_kink_part() -> Kinked:
    """Fig. 4.8. The thesis prints no coefficients for these angles."""
    return circuit.binomial_kinks(THESIS_GUIDE, BEND_DEG, design_ghz(DESIGN_MHZ), kinks=4)
