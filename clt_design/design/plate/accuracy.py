"""How far a plate's utilisations depend on its mesh.

Every check is repeated on a second mesh. Its elements have twice the size, or half the size if the job's mesh has too
few to be coarsened. The error is taken to go with the square of the elements' size, so Richardson's extrapolation
estimates it from the difference. Two coarse meshes can agree and both be far off. So if a check passes on a mesh that
is coarser than the automatic mesh, the automatic mesh serves as the second mesh, and the check must pass there too.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from clt_design.calc import Check, Rival, Status
from clt_design.calc.check import ruling_out_a_pass
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.setting import PlateSetting
from clt_design.job.model import MeshOptions
from clt_design.locale import tr
from clt_design.mechanics.layerwise import Mesh

MESH_IN_DOUBT = tr("The accuracy of the mesh")
GREATEST_RELIABLE_ERROR = 0.1
"""As a share of the utilisation. An estimate above this is itself too rough to rely on."""
_DOUBTFUL_PASS = 0.25
"""On a coarse mesh, a pass above this utilisation could hide a failure. Such meshes have been seen to be 40 % low."""
_CLEARLY_COARSER = 0.6
"""A mesh of half the fineness is worth comparing with only if it has at most this share of the elements."""


@dataclass(frozen=True)
class MeshAccuracy:
    """The results on the second mesh, from which the error of each check follows."""

    elements: tuple[int, int]
    """The second mesh's number of elements in x and in y."""
    utilisations: dict[str, float]
    """On the second mesh, by the check's id. NaN marks a doubtful pass that no mesh within the memory can confirm."""
    is_finer: bool
    """Whether the second mesh is the finer of the two."""
    is_automatic: bool = False
    """Whether the second mesh is the automatic mesh. The whole difference then counts as the error."""
    is_unconfirmed: bool = False
    """Whether the job's mesh is coarse, and was not compared with the automatic mesh."""

    def of(self, check: Check) -> float:
        """The estimated error in a check's utilisation.

        Halving the elements leaves a quarter of the error. So the finer of two meshes is off by 1/3 of their
        difference, and the coarser by 4/3.
        """
        factor = 1 if self.is_automatic else (4 if self.is_finer else 1) / 3
        return abs(check.utilisation - self.utilisations.get(check.id, math.nan)) * factor

    def if_reliable(self, check: Check) -> Check:
        """The check as it is, or as not evaluated if it passes and the mesh's error could overturn that.

        An estimate that is too rough to rely on counts three times.
        """
        error = self.of(check)
        is_in_doubt = error > GREATEST_RELIABLE_ERROR * check.utilisation and check.utilisation + 3 * error > 1
        is_refuted = self.is_automatic and self.utilisations.get(check.id, 0) > 1
        if check.status is Status.PASS and (is_in_doubt or is_refuted or math.isnan(error)):
            return check.unevaluated(
                tr("The mesh is too coarse to tell. Use the automatic one, or raise its fineness.")
            )
        return self._with_its_error(check, error)

    def _with_its_error(self, check: Check, error: float) -> Check:
        """The error grows in step with the utilisation, so other strengths can put a pass in doubt."""
        ratio, utilisation = check.ratio, check.utilisation
        if ratio is None or not 0 < utilisation < math.inf:
            return check
        factors = [1 + 3 * error / utilisation] if error > GREATEST_RELIABLE_ERROR * utilisation else []
        if self.is_automatic:
            factors.append(self.utilisations.get(check.id, 0) / utilisation)
        if self.is_unconfirmed:
            factors.append(1 / _DOUBTFUL_PASS)
        text = tr("{check}, with the error that the mesh may have", check=check.title)
        if math.isnan(error):
            return check.with_rival(ruling_out_a_pass(text))
        factor = max(factors, default=1.0)
        return check.with_rival(Rival(text, lambda: factor * ratio)) if factor > 1 else check


def mesh_error(
    setting: PlateSetting, checks: Sequence[Check], checks_on: Callable[[Mesh], Iterable[Check]]
) -> MeshAccuracy:
    """Chooses the second mesh for `checks`, which were made on the job's mesh, and repeats them with `checks_on`."""
    own = setting.mesher

    def fits_in_memory(mesher: Mesher, fineness: float) -> bool:
        needed = mesher.gigabytes(setting.layers.laminate, setting.load_vector_count, fineness)
        return needed <= setting.plate.mesh.memory_limit_GB

    def utilisations_on(mesh: Mesh) -> dict[str, float]:
        return {check.id: check.utilisation for check in checks_on(mesh)}

    cannot_be_coarsened = math.prod(own.elements(0.5)) > _CLEARLY_COARSER * math.prod(own.elements())
    is_finer = cannot_be_coarsened and fits_in_memory(own, 2)
    fineness = 2 if is_finer else 0.5
    doubtful = [check for check in checks if check.status is Status.PASS and check.utilisation > _DOUBTFUL_PASS]
    unconfirmed: dict[str, float] = {}
    if own.elements(fineness) == own.elements() or (own.is_coarse and doubtful):
        automatic = Mesher(setting.plan, setting.cases, setting.h, MeshOptions())
        if fits_in_memory(automatic, 1):
            return MeshAccuracy(
                automatic.elements(), utilisations_on(automatic.mesh()), is_finer=True, is_automatic=True
            )
        unconfirmed = {check.id: math.nan for check in doubtful}
    utilisations = utilisations_on(own.mesh(fineness)) | unconfirmed
    return MeshAccuracy(own.elements(fineness), utilisations, is_finer, is_unconfirmed=own.is_coarse)
