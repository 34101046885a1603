"""Compression across the grain at a plate's supports (EN 1995-1-1, 6.1.5).

A column bears on its whole area. An edge or a wall is checked on each length of twice the plate's thickness, if the job
gives its width. One check stands for the worst of all these contacts.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from clt_design.calc import Check, Quantity, Term, maximum, step
from clt_design.calc.check import first_greatest
from clt_design.calc.units import KN, MM
from clt_design.design import checks
from clt_design.design.panel.boards import BoardLayout
from clt_design.design.plate.governing import LoadSearch
from clt_design.design.plate.reactions import ReactionDistribution
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.job.geometry.plate_plan import Support
from clt_design.locale import tr


class _Contact(NamedTuple):
    distribution: ReactionDistribution
    middle: float
    """The contact's coordinate along the support."""
    area: Term


def bearing_check(
    setting: PlateSetting, distributions: Sequence[ReactionDistribution], situation: Situation
) -> Iterator[Check]:
    """One check, or none if no support's bearing area is known."""
    of_known_area = [each for each in distributions if each.support.is_column or each.support.width]
    if not of_known_area:
        return
    contacts, forces = [], []
    for distribution in of_known_area:
        windows, support = distribution.bearing_windows(), distribution.support_under_one_panel
        areas = {
            length: _contact_area(support, length, setting.panel.boards) for length in set(windows.lengths.tolist())
        }
        for middle, length in zip(windows.middles, windows.lengths, strict=True):
            contacts.append(_Contact(distribution, middle, areas[length]))
        forces.append(windows.forces)
    if not all(float(contact.area) for contact in contacts):
        note = tr("A support could lie within a gap between the boards. Fill the gaps over it.")
        yield Check("bearing", tr("Bearing"), "EN 1995-1-1, 6.1.5", note=note)
        return

    search = LoadSearch(setting, np.hstack(forces), situation.envelope, signs=(1,))
    index = first_greatest(search.severity / [float(contact.area) for contact in contacts], tolerance=1e-7)
    contact, loads = contacts[index], search.governing_at(index)
    reaction = loads.design_value("R", KN, "R_d", tr("Design reaction on that area"), situation.clause)
    if reaction.value < 0:
        reaction = step("R_c", maximum(reaction, 0), unit=KN, text=tr("In compression"))
    check = checks.bearing(reaction, loads.kmod, contact.area, setting.panel, situation.basis)
    yield loads.stated_in(check, contact.distribution.place(contact.middle))


def _contact_area(support: Support, length: float, boards: BoardLayout) -> Term:
    """The least area in which the boards of both directions cross over the support. Along a line, gaps average out."""
    l_c = Quantity("l_c", length, MM, tr("Length that is checked"))
    l_sup = Quantity("l_sup", support.width or min(support.area.sides), MM, tr("Width of the support"))
    crossing, parallel = (boards.across, boards.along) if support.area.along_x else (boards.along, boards.across)
    solid_length = boards.bearing_length(l_c, crossing) if support.is_column else boards.solid(l_c, crossing)
    return solid_length * boards.bearing_length(l_sup, parallel)
