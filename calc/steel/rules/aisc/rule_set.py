"""The rules of AISC for a special moment frame, and their checks of columns and beams under given forces."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

import numpy as np

from hingework.calc.assessment.combinations import Combinations, asce_combinations
from hingework.calc.assessment.ratios import Ratio, Values, governing, ratio_of, where_present
from hingework.calc.assessment.sway import STIFFNESS_REDUCTION
from hingework.calc.assessment.working import UNSHOWN, Working
from hingework.calc.codes import SeismicRules
from hingework.calc.constants import Floats
from hingework.calc.findings import Measure as M
from hingework.calc.findings import Note
from hingework.calc.frames import Frame, Section
from hingework.calc.steel.actions import Actions
from hingework.calc.steel.check_options import RECOMMENDED_FACTORS, CheckOptions
from hingework.calc.steel.connections import ReducedBeam, beam_spans
from hingework.calc.steel.material import Steel, expected_yield_ratio, has_european_strength, reduced_yield_stress
from hingework.calc.steel.properties import Properties
from hingework.calc.steel.rules import members
from hingework.calc.steel.rules.aisc import aisc_341, aisc_358, aisc_360, continuity
from hingework.calc.steel.rules.aisc.joints import JointMoments, joint_forces, joint_moments, joint_ratios
from hingework.calc.steel.rules.aisc.kinds import KINDS, KINDS_2022
from hingework.calc.steel.rules.base import Joints, RuleSet

_GRADIENT = "max(12.5 * {0} / (2.5 * {0} + 3 * M_A + 4 * M_B + 3 * M_C), 1)"


class Aisc(RuleSet):
    """AISC 360-16, 341-16 and 358-16. Columns are braced where beams meet them, with K = 1; beams carry no axial force.

    Attributes:
        plate_slenderness: The greatest b/t of a continuity plate, over √(E/Ry·Fy).
    """

    title, kinds = "AISC 341-16", KINDS
    standards: ClassVar[tuple[str, ...]] = ("aisc_2016", "aisc_2022")
    year: ClassVar[int] = 2016
    prequalified: ClassVar = aisc_358.PREQUALIFIED_2016
    plate_slenderness: ClassVar[float] = np.inf
    shape_checks = (
        *("column_flange", "beam_flange", "beam_web", "beam_bracing"),
        *("column_depth", "beam_depth", "beam_weight", "beam_flange_thickness"),
    )

    def steel(self, options: CheckOptions, sections: Iterable[Section], *, f_y: float, e: float) -> Steel:
        steel = super().steel(options, sections, f_y=f_y, e=e)
        return steel._replace(flange_limit=self.flange_limit(steel))

    def usual_yield_ratio(self, f_y: float, sections: Iterable[Section]) -> float:
        return expected_yield_ratio(f_y, sections)

    def yield_stress(self, s: Properties, steel: Steel) -> Values:
        """Return the Fy that gives these sections their strength, Pa. A European grade has less in a thick flange."""
        return reduced_yield_stress(steel.f_y, s.flange_thickness) if has_european_strength(steel.f_y) else steel.f_y

    def flange_limit(self, steel: Steel, show: Working = UNSHOWN) -> float:
        """Return the greatest bf/2tf."""
        return aisc_341.flange_limit(f_ye=steel.f_ye, e=steel.e, year=self.year, show=show)

    def web_limit(self, axial_stress: Values, steel: Steel, show: Working = UNSHOWN) -> Floats:
        """Return the greatest h/tw under the compression Pu/A, Pa."""
        return aisc_341.web_limit(axial_stress, f_ye=steel.f_ye, e=steel.e, year=self.year, show=show)

    def brace_spacing_limit(self, s: Properties, steel: Steel, show: Working = UNSHOWN) -> Floats:
        """Return the greatest spacing of a beam's lateral braces, m."""
        return aisc_341.brace_spacing_limit(s, f_ye=steel.f_ye, e=steel.e, year=self.year, show=show)

    def notes(self, actions: Actions) -> Iterator[Note]:
        options, r_y = actions.options, actions.steel.r_y
        if options.expected_yield_ratio is None and r_y > 1.2:
            yield Note("assumed_ry", f"Ry is taken as {r_y:.3g} for such a steel. expected_yield_ratio sets it.")
        if unused := [name for name in RECOMMENDED_FACTORS if getattr(options, name)]:
            yield Note("unused_option", f"{self.title} does not use {', '.join(unused)}.")

    def combinations(self, frame: Frame, options: CheckOptions, seismic: SeismicRules) -> Combinations:
        live = seismic.sway.live_factor if options.live_load_factor is None else options.live_load_factor
        # ASCE 7's wind is at the level of strength. Other codes state a lower one, and factor it by up to 1.6.
        wind = 1.0 if options.basis.site and Aisc.is_written_for(options.basis.site) else 1.6
        return asce_combinations(
            live_factor=live,
            vertical=seismic.sway.vertical,
            patterns=len(frame.bays) > 1,
            wind=wind * bool(options.wind),
        )

    def joint_moments(
        self, columns: Properties, beams: Properties, actions: Actions, below: Floats, show: Working
    ) -> JointMoments:
        """Return what the columns and the beams bring to each joint, from the moment of the column `below` it."""
        return joint_moments(columns, beams, actions, below, show)

    def joints(self, columns: Properties, beams: Properties, actions: Actions, show: Working = UNSHOWN) -> Joints:
        f_y = self.yield_stress(columns, actions.steel)
        return joint_forces(columns, beams, actions, f_y, self.joint_moments, show)

    def joint_ratios(
        self, columns: Properties, beams: Properties, actions: Actions, show: Working = UNSHOWN
    ) -> dict[str, Ratio]:
        return joint_ratios(self.joints(columns, beams, actions, show), columns, actions, show)

    def continuity_plates(self, actions: Actions) -> Floats:
        return continuity.continuity_plates(actions, self.plate_slenderness)

    def column_ratios(self, columns: Properties, actions: Actions, show: Working = UNSHOWN) -> dict[str, Ratio]:
        forces, steel = actions.column_forces, actions.steel
        s, height = columns.at((..., None)), actions.frame.topology.unbraced_heights[..., None]
        f_y, e = self.yield_stress(s, steel), steel.e
        peak = np.maximum(np.abs(forces.foot), np.abs(forces.head))
        columns.write(show)
        show.given(M.STRESS, F_y=f_y, F_ye=steel.f_ye, E=e)
        show.given(M.FORCE, P=forces.axial, V_u=forces.shear, P_r=forces.overstrength_compression)
        show.given(M.MOMENT, M_foot=forces.foot, M_head=forces.head)
        show.step("M_max", M.MOMENT, "max(abs(M_foot), abs(M_head))", peak)

        load = show.step("P_u", M.FORCE, "max(P, 0)", np.maximum(forces.axial, 0))
        compression = aisc_360.compression_strength(s, height, f_y=f_y, e=e, show=show)
        tension = aisc_360.tension_strength(s, f_y=f_y, show=show)
        axial = np.maximum(forces.axial / compression, -forces.axial / tension)
        show.step("p", M.NUMBER, "max(P / P_c, -P / P_t)", axial)

        quarters = [forces.head * x - forces.foot * (1 - x) for x in members.QUARTER_POINTS]
        # A column that runs past a floor is taken to be in uniform bending.
        runs_past = height > actions.frame.heights[:, None, None]
        c_b = np.where(runs_past, 1.0, aisc_360.moment_gradient_factor(peak, *quarters))
        end_ratio = np.where(runs_past, -1.0, forces.foot * forces.head / np.maximum(peak**2, np.finfo(float).tiny))
        if show.kept:
            for symbol, x, moments in zip(members.QUARTERS, members.QUARTER_POINTS, quarters, strict=True):
                show.step(symbol, M.MOMENT, f"abs({x} * M_head - {1 - x} * M_foot)", np.abs(moments))
            is_bent = ~runs_past & (peak > 0)
            show.either("C_b", M.NUMBER, is_bent, (_GRADIENT.format("M_max"), c_b), ("", c_b))
            show.either("psi_M", M.NUMBER, is_bent, ("M_foot * M_head / M_max**2", end_ratio), ("", end_ratio))
        bending = self._bending_strength(s, height, c_b, steel, show)
        euler = np.pi**2 * STIFFNESS_REDUCTION * e * s.inertia / height**2
        show.step("P_e", M.FORCE, f"pi**2 * {STIFFNESS_REDUCTION} * E * I / L_c**2", euler)
        amplifier = aisc_360.member_amplifier(forces.axial, euler, end_ratio, show)
        moment = show.step("M_u", M.MOMENT, "B_1 * M_max", peak * amplifier)

        amplified = forces.overstrength_axial
        overstrength = governing(np.abs(amplified), np.where(amplified >= 0, compression, tension))
        pulled = overstrength.capacity == tension[..., 0]
        show.given(M.FORCE, P_o=overstrength.demand)
        show.either("P_oc", M.FORCE, pulled, ("P_t", overstrength.capacity), ("P_c", overstrength.capacity))
        stress = show.step("f_a", M.STRESS, "P_r / A", forces.overstrength_compression / columns.area)
        flange_limit, web_limit = self.flange_limit(steel, show), self.web_limit(stress, steel, show)
        ratios = {
            "column_compression": governing(load, compression),
            "column_bending": governing(moment, bending),
            "column_interaction": governing(aisc_360.interaction(axial, moment / bending, show), 1.0),
            "column_shear": governing(forces.shear, aisc_360.shear_strength(s, f_y=f_y, e=e, show=show)),
            "column_flange": ratio_of(columns.flange_slenderness + 0 * peak[..., 0], flange_limit),
            "column_web": ratio_of(columns.web_slenderness, web_limit),
            "column_overstrength": overstrength._replace(case=None),
            "column_depth": aisc_358.column_depth_ratio(
                columns, self.prequalified[actions.connection.name], actions, show
            ),
        }
        return where_present(ratios, actions.frame.topology.has_column)

    def beam_ratios(self, beams: Properties, actions: Actions, show: Working = UNSHOWN) -> dict[str, Ratio]:
        forces, steel, spans = actions.beam_forces, actions.steel, beam_spans(actions.frame.topology)
        f_y, e = self.yield_stress(beams, steel), steel.e
        beams.write(show)
        show.given(M.STRESS, F_y=f_y, F_ye=steel.f_ye, E=e, f_a=0.0)
        show.given(M.FORCE, V_u=forces.shear)
        flange_limit, web_limit = self.flange_limit(steel, show), self.web_limit(0.0, steel, show)
        unbraced, bracing = members.beam_bracing(actions, self.brace_spacing_limit(beams, steel, show))
        moments, c_b = members.segment_moments(forces, unbraced, aisc_360.moment_gradient_factor, show)
        show.given(M.MOMENT, M_u=moments)
        if show.kept:
            show.either("C_b", M.NUMBER, c_b > 1, (_GRADIENT.format("M_u"), c_b), ("", c_b))
        bending = self._bending_strength(beams.at((..., None)), unbraced[..., None], c_b, steel, show)
        shear = aisc_360.shear_strength(beams, f_y=f_y, e=e, show=show)
        hinges = actions.hinges(beams, actions.columns, show)
        face_shear = hinges.seismic_shear + hinges.gravity_shear + forces.seismic_load * hinges.offset
        show.given(M.SIZE, R=hinges.cut.radius)
        width = show.step("b_h", M.SIZE, "b_f - 2 * (c - R + sqrt(R**2 - b**2 / 9))", hinges.cut.flange_width(beams))
        flange = show.step("lambda_h", M.NUMBER, "b_h / (2 * t_f)", width / (2 * beams.flange_thickness))
        ratios = {
            "beam_bending": governing(moments, bending),
            "beam_shear": governing(forces.shear, shear[..., None]),
            **members.deflection_ratios(beams, actions, show),
            "beam_flange": ratio_of(flange + 0 * spans, flange_limit),
            "beam_web": ratio_of(beams.web_slenderness + 0 * spans, web_limit),
            "beam_bracing": bracing,
            "beam_hinge_shear": ratio_of(show.step("V_f", M.FORCE, "V_E + V_g + w * S_h", face_shear), shear),
            "beam_steel": aisc_358.steel_ratio(hinges, actions, show),
            **aisc_358.beam_size_ratios(beams, self.prequalified[actions.connection.name], hinges, show),
        }
        if isinstance(actions.connection, ReducedBeam):
            ratios["face_moment"] = aisc_358.face_ratio(beams, hinges, actions, show)
            ratios["cut_bending"] = aisc_358.cut_bending_ratio(hinges, actions, f_y, show)
        return where_present(ratios, actions.frame.topology.has_beam)

    def _bending_strength(self, s: Properties, unbraced: Floats, c_b: Values, steel: Steel, show: Working) -> Floats:
        f_y, e = self.yield_stress(s, steel), steel.e
        outside = aisc_360.has_noncompact_web(s, f_y=f_y, e=e)
        return aisc_360.bending_strength(s, unbraced, c_b, f_y=f_y, e=e, show=show) * np.where(outside, np.nan, 1.0)


class Aisc22(Aisc):
    """AISC 360-22, 341-22 and 358-22."""

    title, kinds, year = "AISC 341-22", KINDS_2022, 2022
    prequalified = aisc_358.PREQUALIFIED_2022
    plate_slenderness = 0.56
