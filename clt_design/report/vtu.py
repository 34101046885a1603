"""The plates' fields as one VTU file for ParaView, in mm and MPa. Several plates lie side by side in y."""

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

import meshio
import numpy as np

from clt_design.design.plate.member import PlateResult
from clt_design.mechanics.layerwise.mesh import Indices
from clt_design.mechanics.numbers import Array

_APART_MM = 1000.0
_AS_PARAVIEW = [0, 1, 2, 5, 3, 4]
"""The order of the stresses: xx, yy, zz, xy, yz, xz."""


def render_vtu(plates: list[PlateResult]) -> bytes:
    """Each layer has points of its own, because stresses jump at the glue lines. So has each panel at a hinge."""
    points, bricks, numbers, fields = [], [], [], []
    first, shift = 0, 0.0
    for index, plate in enumerate(plates, 1):
        mesh, laminate = plate.solution_by_case.mesh, plate.solution_by_case.laminate
        corners, cells = np.unique(mesh.connectivity[:, :4], return_inverse=True)
        depths = np.column_stack([laminate.faces[:-1], laminate.faces[1:]]).ravel()
        plan = mesh.coordinates[corners] + [0, shift]
        points.append(np.column_stack([plan.repeat(len(depths), axis=0), np.tile(depths, len(corners))]))
        for layer, ply in enumerate(plate.setting.layers.plies):
            top = first + len(depths) * cells.reshape(-1, 4) + 2 * layer
            bricks.append(np.hstack([top, top + 1]))
            numbers.append(np.tile([index, ply.number], (len(top), 1)))
        fields.append(dict(_fields(plate, corners, depths)))
        first, shift = first + len(points[-1]), shift + mesh.outline.y1 + _APART_MM

    widths = {name: values.shape[1] for each in fields for name, values in each.items()}
    point_data = {
        name: np.vstack([each.get(name, np.zeros((len(own), width))) for each, own in zip(fields, points, strict=True)])
        for name, width in widths.items()
    }
    plate_numbers, layer_numbers = np.vstack(numbers).T
    cell_data = {"plate": [plate_numbers], "layer": [layer_numbers]}
    solid = meshio.Mesh(np.vstack(points), [("hexahedron", np.vstack(bricks))], point_data, cell_data)
    with tempfile.TemporaryDirectory() as folder:
        solid.write(path := Path(folder, "plates.vtu"))
        return path.read_bytes()


def _fields(plate: PlateResult, corners: Indices, depths: Array) -> Iterator[tuple[str, Array]]:
    """Each field's name, and its values at every depth of every corner. The names stay English, as the JSON's do."""
    solution = plate.solution_by_case
    mesh, laminate = solution.mesh, solution.laminate
    at_depths = np.array([laminate.shapes(*laminate.locate(depth))[0] for depth in depths])
    profiles = solution.profiles([(x, y) for x, y in mesh.inside_panels[corners].tolist()])
    at_layer_faces = profiles[:, :, [0, -1]]
    stresses = at_layer_faces[:, :, :, _AS_PARAVIEW]
    for index, case in enumerate(each.case for each in plate.setting.cases):
        # meshio writes a name into its XML as it is.
        name = f"{case.label} {re.sub(r'[^A-Za-z0-9 ,.-]', '_', case.name)}"
        u = solution.u[corners, :, index].reshape(len(corners), 3, -1)
        yield f"displacement {name}", (u @ at_depths.T).transpose(0, 2, 1).reshape(-1, 3)
        yield f"stress {name}", stresses[..., index].reshape(-1, 6)
    for number, shape in enumerate(solution.mode_shapes[corners].T, 1):
        yield f"mode {number}", np.outer(shape.repeat(len(depths)), [0, 0, 1])
