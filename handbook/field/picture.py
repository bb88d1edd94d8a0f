"""The field throughout a part."""

from functools import reduce

import numpy as np

from handbook.arrays import ComplexArray, FieldPatch, FloatArray
from handbook.errors import InputError
from handbook.field.chain import Link, links_of, shared, stages
from handbook.field.scattering import Patch, Scattering, straight_patch
from handbook.geometry import Geometry
from handbook.geometry.outline import Pose
from handbook.waveguide import Guide, checked_frequencies


def field_patches(
    guide: Guide, geometry: Geometry, frequency_ghz: float, lead_widths: float = 1.5
) -> tuple[FieldPatch, ...]:
    """The field normal to the plane of the bend: H in the E plane, E in the H plane.

    A wave of unit peak enters along +x and the output is matched.
    """
    frequency = checked_frequencies(guide, frequency_ghz)
    links = links_of(guide, geometry, 0)
    if any(link.plane != geometry.plane for link in links):
        raise InputError("A part with both E- and H-plane sections has no 2-D field.")
    squared, width_mm = links[0].wavenumber_squared(frequency), links[0].width_mm
    # Voltage waves that run backward have the opposite H.
    sign = -1 if geometry.plane == "E" else 1
    peak = 1.0 if geometry.plane == "E" else np.sqrt(2)
    incoming = _incoming_waves(links, frequency)
    outgoing = [
        (s.s11[0] @ left + s.s12[0] @ right, s.s21[0] @ left + s.s22[0] @ right)
        for s, (left, right) in zip((k.scattering(frequency) for k in links), incoming, strict=True)
    ]

    port, unit = links[0].ports[0], incoming[0][0]
    launched = unit * np.exp(lead_widths * port.propagation(squared)[0, 0])
    lead = straight_patch(port, squared, lead_widths, launched, sign * outgoing[0][0])
    patches, pose = [Patch(lead.points - lead_widths, lead.values)], Pose()
    for index, link in enumerate(links):
        left, right = incoming[index]
        is_last = index == len(links) - 1
        inside = [] if link.is_reversed else shared(link.block).patches(squared, left, sign * right)
        patches += [Patch(pose.origin + pose.heading * points, values) for points, values in inside]
        pose = pose.then(link.block.exit)
        length = lead_widths if is_last else link.length_mm / width_mm
        forward = outgoing[index][1]
        points, values = straight_patch(link.ports[1], squared, length, forward, 0 * forward)
        if not is_last:
            port, backward = links[index + 1].ports[0], sign * outgoing[index + 1][0]
            returning = straight_patch(port, squared, length, 0 * backward, backward)
            values += _regridded(returning, points)
        patches.append(Patch(pose.origin + pose.heading * points, values))
        pose = pose.then(Pose(length))
    return tuple(
        FieldPatch(width_mm * points.real, width_mm * points.imag, values / peak)
        for points, values in patches
    )


def _regridded(patch: Patch, points: ComplexArray) -> ComplexArray:
    """A straight guide's field at another cross-section's sample points."""
    return np.array([np.interp(points[0].imag, patch.points[0].imag, row) for row in patch.values])


def _incoming_waves(
    links: list[Link], frequency_ghz: FloatArray
) -> list[tuple[ComplexArray, ComplexArray]]:
    """The modal amplitudes that arrive at the two faces of each link."""
    parts = stages(links, frequency_ghz)
    waves = [
        (np.zeros(left.modes.shape[1], complex), np.zeros(right.modes.shape[1], complex))
        for left, right in (link.ports for link in links)
    ]
    waves[0][0][0] = 1
    for joint in range(1, len(links)):
        before = reduce(Scattering.then, parts[:joint])
        echo = reduce(Scattering.then, parts[joint:]).s11[0]
        count = len(echo)
        forward = np.linalg.solve(np.eye(count) - before.s22[0] @ echo, before.s21[0, :, 0])
        delay = np.exp(-links[joint - 1].attenuation(frequency_ghz)[0, :count])
        waves[joint][0][:count] = forward
        waves[joint - 1][1][:count] = delay * (echo @ forward)
    return waves
