"""The characteristic reactions that a floor passes to the member under one of its supports.

Each load case goes down as one line load with a greatest and a least value. These bound all its patterns, both
self-weights, and the stretches of the support that a point load does not reach.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from clt_design.design.floor.analysis import CaseResponse, FloorAnalysis
from clt_design.design.floor.methods.method import Method
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.panel.panel import STRIP_MM
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array


def line_loads(method: Method, support: str) -> Iterator[LineLoad]:
    analysis, floor = method.effects.analysis, method.setting.floor
    index = [name.casefold() for name in analysis.geometry.support_names].index(support.casefold())
    route = tr("{member}, support {support}", member=floor.id, support=analysis.geometry.support_names[index])
    for response in analysis.responses:
        case = response.source.case
        if case.self_weight == "least":
            continue
        variants = [response, *_without_point_loads(method, response)]
        if case.self_weight:
            variants += [other for other in analysis.responses if other.source.case.self_weight == "least"]
        greatest, least = np.array([variant.reaction_range for variant in variants])[:, :, index].T / STRIP_MM
        # EQU factors the segments whose load lifts this support apart from those whose load holds it down.
        by_segment: Array = np.array([variant.reactions_by_part[:, index] for variant in variants]) / STRIP_MM
        lifting = float(by_segment.clip(None, 0).sum(axis=1).min())
        holding = float(by_segment.clip(0).sum(axis=1).min())
        spread = max((float(load.spread or 0.0) for load in response.source.loads), default=0.0)
        load = LineLoad(case, floor.id, float(greatest.max()), float(least.min()), routes=(route,), spread=spread)
        yield replace(load, n_lifting=lifting, n_holding=holding) if case.is_permanent else load


def _without_point_loads(method: Method, response: CaseResponse) -> list[CaseResponse]:
    """The load case solved again without its point loads, if it has any.

    A point load reaches only part of the wall, so it must not count where it helps.
    """
    source = response.source
    other_loads = tuple(load for load in source.loads if load.shape != "point")
    if other_loads == source.loads:
        return []
    return FloorAnalysis(method.setting.geometry, method.theory(), [replace(source, loads=other_loads)]).responses
