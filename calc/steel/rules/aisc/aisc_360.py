"""Design strengths (LRFD) of doubly symmetric I-shapes by AISC 360-16 and 360-22, which agree on these.

All is in SI, and arrays broadcast.
`f_y` is the yield stress and `e` the elastic modulus, in Pa. A limit state whose plate sizes are not known is left
out, so the strength is then only an upper bound: it can show a failure, but never a pass. `show` takes the
working, whose symbols for the section, the steel and the forces the caller has given it.
"""

import numpy as np

from hingework.calc.assessment.ratios import Values
from hingework.calc.assessment.working import UNSHOWN, Working
from hingework.calc.constants import Floats
from hingework.calc.findings import Measure as M
from hingework.calc.steel.properties import Properties

RESISTANCE_FACTOR = 0.9
_SHEAR_BUCKLING_COEFFICIENT = 5.34


def buckling_stress(slenderness: Values, *, f_y: Values, e: float, show: Working = UNSHOWN) -> Floats:
    """Return Fcr for flexural buckling at Lc/r = `slenderness` (Eqs. E3-2 to E3-4).

    >>> round(float(buckling_stress(100.0, f_y=50.0, e=29000.0)), 1)
    24.1
    """
    f_e = show.step("F_e", M.STRESS, "pi**2 * E / (L_c / r)**2", np.pi**2 * e / np.square(slenderness))
    inelastic = "0.658**(F_y / F_e) * F_y", 0.658 ** (f_y / f_e) * f_y
    return show.either("F_cr", M.STRESS, f_y / f_e <= 2.25, inelastic, ("0.877 * F_e", 0.877 * f_e))


def effective_area(s: Properties, f_cr: Values, *, f_y: Values, e: float, show: Working = UNSHOWN) -> Floats:
    """Return Ae, less the parts of a slender web or flange that buckle at the stress `f_cr` (E7, Table B4.1a)."""

    def lost_share(slenderness: Floats, limit: Values, c_1: float, c_2: float) -> Floats:
        root = c_2 * limit / slenderness * np.sqrt(f_y / f_cr)
        return np.where(slenderness > limit * np.sqrt(f_y / f_cr), np.maximum(1 - (1 - c_1 * root) * root, 0), 0)

    unit = np.sqrt(e / f_y)
    flange_limit = np.where(s.rolled, 0.56, 0.64 * np.sqrt(_flange_restraint(s))) * unit
    web = lost_share(s.web_slenderness, 1.49 * unit, 0.18, 1.31) * s.web_depth * s.web_thickness
    flanges = lost_share(s.flange_slenderness, flange_limit, 0.22, 1.49) * 2 * s.flange_width * s.flange_thickness
    show.given(M.AREA, A_lost_web=web, A_lost_flanges=flanges)
    return show.step("A_e", M.AREA, "A - A_lost_web - A_lost_flanges", np.fmin(s.area, s.area - web - flanges))


def compression_strength(s: Properties, length: Values, *, f_y: Values, e: float, show: Working = UNSHOWN) -> Floats:
    """Return φc·Pn with one effective `length` about both axes and for twist (E3, E7), so that E4 does not apply."""
    show.given(M.LENGTH, L_c=length)
    radius = show.step("r", M.SIZE, "min(r_y, sqrt(I / A))", np.fmin(s.weak_radius, np.sqrt(s.inertia / s.area)))
    f_cr = buckling_stress(length / radius, f_y=f_y, e=e, show=show)
    area = effective_area(s, f_cr, f_y=f_y, e=e, show=show)
    return show.step("P_c", M.FORCE, "0.9 * F_cr * A_e", RESISTANCE_FACTOR * f_cr * area)


def tension_strength(s: Properties, *, f_y: Values, show: Working = UNSHOWN) -> Floats:
    """Return φt·Pn for yield of the gross section (Eq. D2-1)."""
    return show.step("P_t", M.FORCE, "0.9 * F_y * A", RESISTANCE_FACTOR * f_y * s.area)


def moment_gradient_factor(peak: Values, quarter: Values, middle: Values, three_quarters: Values) -> Floats:
    """Return Cb from the moments along an unbraced length (Eq. F1-1); 1 where there is no moment.

    >>> round(float(moment_gradient_factor(1.0, 0.75, 1.0, 0.75)), 2)
    1.14
    """
    peak, weighted = np.abs(peak), 3 * np.abs(quarter) + 4 * np.abs(middle) + 3 * np.abs(three_quarters)
    return np.asarray(np.maximum(12.5 * peak / np.maximum(2.5 * peak + weighted, np.finfo(float).tiny), 1.0))


def bracing_limits(s: Properties, *, f_y: Values, e: float, show: Working = UNSHOWN) -> tuple[Floats, Floats]:
    """Return Lp and Lr (Eqs. F2-5, F2-6)."""
    radius = show.step("r_ts", M.SIZE, "r_y * sqrt(A * (d - t_f) / (2 * S))", _effective_radius(s))
    torsion, strain = show.step("j", M.NUMBER, "J / (S * (d - t_f))", _torsion_ratio(s)), 0.7 * f_y / e
    l_r = 1.95 * radius / strain * np.sqrt(torsion + np.sqrt(torsion**2 + 6.76 * strain**2))
    show.step("L_r", M.LENGTH, "1.95 * r_ts * E / (0.7 * F_y) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * F_y / E)**2))", l_r)
    return show.step("L_p", M.LENGTH, "1.76 * r_y * sqrt(E / F_y)", 1.76 * s.weak_radius * np.sqrt(e / f_y)), l_r


def bending_strength(
    s: Properties, unbraced: Values, c_b: Values = 1.0, *, f_y: Values, e: float, show: Working = UNSHOWN
) -> Floats:
    """Return φb·Mn about the strong axis: yield, lateral-torsional and flange buckling (F2, F3).

    It holds for a compact web only; see `has_noncompact_web`. The caller writes down `c_b`.
    """
    s_x, unit = s.section_modulus, np.sqrt(e / f_y)
    show.given(M.LENGTH, L_b=unbraced)
    m_p = show.step("M_p", M.MOMENT, "F_y * Z", f_y * s.plastic_modulus)
    m_r = show.step("M_r", M.MOMENT, "0.7 * F_y * S", 0.7 * f_y * s_x)

    l_p, l_r = bracing_limits(s, f_y=f_y, e=e, show=show)
    squared = np.square(unbraced / _effective_radius(s))
    inelastic = m_p - (m_p - m_r) * (unbraced - l_p) / (l_r - l_p)
    elastic = np.pi**2 * e / squared * np.sqrt(1 + 0.078 * _torsion_ratio(s) * squared) * s_x
    short = "M_p - (M_p - M_r) * (L_b - L_p) / (L_r - L_p)", inelastic
    long = "pi**2 * E / (L_b / r_ts)**2 * sqrt(1 + 0.078 * j * (L_b / r_ts)**2) * S", elastic
    lateral = c_b * show.either("M_lateral", M.MOMENT, unbraced <= l_r, short, long)

    flange, k_c = s.flange_slenderness, _flange_restraint(s)
    compact, slender = 0.38 * unit, np.where(s.rolled, 1.0, 0.95 * np.sqrt(k_c / 0.7)) * unit
    if show.kept:
        show.step("k_c", M.NUMBER, "min(max(4 / sqrt(lambda_w), 0.35), 0.76)", k_c)
        show.step("lambda_p", M.NUMBER, "0.38 * sqrt(E / F_y)", compact)
        built_up = "0.95 * sqrt(k_c * E / (0.7 * F_y))", slender
        show.either("lambda_r", M.NUMBER, s.rolled > 0, ("sqrt(E / F_y)", slender), built_up)
    noncompact = m_p - (m_p - m_r) * (flange - compact) / (slender - compact)
    stocky = "M_p - (M_p - M_r) * (lambda_f - lambda_p) / (lambda_r - lambda_p)", noncompact
    thin = "0.9 * E * k_c * S / lambda_f**2", 0.9 * e * k_c * s_x / flange**2
    local = show.either("M_local", M.MOMENT, flange <= slender, stocky, thin)
    nominal = np.minimum(m_p, np.fmin(np.fmin(m_p, local), lateral))
    return show.step("M_c", M.MOMENT, "0.9 * min(M_p, M_local, C_b * M_lateral)", RESISTANCE_FACTOR * nominal)


def has_noncompact_web(s: Properties, *, f_y: Values, e: float) -> Floats:
    """Return whether the web is too slender for F2 and F3 (Table B4.1b, case 15)."""
    return np.asarray(s.web_slenderness > 3.76 * np.sqrt(e / f_y))


def shear_strength(s: Properties, *, f_y: Values, e: float, show: Working = UNSHOWN) -> Floats:
    """Return φv·Vn of a web without stiffeners (G2.1)."""
    unit = np.sqrt(e / f_y)
    c_v = np.minimum(1.10 * np.sqrt(_SHEAR_BUCKLING_COEFFICIENT) * unit / s.web_slenderness, 1.0)
    show.step("C_v", M.NUMBER, "min(1.10 * sqrt(5.34 * E / F_y) / lambda_w, 1)", c_v)
    stocky = (s.rolled > 0) & (s.web_slenderness <= 2.24 * unit)
    show.given(M.NUMBER, phi_v=(phi := np.where(stocky, 1.0, RESISTANCE_FACTOR)))
    strength = phi * c_v * 0.6 * f_y * s.depth * s.web_thickness
    return show.step("V_c", M.FORCE, "phi_v * C_v * 0.6 * F_y * d * t_w", strength)


def interaction(axial_ratio: Values, bending_ratio: Values, show: Working = UNSHOWN) -> Floats:
    """Return the left side of Eq. H1-1a or H1-1b, from Pr/Pc and Mr/Mc.

    >>> round(float(interaction(0.4, 0.45)), 3)
    0.8
    """
    heavy = "p + 8 / 9 * M_u / M_c", axial_ratio + 8 / 9 * bending_ratio
    light = "p / 2 + M_u / M_c", axial_ratio / 2 + bending_ratio
    return show.either("U", M.NUMBER, np.greater_equal(axial_ratio, 0.2), heavy, light)


def member_amplifier(load: Values, euler_load: Values, end_ratio: Values, show: Working = UNSHOWN) -> Floats:
    """Return B1 with Cm = 0.6 − 0.4·M1/M2 (Eqs. A-8-3, A-8-4). `end_ratio`, psi_M, is positive in double curvature.

    At the Euler load and beyond, where the member fails in compression anyway, it stays finite.
    """
    c_m = show.step("C_m", M.NUMBER, "0.6 - 0.4 * psi_M", 0.6 - 0.4 * end_ratio)
    amplifier = np.maximum(c_m / np.maximum(1 - load / euler_load, 0.01), 1.0)
    return show.step("B_1", M.NUMBER, "max(C_m / max(1 - P / P_e, 0.01), 1)", amplifier)


def panel_zone_strength(
    column: Properties, *, beam_depth: Values, axial_load: Values, doubler: Values, f_y: Values, show: Working = UNSHOWN
) -> Floats:
    """Return Rn of a panel zone whose deformation the analysis allows for (Eqs. J10-11, J10-12)."""
    web = column.depth * show.step("t_p", M.SIZE, "t_w + t_d", column.web_thickness + doubler)
    flanges = 3 * column.flange_width * column.flange_thickness**2 / beam_depth
    share = np.clip(1.9 - 1.2 * axial_load / (f_y * column.area), 0.01, 1.0)
    show.step("k_P", M.NUMBER, "min(max(1.9 - 1.2 * P_r / (F_y * A), 0.01), 1)", share)
    strength = 0.6 * f_y * (web + flanges) * share
    return show.step("R_n", M.FORCE, "0.6 * F_y * (d * t_p + 3 * b_f * t_f**2 / d_b) * k_P", strength)


def _flange_restraint(s: Properties) -> Floats:
    """kc of Table B4.1."""
    return np.asarray(np.clip(4 / np.sqrt(s.web_slenderness), 0.35, 0.76))


def _effective_radius(s: Properties) -> Floats:
    """rts of Eq. F2-7, with Cw = Iy·ho²/4."""
    return np.asarray(s.weak_radius * np.sqrt(s.area * s.flange_distance / (2 * s.section_modulus)))


def _torsion_ratio(s: Properties) -> Floats:
    return s.torsion_constant / (s.section_modulus * s.flange_distance)
