"""The checks of EN 1995-1-1 on a strip. Each takes one design effect, or an array of them to search through."""

import numpy as np

from clt_design.calc import Check, Quantity, Rival, Step, Term, compare, maximum, minimum, step
from clt_design.calc.units import MM, MPA
from clt_design.design.panel.panel import Panel
from clt_design.job.model import Deck
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array
from clt_design.standards.basis import Basis, Timber
from clt_design.standards.parameters import PARAMETERS

DEFLECTION_LINES = {
    "inst": ("w_inst", tr("Deflection"), "EN 1990, 6.5.3"),
    "net_fin": ("w_net,fin", tr("Quasi-permanent, with creep"), "EN 1995-1-1, 2.2.3"),
    "fin": ("w_fin", tr("Deflection with creep"), "EN 1995-1-1, 2.2.3"),
}
"""The symbol, text and clause of each design value."""
DEFLECTIONS = {
    "inst": tr("Instantaneous deflection"),
    "net_fin": tr("Net final deflection"),
    "fin": tr("Final deflection"),
}


def design_strength(symbol: str, f_k: Term, kmod: Term, basis: Basis) -> Step:
    if basis.in_fire:
        strength = kmod * basis["k_fi"] * f_k / basis["gamma_M_fi"]
        return step(f"{symbol},fi", strength, unit=MPA, text=tr("Design strength in fire"), clause="EN 1995-1-2, 2.3")
    strength = kmod * f_k / basis["gamma_M"]
    return step(symbol, strength, unit=MPA, text=tr("Design strength"), clause="EN 1995-1-1, 2.4.1")


def bending(sigma: Term, kmod: Term, timber: Timber, subject: str, basis: Basis, source: str = "") -> Check:
    stress = step("σ_m,d", sigma, unit=MPA, text=tr("Bending stress"), clause=source)
    f_md = design_strength("f_m,d", basis["k_sys"] * timber["fm_k"], kmod, basis)
    return Check("bending", tr("Bending"), "EN 1995-1-1, 6.1.6", (compare(stress, f_md, subject),))


def shear(flow: Term, width: Term | None, kmod: Term, timber: Timber, subject: str, basis: Basis) -> Check:
    """With no `width`, the flow is a stress already."""
    effective_width = basis["k_cr"] * width if width else basis["k_cr"]
    stress = step("τ_v,d", flow / effective_width, unit=MPA, text=tr("Shear stress"))
    f_vd = design_strength("f_v,d", timber["fv_k"], kmod, basis)
    return Check("shear", tr("Shear"), "EN 1995-1-1, 6.1.7", (compare(stress, f_vd, subject),))


def rolling_shear(flow: Term, width: Term | None, kmod: Term, timber: Timber, subject: str, basis: Basis) -> Check:
    stress = step("τ_r,d", flow / width if width else flow, unit=MPA, text=tr("Rolling shear stress"))
    f_rd = design_strength("f_r,d", timber["fr_k"], kmod, basis)
    return Check("rolling_shear", tr("Rolling shear"), "EN 1995-1-1, 6.1.7", (compare(stress, f_rd, subject),))


def bearing(R_d: Term, kmod: Term, area: Term, panel: Panel, basis: Basis, subject: str = "") -> Check:
    stress = step("σ_c,90,d", R_d / area, unit=MPA, text=tr("Bearing stress"))
    f_c90d = design_strength("f_c,90,d", minimum(*(timber["fc90_k"] for timber in panel.timbers)), kmod, basis)
    limit = step("σ_lim", basis["k_c90"] * f_c90d, unit=MPA, text=tr("Bearing resistance"))
    return Check("bearing", tr("Bearing"), "EN 1995-1-1, 6.1.5", (compare(stress, limit, subject),))


def deflection_ratio(kind: str, member: Deck, basis: Basis) -> Quantity:
    key = f"w_{kind}_ratio"
    own = getattr(member, key)
    if own is None:
        return basis[key]
    ratio = PARAMETERS[key].quantity(own)
    ratio.text = tr("{parameter}, set for this member", parameter=PARAMETERS[key].text)
    return ratio


def deflection_cap(kind: str, basis: Basis) -> Quantity | None:
    return basis.optional("w_max_mm") if kind != "fin" else None


def wherever_it_governs(check: Check, kind: str, w: Array, spans: Array, ratio: Quantity, basis: Basis) -> Check:
    """Under a cap, another ratio can make another place govern. `w` and `spans` are those of all places."""
    if not (cap := deflection_cap(kind, basis)):
        return check
    steepest, greatest = float(np.max(w / spans, initial=0)), float(np.max(w, initial=0))
    text = tr("{check}, at all other places", check=check.title)
    return check.with_rival(Rival(text, lambda: maximum(steepest * ratio, greatest / cap)))


def deflection(kind: str, w: Quantity, span: Term, ratio: Quantity, basis: Basis) -> Check:
    if kind == "net_fin" and w.symbol != "w_net,fin":
        w = step("w_net,fin", w, unit=MM, text=tr("Without precamber"))
    if np.count_nonzero(w.value < 0):
        w = step("w_up", abs(w), unit=MM, text=tr("Upwards"))
    cap = deflection_cap(kind, basis)
    limit = step("w_lim", minimum(span / ratio, cap) if cap else span / ratio, unit=MM, text=tr("Limit"))
    return Check(f"deflection_{kind}", DEFLECTIONS[kind], "EN 1995-1-1, 7.2", (compare(w, limit),))
