"""Resistances of doubly symmetric I-shapes of class 1 or 2 by EN 1993-1-1:2005, about the strong axis y.

All is in SI, and arrays broadcast. A buckling mode whose plate sizes are not known is left out, so the resistance is
then only an upper bound. `show` takes the working; `Member.write` gives it the symbols of the section and the steel.
"""

from typing import NamedTuple

import numpy as np

from hingework.calc.assessment.ratios import Values
from hingework.calc.assessment.working import UNSHOWN, Working
from hingework.calc.constants import Floats
from hingework.calc.findings import Measure as M
from hingework.calc.steel.properties import Properties

# Table 6.1: the imperfection factors of curves a to d.
_A, _B, _C, _D = 0.21, 0.34, 0.49, 0.76
# 6.2.6(6): a web may buckle in shear above this hw/tw over ε. It is 72/η with η = 1.2.
STOCKY_WEB = 60


def epsilon(f_y: Values) -> Floats:
    """Return √(235 MPa/fy)."""
    return np.asarray(np.sqrt(235e6 / f_y))


class Member(NamedTuple):
    """Sections with their fy and E in Pa, and the partial factors γM0 and γM1."""

    s: Properties
    f_y: Values
    e: float
    gamma_m0: float = 1.0
    gamma_m1: float = 1.0

    def write(self, show: Working) -> None:
        """Give a working the symbols of these members."""
        if show.kept:
            s = self.s
            show.given(M.SIZE, h=s.depth, b_f=s.flange_width, t_f=s.flange_thickness, t_w=s.web_thickness)
            show.given(M.SIZE, r=self.root_radius, c_w=s.web_depth, i_z=s.weak_radius)
            show.given(M.AREA, A=s.area)
            show.given(M.SECTION_MODULUS, W_pl=s.plastic_modulus)
            show.given(M.INERTIA, I_y=s.inertia, I_t=s.torsion_constant)
            show.given(M.STRESS, f_y=self.f_y, f_235=235e6, E=self.e)
            show.given(M.NUMBER, gamma_M0=self.gamma_m0, gamma_M1=self.gamma_m1)
            show.step("epsilon", M.NUMBER, "sqrt(f_235 / f_y)", self.epsilon)
            show.step("h_w", M.SIZE, "h - 2 * t_f", self.web_height)
            show.step("N_pl_Rd", M.FORCE, "A * f_y / gamma_M0", self.axial_resistance)
            show.step("M_pl_Rd", M.MOMENT, "W_pl * f_y / gamma_M0", self.moment_resistance)

    @property
    def epsilon(self) -> Floats:
        """ε of Table 5.2."""
        return epsilon(self.f_y)

    @property
    def web_height(self) -> Floats:
        """hw, between the flanges, m."""
        return self.s.depth - 2 * self.s.flange_thickness

    @property
    def root_radius(self) -> Floats:
        """Of the fillets, m; 0 if they are not known."""
        return (self.web_height - self.s.web_depth) / 2

    @property
    def axial_resistance(self) -> Floats:
        """Npl,Rd (Eq. 6.6), N."""
        return self.s.area * self.f_y / self.gamma_m0

    @property
    def moment_resistance(self) -> Floats:
        """Mpl,Rd (Eq. 6.13), N·m."""
        return self.s.plastic_modulus * self.f_y / self.gamma_m0


class Buckling(NamedTuple):
    """The relative slenderness about one axis, and Nb,Rd in N."""

    slenderness: Floats
    resistance: Floats


def flange_slenderness(m: Member, show: Working = UNSHOWN) -> Floats:
    """Return c/t of a flange's outstand, which starts at the fillet (Table 5.2)."""
    ratio = ((m.s.flange_width - m.s.web_thickness) / 2 - m.root_radius) / m.s.flange_thickness
    return show.step("ct_f", M.NUMBER, "((b_f - t_w) / 2 - r) / t_f", ratio)


def flange_limit(epsilon: Values, section_class: Values, show: Working = UNSHOWN) -> Floats:
    """Return the greatest c/t of a flange of class 1 or 2 (Table 5.2)."""
    first, second = ("9 * epsilon", 9 * epsilon), ("10 * epsilon", 10 * epsilon)
    return show.either("ct_f_max", M.NUMBER, np.equal(section_class, 1), first, second)


def web_limit(m: Member, compression: Values, section_class: Values, show: Working = UNSHOWN) -> Floats:
    """Return the greatest c/t of a web of class 1 or 2 in bending, with a `compression` of at least 0 (Table 5.2)."""
    show.given(M.FORCE, N_max=compression)
    alpha = np.minimum(0.5 * (1 + compression / (m.s.web_depth * m.s.web_thickness * m.f_y)), 1.0)
    show.step("alpha", M.NUMBER, "min(0.5 * (1 + N_max / (c_w * t_w * f_y)), 1)", alpha)
    first, second = ((f"{k} * epsilon / (13 * alpha - 1)", k * m.epsilon / (13 * alpha - 1)) for k in (396, 456))
    return show.either("ct_w_max", M.NUMBER, np.equal(section_class, 1), first, second)


def shear_area(m: Member, show: Working = UNSHOWN) -> Floats:
    """Return Av, with η = 1 (6.2.6(3)), m²."""
    s = m.s
    rolled = s.area - (2 * s.flange_width - s.web_thickness - 2 * m.root_radius) * s.flange_thickness
    welded = "h_w * t_w", m.web_height * s.web_thickness
    return show.either("A_v", M.AREA, s.rolled > 0, ("A - 2 * b_f * t_f + (t_w + 2 * r) * t_f", rolled), welded)


def shear_resistance(m: Member, show: Working = UNSHOWN) -> Floats:
    """Return Vpl,Rd (Eq. 6.18), or Vbw,Rd of a slender web without stiffeners if less (EN 1993-1-5 5.2, 5.3)."""
    plastic = shear_area(m, show) * m.f_y / (np.sqrt(3) * m.gamma_m0)
    show.step("V_pl_Rd", M.FORCE, "A_v * f_y / (sqrt(3) * gamma_M0)", plastic)
    slenderness = m.web_height / (m.s.web_thickness * m.epsilon)
    chi = show.step("chi_w", M.NUMBER, "0.83 * 86.4 * t_w * epsilon / h_w", 0.83 * 86.4 / slenderness)
    buckling = np.minimum(plastic, chi * m.web_height * m.s.web_thickness * m.f_y / (np.sqrt(3) * m.gamma_m1))
    slender = "min(V_pl_Rd, chi_w * h_w * t_w * f_y / (sqrt(3) * gamma_M1))", buckling
    return show.either("V_Rd", M.FORCE, slenderness > STOCKY_WEB, slender, ("V_pl_Rd", plastic))


def web_share(m: Member, show: Working = UNSHOWN) -> Floats:
    """Return a of Eq. 6.36."""
    share = np.minimum(1 - 2 * m.s.flange_width * m.s.flange_thickness / m.s.area, 0.5)
    return show.step("a_w", M.NUMBER, "min(1 - 2 * b_f * t_f / A, 0.5)", share)


def reduced_moment(m: Member, axial: Values, show: Working = UNSHOWN) -> Floats:
    """Return MN,Rd under an `axial` force of at least 0 (Eq. 6.36)."""
    show.given(M.FORCE, N_max=axial)
    share = np.clip((1 - axial / m.axial_resistance) / (1 - web_share(m, show) / 2), 0.0, 1.0)
    expression = "M_pl_Rd * min(max((1 - N_max / N_pl_Rd) / (1 - a_w / 2), 0), 1)"
    return show.step("M_N_Rd", M.MOMENT, expression, m.moment_resistance * share)


def flexural_buckling(m: Member, length: Values, show: Working = UNSHOWN) -> tuple[Buckling, Buckling]:
    """Return buckling about y and about z, with one `length` (6.3.1). Every grade takes the curves up to S420."""
    s, rolled = m.s, m.s.rolled > 0
    thick, jumbo, slim = s.flange_thickness > 0.0401, s.flange_thickness > 0.1, s.depth > 1.2 * s.flange_width
    cases = [rolled & jumbo, rolled & slim & ~thick, ~rolled & thick]
    show.given(M.LENGTH, L_cr=length)
    show.step("i_y", M.SIZE, "sqrt(I_y / A)", i_y := np.sqrt(s.inertia / s.area))

    def about(axis: str, radius: Floats, alpha: Floats) -> Buckling:
        show.given(M.NUMBER, **{f"alpha_{axis}": alpha})
        slenderness = length / (np.pi * radius) * np.sqrt(m.f_y / m.e)
        show.step(name := f"lambda_{axis}", M.NUMBER, f"L_cr / (pi * i_{axis}) * sqrt(f_y / E)", slenderness)
        phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
        show.step(f"Phi_{axis}", M.NUMBER, f"0.5 * (1 + alpha_{axis} * ({name} - 0.2) + {name}**2)", phi)
        chi = np.fmin(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1.0)
        show.step(f"chi_{axis}", M.NUMBER, f"min(1 / (Phi_{axis} + sqrt(Phi_{axis}**2 - {name}**2)), 1)", chi)
        resistance = chi * s.area * m.f_y / m.gamma_m1
        return Buckling(
            slenderness, show.step(f"N_b{axis}_Rd", M.FORCE, f"chi_{axis} * A * f_y / gamma_M1", resistance)
        )

    alpha_y, alpha_z = np.select(cases, [_D, _A, _C], _B), np.select(cases, [_D, _B, _D], _C)
    return about("y", i_y, alpha_y), about("z", s.weak_radius, alpha_z)


def moment_gradient_factor(peak: Values, quarter: Values, middle: Values, three_quarters: Values) -> Floats:
    """Return C1 from the moments along an unbraced length, by the quarter-point formula; 1 where there is no moment.

    >>> round(float(moment_gradient_factor(1.0, 0.75, 1.0, 0.75)), 2)
    1.14
    """
    weighted = peak**2 + 9 * quarter**2 + 16 * middle**2 + 9 * three_quarters**2
    return np.asarray(np.maximum(np.sqrt(35 * peak**2 / np.maximum(weighted, np.finfo(float).tiny)), 1.0))


def bending_resistance(m: Member, unbraced: Values, c_1: Values = 1.0, show: Working = UNSHOWN) -> Floats:
    """Return Mb,Rd (6.3.2.3, without its factor f), but at most Mpl,Rd. G is E/2.6, and Iw is Iz·(h − tf)²/4."""
    s = m.s
    show.given(M.LENGTH, L_LT=unbraced)
    narrow = s.depth > 2 * s.flange_width
    alpha = np.where(s.rolled > 0, np.where(narrow, _C, _B), np.where(narrow, _D, _C))
    show.given(M.NUMBER, C_1=c_1, alpha_LT=alpha)
    euler = np.pi**2 * m.e * s.area * (s.weak_radius / unbraced) ** 2
    show.step("N_cr_z", M.FORCE, "pi**2 * E * A * (i_z / L_LT)**2", euler)
    critical = c_1 * euler * np.sqrt(s.flange_distance**2 / 4 + m.e / 2.6 * s.torsion_constant / euler)
    show.step("M_cr", M.MOMENT, "C_1 * N_cr_z * sqrt((h - t_f)**2 / 4 + E / 2.6 * I_t / N_cr_z)", critical)
    slenderness = show.step(
        "lambda_LT", M.NUMBER, "sqrt(W_pl * f_y / M_cr)", np.sqrt(s.plastic_modulus * m.f_y / critical)
    )
    phi = 0.5 * (1 + alpha * (slenderness - 0.4) + 0.75 * slenderness**2)
    show.step("Phi_LT", M.NUMBER, "0.5 * (1 + alpha_LT * (lambda_LT - 0.4) + 0.75 * lambda_LT**2)", phi)
    chi = np.fmin(np.minimum(1 / (phi + np.sqrt(phi**2 - 0.75 * slenderness**2)), 1 / slenderness**2), 1.0)
    show.step("chi_LT", M.NUMBER, "min(1 / (Phi_LT + sqrt(Phi_LT**2 - 0.75 * lambda_LT**2)), 1 / lambda_LT**2, 1)", chi)
    resistance = np.minimum(chi * s.plastic_modulus * m.f_y / m.gamma_m1, m.moment_resistance)
    return show.step("M_b_Rd", M.MOMENT, "min(chi_LT * W_pl * f_y / gamma_M1, M_pl_Rd)", resistance)


def interaction(
    y: Buckling, z: Buckling, *, compression: Values, bending_ratio: Values, end_ratio: Values, show: Working = UNSHOWN
) -> Floats:
    """Return the greater left side of Eqs. 6.61 and 6.62 for a column that sways and can twist (Annex B).

    `bending_ratio` is MEd/Mb,Rd, and `end_ratio` is ψ, which is negative in double curvature.
    """
    show.given(M.NUMBER, psi_M=end_ratio)
    n_y = show.step("n_y", M.NUMBER, "N_c_Ed / N_by_Rd", compression / y.resistance)
    n_z = show.step("n_z", M.NUMBER, "N_c_Ed / N_bz_Rd", compression / z.resistance)
    c_lt = show.step("C_mLT", M.NUMBER, "max(0.6 + 0.4 * psi_M, 0.4)", np.maximum(0.6 + 0.4 * end_ratio, 0.4))
    k_yy = np.maximum(c_lt, 0.9) * (1 + np.minimum(y.slenderness - 0.2, 0.8) * np.minimum(n_y, 1.0))
    show.step("k_yy", M.NUMBER, "max(C_mLT, 0.9) * (1 + min(lambda_y - 0.2, 0.8) * min(n_y, 1))", k_yy)
    usual = "1 - 0.1 * min(lambda_z, 1) * min(n_z, 1) / (C_mLT - 0.25)"
    k_zy = 1 - 0.1 * np.minimum(z.slenderness, 1.0) * np.minimum(n_z, 1.0) / (c_lt - 0.25)
    stocky = f"min(0.6 + lambda_z, {usual})", np.minimum(0.6 + z.slenderness, k_zy)
    k_zy = show.either("k_zy", M.NUMBER, z.slenderness < 0.4, stocky, (usual, k_zy))
    about_y = show.step("U_y", M.NUMBER, "n_y + k_yy * M_Ed / M_b_Rd", n_y + k_yy * bending_ratio)
    about_z = show.step("U_z", M.NUMBER, "n_z + k_zy * M_Ed / M_b_Rd", n_z + k_zy * bending_ratio)
    return show.step("U", M.NUMBER, "max(U_y, U_z)", np.maximum(about_y, about_z))


def stable_length(m: Member, show: Working = UNSHOWN) -> Floats:
    """Return Lm, the greatest length from a beam's hinge to its next brace, under a uniform moment (Eq. BB.5)."""
    s = m.s
    length = 38 * s.weak_radius * m.epsilon**2 * np.sqrt(756 * s.area * s.torsion_constant) / s.plastic_modulus
    return show.step("L_m", M.LENGTH, "38 * i_z * epsilon**2 * sqrt(756 * A * I_t) / W_pl", length)


def panel_resistance(m: Member, doubler: Values, show: Working = UNSHOWN) -> Floats:
    """Return Vwp,Rd of a column's web panel (EN 1993-1-8 6.2.6.1).

    A supplementary plate must be as thick as the web, and counts as no thicker. It spans between the fillets.
    """
    t_w = m.s.web_thickness
    show.given(M.SIZE, t_s=(counted := np.where(doubler >= 0.999 * t_w, t_w, 0.0)))
    area = shear_area(m, show) + np.minimum(m.s.web_depth, 40 * m.epsilon * t_w) * counted
    show.step("A_vc", M.AREA, "A_v + min(c_w, 40 * epsilon * t_w) * t_s", area)
    resistance = 0.9 * area * m.f_y / (np.sqrt(3) * m.gamma_m0)
    return show.step("V_wp_Rd", M.FORCE, "0.9 * A_vc * f_y / (sqrt(3) * gamma_M0)", resistance)


def sway_imperfection(height: float, columns: int) -> float:
    """Return φ of a frame of this height in m, with so many columns in a row (Eq. 5.5).

    >>> round(1 / sway_imperfection(16.0, 4))
    379
    """
    return float(np.clip(2 / np.sqrt(height), 2 / 3, 1.0) * np.sqrt(0.5 * (1 + 1 / columns)) / 200)
