"""The beams, columns and joints of ACI 318-19 Chapter 18, special moment frames.

Coefficients on √fc are those of the inch-pound edition. A grade may be that of either edition.
"""

from hingework.calc.concrete.rules import common, kinds
from hingework.calc.concrete.rules.formulas import Formulas, Rule, let
from hingework.calc.findings import Measure as M

_SHARED = Formulas(
    let(M.STRESS, "f_root = sqrt(f_c * (1 * psi))", "f_v = min(f_root, 100 * psi)", "f_yt = min(f_yw, 80 * ksi)"),
    let(M.NUMBER, "k_bar = 6 if f_y <= 420 * MPa else 5"),
    let(M.FORCE, "V_s_max = 8 * f_root * b * d", "V_max = 0.75 * (V_c_end + V_s_max)"),
    let(M.FORCE, "V_R = 0.75 * (V_c_end + min(A_sw * f_yt * d / s, V_s_max))"),
    let(M.FORCE, "V_R_mid = 0.75 * (V_c + min(A_sw * f_yt * d / s_mid, V_s_max))"),
    let(M.SIZE, "s_least_steel = A_sw * f_yt / (max(0.75 * f_root, 50 * psi) * b)"),
    let(M.SIZE, "phi_w_min = 0.375 * inch if phi_max < 33 * mm else 12 * mm"),
    let(M.SIZE, "c_hoop_min = 1.5 * inch", "c_bar_min = c_hoop_min + phi_w_min"),
)

BEAM = Formulas(
    common.BEAM,
    _SHARED,
    Rule(kinds.BEAM_NARROW, "18.6.2.1", "b_least = min(0.3 * h, b_w_code)", "b"),
    Rule(kinds.BEAM_WIDE, "18.6.2.1", "b", "b_most = b_c + 2 * min(b_c, 0.75 * h_c)"),
    Rule(kinds.BEAM_DEEP, "18.6.2.1", "h", "h_most = l_n / 4 + c"),
    Rule(kinds.BEAM_DEFLECTION, "9.3.1.1", "h_stiff = l / k_span * (0.4 + f_y / (100 * ksi))", "h"),
    let(M.NUMBER, "k_span = 21 if inner_span else 18.5"),
    Rule(kinds.HOGGING, "22.2, 21.2.2", "M_hog", "M_R_hog"),
    Rule(kinds.SAGGING, "22.2, 21.2.2", "M_sag", "M_R_sag"),
    Rule(kinds.SPAN, "22.2, 21.2.2", "M_span", "M_R_span"),
    Rule(kinds.BEAM_LEAST, "9.6.1.2", "rho_least = max(3 * f_root, 200 * psi) / f_y", "rho_min"),
    Rule(
        kinds.BEAM_MOST,
        "18.6.3.1",
        "rho_max = max(rho_top, rho_bot)",
        "rho_most = 0.025 if f_y <= 420 * MPa else 0.02",
    ),
    Rule(kinds.BEAM_BALANCE, "18.6.3.2", "share_least = 0.5", "share = min(M_R_sag / M_R_hog, 2 * M_R_hog / M_R_sag)"),
    Rule(kinds.BEAM_COVER, "20.5.1.3", "c_bar_min", "c_bar"),
    let(M.FORCE, "V_E = (M_p_hog + M_p_sag) / l_n", "V_c = 2 * f_v * b * d", "V_c_end = 0 if V_E >= V_g else V_c"),
    let(M.SIZE, "l_cr = 2 * h"),
    Rule(kinds.BEAM_CRUSHING, "22.5.1.2", "V", "V_max", beside=common.BEAM_SECTION),
    Rule(kinds.BEAM_SHEAR, "18.6.5", "V", "V_R"),
    Rule(kinds.BEAM_MIDDLE_SHEAR, "18.6.5", "V_mid", "V_R_mid"),
    Rule(kinds.BEAM_SPACING, "18.6.4.4", "s", "s_max = min(d / 4, k_bar * phi_min, 6 * inch, s_least_steel)"),
    Rule(kinds.BEAM_MIDDLE_SPACING, "18.6.4.6, 9.7.6.2", "s_mid", "s_mid_max = min(k_s * d, s_least_steel)"),
    let(M.NUMBER, "k_s = 0.25 if V_mid > 0.75 * (V_c + V_s_max / 2) else 0.5"),
    Rule(kinds.BEAM_HOOP_SIZE, "25.7.2.2", "phi_w_min", "phi_w"),
    Rule(kinds.BEAM_LEGS, "18.6.4.2", "n_legs_least = max(1 + (b - 2 * c) / (14 * inch), (n_row + 1) / 2)", "n_legs"),
    Rule(kinds.BEAM_HOOP_COVER, "20.5.1.3", "c_hoop_min", "c_hoop"),
)

_HEAVY = "(N_max > 0.3 * A_c * f_c) | (f_c > 70 * MPa)"


def _brittle(strength: str) -> str:
    return f"{strength}_phi = {strength} if {strength} >= 0.75 * V_yield else 0.60 / 0.75 * {strength}"


COLUMN = Formulas(
    common.COLUMN,
    _SHARED,
    Rule(kinds.COLUMN_THIN, "18.7.2.1", "b_least = max(b_c_code, 0.4 * h_max)", "b_min"),
    Rule(kinds.COLUMN_STABLE, "18.8.2.3", "h_least = h_b / 2", "h"),
    Rule(
        kinds.JOINT,
        "18.8.4",
        "V_j = 1.25 * f_y * A_j - V_col_pr",
        "V_j_max = 0.85 * k_j * f_root * b_j * h",
    ),
    let(M.FORCE, "V_col_pr = 0 if top else sum_M_p_j / H_j"),
    # Table 18.8.4.3 has 8, 12, 15 and 20, by how many hold: the column goes on, the beam goes on, beams cross.
    let(M.NUMBER, "k_j = 8 if n_j == 0 else max(9 + 3 * n_j, 5 + 5 * n_j)"),
    let(M.SIZE, "b_j = min(b, b_w + h)"),
    Rule(kinds.BOND, "18.8.2.3, 18.8.5.1", "h_needed = k_through * phi_beam if interior else l_dh + c", "h"),
    let(M.NUMBER, "k_through = 20 if f_y <= 420 * MPa else 26"),
    let(M.SIZE, "l_dh = max(f_y * phi_beam / (65 * f_v), 8 * phi_beam, 6 * inch)"),
    Rule(kinds.BENDING, "22.4, 21.2.2", "M", "M_R", beside="N"),
    Rule(kinds.SQUASH, "22.4.2", "N_u", "N_R = 0.80 * 0.65 * (0.85 * f_c * (A_c - A_s) + f_y * A_s)"),
    Rule(kinds.COLUMN_LEAST, "18.7.4.1", "rho_least = 0.01", "rho_l"),
    Rule(kinds.COLUMN_MOST, "18.7.4.1", "rho_l", "rho_most = 0.06"),
    Rule(kinds.COLUMN_SPREAD, "18.7.5.2", "p_max", f"h_x_max = 8 * inch if {_HEAVY} else 14 * inch"),
    # Equation 25.4.2.4a. The hoops are not yet known: #3 at 6 in round every other bar give this Ktr.
    let(M.SIZE, "k_tr = 0.36 * inch", "l_d = max(0.075 * psi_g * f_y / f_v * phi_max / k_split, 12 * inch)"),
    let(M.NUMBER, "k_split = min((min(c, p_min / 2) + k_tr) / phi_max, 2.5)"),
    let(M.NUMBER, "psi_g = 1 if f_y <= 420 * MPa else 1.15"),
    Rule(kinds.COLUMN_BOND, "18.7.4.3", "l_bond = 1.25 * l_d", "l_half = l_n / 2"),
    Rule(kinds.COLUMN_COVER, "20.5.1.3", "c_bar_min", "c_bar"),
    Rule(
        kinds.STRONG_COLUMN,
        "18.7.3.2",
        "sum_M_needed = 1.2 * sum_M_b",
        "sum_M_c",
        applies="~top | (N_max >= 0.1 * A_c * f_c)",
        beside=common.AT_JOINT,
    ),
    let(
        M.MOMENT,
        "M_head = min(M_p, k_head * sum_M_p_head)",
        "M_foot = M_p if base else min(M_p, k_foot * sum_M_p_foot)",
    ),
    let(M.STRESS, "v_c = min(max(2 * f_v + min(N_min / (6 * A_c), 0.05 * f_c), 0), 5 * f_v)"),
    let(M.FORCE, "V_c = v_c * b * d", "V_c_end = V_c if N_min >= 0.05 * A_c * f_c else 0"),
    let(M.SIZE, "l_cr = max(h_max, l_n / 6, 18 * inch)", "s_lap = s_max"),
    Rule(kinds.COLUMN_CRUSHING, "22.5.1.2", "V", "V_max", beside="N_min N_max"),
    # φ is 0.60 in place of 0.75 where the column would fail in shear before both of its ends yield.
    let(M.FORCE, "V_yield = 2 * M_n_max / l_n"),
    Rule(kinds.COLUMN_SHEAR, "18.7.6, 21.2.4.1", "V", _brittle("V_R"), beside="V_yield"),
    Rule(kinds.COLUMN_MIDDLE_SHEAR, "18.7.6, 21.2.4.1", "V", _brittle("V_R_mid"), beside="V_yield"),
    let(M.SIZE, "s_0 = min(max(4 * inch + (14 * inch - h_x) / 3, 4 * inch), 6 * inch)"),
    Rule(kinds.COLUMN_SPACING, "18.7.5.3", "s", "s_max = min(b_min / 4, k_bar * phi_min, s_0)"),
    Rule(
        kinds.COLUMN_MIDDLE_SPACING,
        "18.7.5.5",
        "s_mid",
        "s_mid_max = min(k_bar * phi_min, 6 * inch, d / 2, s_least_steel)",
    ),
    Rule(kinds.COLUMN_HOOP_SIZE, "25.7.2.2", "phi_w_min", "phi_w"),
    Rule(kinds.COLUMN_HOOP_COVER, "20.5.1.3", "c_hoop_min", "c_hoop"),
    # Every bar is held under a heavy load. Otherwise every other one is, and none is 6 in clear of a held one.
    Rule(kinds.UNHELD, "25.7.2.3", "n_gaps", f"n_gaps_max = 1 if {_HEAVY} | (p_free > 6 * inch + phi_min) else 2"),
    Rule(kinds.HELD, "18.7.5.2", "h_x", "h_x_max"),
    let(M.NUMBER, "n_held = 2 * (min(n_legs, n_b) + min(n_cross, n_h)) - 4"),
    let(M.NUMBER, "k_f = max(f_c / (25 * ksi) + 0.6, 1)", "k_n = n_held / (n_held - 2)"),
    let(M.STRESS, "f_yh = min(f_yw, 100 * ksi)"),
    let(M.NUMBER, f"rho_sh_heavy = 0.2 * k_f * k_n * N_max / (f_yh * A_core) if {_HEAVY} else 0"),
    Rule(
        kinds.CONFINEMENT,
        "18.7.5.4",
        "rho_sh_least = max(max(0.3 * (A_c / A_core - 1), 0.09) * f_c / f_yh, rho_sh_heavy)",
        "rho_sh = A_w / (s * b_leg)",
    ),
    let(M.SIZE, "b_leg = max((b_0 + phi_w) / n_legs, (h_0 + phi_w) / n_cross)"),
    let(M.NUMBER, "k_joint = 0.5 if confined else 1"),
    Rule(kinds.JOINT_HOOPS, "18.8.3", "rho_j_least = k_joint * rho_sh_least", "rho_j = A_w / (s_j * b_leg)"),
    Rule(kinds.JOINT_SPACING, "18.8.3", "s_j", "s_j_max = 6 * inch if confined else s_max"),
)
