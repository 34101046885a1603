"""A plate in plan, with y upwards: dimensioned with its loads, and as the frame of its mesh and contour plots."""

import numpy as np

from clt_design.design.plate.loads import PlacedLoad
from clt_design.design.plate.member import PlateResult
from clt_design.job.geometry.plate_plan import EDGES, Plan
from clt_design.locale import Language, joined, tr, tr_as
from clt_design.mechanics.rectangle import Rectangle
from clt_design.report.figures.svg import ACCENT, DASHED, GREY, INK, TIMBER, TINT, WIDTH, Canvas, Point, label

SUPPORT_KINDS = {
    "free": tr_as("support", "free"),
    "simple": tr_as("support", "simple"),
    "diaphragm": tr_as("support", "diaphragm"),
    "clamped": tr_as("support", "clamped"),
    "wall": tr_as("support", "wall"),
    "column": tr_as("support", "column"),
}
_CHAIN = "7 2 1.5 2"


class View:
    """The plate at the greatest scale that fits a box, whose top left corner it takes."""

    def __init__(self, canvas: Canvas, plan: Plan, left: float, top: float, width: float, height: float) -> None:
        self.canvas, self.plan, self.left, self.top = canvas, plan, left, top
        self.scale = min(width / plan.outline.x1, height / plan.outline.y1)
        self.right, self.bottom = left + self.scale * plan.outline.x1, top + self.scale * plan.outline.y1

    def at(self, x: float, y: float) -> Point:
        return self.left + self.scale * x, self.bottom - self.scale * y

    def outline_of(self, area: Rectangle) -> list[Point]:
        corners = ((area.x0, area.y0), (area.x1, area.y0), (area.x1, area.y1), (area.x0, area.y1), (area.x0, area.y0))
        return [self.at(*corner) for corner in corners]

    def draw_edges(self, weight: float = 1.0) -> None:
        """Draws the openings, the outline, the supports and the joints, over what is already there."""
        self.canvas.path(*map(self.outline_of, self.plan.openings), fill="#fff")
        self.canvas.path(self.outline_of(self.plan.outline))
        for support in self.plan.supports:
            shapes = map(self.outline_of, self.plan.stretches(support))
            if support.is_column:
                self.canvas.path(*shapes, width=weight)
            else:
                self.canvas.path(*shapes, width=weight * (3.2 if support.kind == "clamped" else 1.8))
        for joint in self.plan.joints:
            for seam in self.plan.seams(joint):
                self._draw_joint(self.at(seam.x0, seam.y0), self.at(seam.x1, seam.y1), joint.rigid, weight)

    def _draw_joint(self, start: Point, end: Point, is_rigid: bool, weight: float) -> None:
        """The rings of a hinge are white, so that they show on a wall too."""
        self.canvas.path([start, end], width=0.8 * weight, dashes=_CHAIN)
        if not is_rigid:
            turn = np.linspace(0, 2 * np.pi, 17)
            ring = 2.2 * weight * np.column_stack([np.cos(turn), np.sin(turn)])
            for centre in np.linspace(start, end, 7)[1::4]:
                self.canvas.path(((x, y) for x, y in centre + ring), width=0.6 * weight, fill="#fff")


def draw_plan(result: PlateResult, language: Language) -> str:
    canvas, setting = Canvas(language), result.setting
    view = View(canvas, setting.plan, 70.0, 16.0, WIDTH - 160, 200.0)
    canvas.path(view.outline_of(setting.plan.outline), fill=TIMBER)
    local = [
        (each.case.label, load)
        for each in setting.cases
        for load in each.loads
        if load.area != setting.plan.outline and not each.is_Qk
    ]
    for _, load in sorted(local, key=lambda each: -each[1].area.area):
        canvas.path(view.outline_of(load.area), stroke=ACCENT, fill=TINT if load.shape == "area" else ACCENT)
    if len(setting.bays) > 1:
        canvas.path(*map(view.outline_of, setting.bays), stroke=GREY, width=0.3, dashes=DASHED)
    view.draw_edges()
    for hole in map(view.outline_of, setting.plan.openings):
        canvas.path(hole[0:3:2], hole[1:4:2], stroke=GREY, width=0.3)

    _name_supports(view, result)
    _name_joints(view)
    for case_label, load in local:
        _name_load(view, case_label, load)
    for place in (place for place in setting.Qk_places if place.is_graded):
        x, y = view.at(*place.area.centre)
        canvas.path([(x - 2, y), (x, y - 2), (x + 2, y), (x, y + 2), (x - 2, y)], stroke=ACCENT, fill=ACCENT)
    for number, probe in enumerate(result.member.probes, 1):
        x, y = view.at(1000 * probe.x_m, 1000 * probe.y_m)
        canvas.path([(x - 2.5, y), (x + 2.5, y)], [(x, y - 2.5), (x, y + 2.5)])
        canvas.text_if_room(x - 3, y + 8, tr("probe {number}", number=number), "end")
    for number, bay in enumerate(setting.bays if len(setting.bays) > 1 else (), 1):
        x, y = view.at(bay.centre[0], bay.y1)  # the corners may hold columns
        canvas.text_if_room(x, y + 10, tr("bay {number}", number=number), "middle", GREY)
    _dimension(view)
    return canvas.svg(max(view.bottom + 42, 70))


def _name_load(view: View, case_label: str, load: PlacedLoad) -> None:
    """The label stands inside a patch, above a line along x, and to the right of any other load."""
    text = f"{case_label}: {label(load.size.shown, 4)} {load.size.unit.label}"
    x, y = view.at(*load.area.centre)
    if load.shape == "area":
        view.canvas.text_if_room(x, y + 2.5, text, "middle", ACCENT)
    elif load.shape == "line" and load.area.along_x:
        view.canvas.text_if_room(x, y - 4, text, "middle", ACCENT)
    else:
        view.canvas.text_if_room(view.at(load.area.x1, 0)[0] + 2, y + 2.5, text, "start", ACCENT)


def _name_supports(view: View, result: PlateResult) -> None:
    canvas, across, up = view.canvas, (view.left + view.right) / 2, (view.top + view.bottom) / 2
    places = (
        (view.left - 5, up, "end"),
        (view.right + 5, up, "start"),
        (across, view.bottom + 10, "middle"),
        (across, view.top - 5, "middle"),
    )
    for name, (x, y, anchor) in zip(EDGES, places, strict=True):
        canvas.text(x, y, joined(": ", [name, SUPPORT_KINDS[getattr(result.member.edges, name)]]), anchor)
    for support in (each for each in view.plan.supports if each.name not in EDGES):
        x, y = view.at(support.area.x1, support.area.centre[1])
        if support.kind == "wall" and support.area.along_x:
            x, y = view.at(support.area.centre[0], support.area.y1)[0], y - 6
        canvas.text_if_room(x + 3, y + 2.5 - 6 * support.is_column, support.name, "start")


def _name_joints(view: View) -> None:
    for joint in view.plan.joints:
        if seams := view.plan.seams(joint):
            x, y = view.at(seams[-1].x1, seams[-1].y1)
            if joint.axis:
                view.canvas.text_if_room(x - 4, y - 4, joint.name, "end")
            else:
                view.canvas.text_if_room(x + 4, y + 10, joint.name, "start")


def _dimension(view: View) -> None:
    plan, canvas = view.plan, view.canvas
    for axis in (0, 1):
        columns = (column.area.centre[axis] for column in plan.columns)
        marks = np.unique([*plan.lines[axis], *columns, *(each.place for each in plan.joints if each.axis == axis)])
        places = [view.at(mark, mark)[axis] for mark in marks]
        texts = [label(each / 1000, 4) for each in np.diff(marks)]
        canvas.dimensions(places, view.right + 66 if axis else view.bottom + 26, texts, vertical=bool(axis))
    x, y = 12.0, view.bottom + 36
    canvas.side_arrows([y], x, x + 18)
    canvas.arrows([x], y, y - 18)
    canvas.text(x + 21, y + 2.5, "x, L", "start", INK)
    canvas.text(x, y - 22, "y")


def draw_mesh(result: PlateResult, language: Language) -> str:
    canvas, mesh = Canvas(language), result.analysis.solution.mesh
    view, whole = View(canvas, result.setting.plan, 2.0, 2.0, WIDTH - 4, 110.0), result.setting.plan.outline
    lines = [[view.at(x, 0), view.at(x, whole.y1)] for x in mesh.x.lines]
    lines += [[view.at(0, y), view.at(whole.x1, y)] for y in mesh.y.lines]
    canvas.path(*lines, stroke=GREY, width=0.2)
    view.draw_edges(0.7)
    return canvas.svg(view.bottom + 2)
