"""Every option of every function. One name has one meaning, so one block can serve several functions."""

from typing import get_args

from hingework.addin.cells.fields import Field
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions.options.building import PLAN, TORSION_FACTOR
from hingework.addin.functions.options.codes import ANALYSIS, CODE, CODE_FIELDS, HAZARD, SWAY, SYSTEM
from hingework.addin.functions.options.collapse import COLLAPSE_OPTIONS
from hingework.addin.functions.options.concrete import CONCRETE_OPTIONS, DETAILING, MATERIALS, MEMBER_RULES
from hingework.addin.functions.options.history import HISTORY_OPTIONS
from hingework.addin.functions.options.linearization import LINEARIZATION_OPTIONS
from hingework.addin.functions.options.modal import MODAL_OPTIONS
from hingework.addin.functions.options.motions import HYSTERESIS, MOTION_OPTIONS, PROCESSING, SCALING, STEPS, SYNTHETIC
from hingework.addin.functions.options.optimiser import RATES, SIZING, VERIFYING
from hingework.addin.functions.options.selection import SELECTION_OPTIONS
from hingework.addin.functions.options.steel_checks import BEAM_BRACE_SPACING, CHECK_OPTIONS, CONNECTION, HINGE_OPTIONS
from hingework.calc.constants import STANDARD_GRAVITY, STEEL_YIELD_STRESS
from hingework.calc.energy.demand import Source
from hingework.calc.energy.distribution import Distribution
from hingework.calc.frames import ModelOptions
from hingework.calc.frames.frame import Base
from hingework.calc.steel import DesignOptions, ProgrammeOptions
from hingework.calc.steel.material import GRADES
from hingework.calc.steel.storey_programme import ColumnLayout

# fmt: off
GENERAL = (
    Field("units", "Default units, in and out: SI (m, t, kN, MPa) or US (ft, kip, ksi; mass as weight in kips)",
          "choice", default="SI", choices=("SI", "US")),
    Field("gravity_acceleration", "Acceleration of gravity", quantity=Q.ACCELERATION,
          default=STANDARD_GRAVITY, limits=(9.7, 10.0)),
)

STEEL_STRENGTH = (
    Field("steel_grade", "Grade of the steel shapes. It gives yield_stress and elastic_modulus", "choice",
          choices=tuple(GRADES), blank_means="as those two say. European shapes need it, or yield_stress"),
    Field("yield_stress", "Yield stress of steel", quantity=Q.STRESS, default=STEEL_YIELD_STRESS,
          limits=(1e8, 1.2e9), usual=(2e8, 4.9e8)),
)
MATERIAL = (
    Field("elastic_modulus", "Young's modulus", quantity=Q.STRESS, limits=(5e8, 1e12), usual=(1e10, 2.2e11),
          blank_means="29 000 ksi for steel, or its grade's; any other material must give it"),
    *STEEL_STRENGTH,
)

# The other fields of `ModelOptions`.
MODEL_CHOICES = (
    Field("poisson_ratio", "Poisson's ratio, for shear strain", limits=(0, 0.5),
          blank_means="0.3, or 0.2 for rectangles"),
    Field("shear_strain", "Include the members' shear strain", "switch",
          blank_means="yes, except for your own sections"),
    Field("axial_strain", "Include the members' axial strain", "switch", default=ModelOptions.axial_strain),
    Field("rigid_joints", "Make members rigid within the joints", "switch", blank_means="no, except for rectangles"),
    Field("rigid_floors", "Tie each floor's joints horizontally", "switch", default=ModelOptions.rigid_floors),
    Field("hinge_hardening", "Hinge moment per radian of plastic rotation, as a share of 6EI/ℓ",
          default=ModelOptions.hinge_hardening, limits=(0, 0.9), usual=(0, 0.1)),
    Field("hinge_flexibility", "Elastic flexibility of the hinges over that of the member; 0 is rigid-plastic",
          default=ModelOptions.hinge_flexibility, limits=(0, 1)),
    Field("live_fraction", "Share of the live load present in an earthquake", limits=(0, 1),
          blank_means="0.25, or 0.3 for rectangles; with a plan, the code's"),
    Field("self_weight_factor", "Times that the members' own weight counts in a mass that comes from the loads",
          default=ModelOptions.self_weight_factor, limits=(0, 3)),
    Field("base", "How the columns are held at the base", "choice", default=ModelOptions.base, choices=get_args(Base)),
    Field("base_stiffness", "Moment per radian of a spring under each column", quantity=Q.MOMENT, limits=(1e3, 1e14),
          usual=(1e6, 1e11), blank_means="no spring"),
    Field("panel_zones", "Let steel joints shear and yield, with members rigid up to their edges", "switch",
          blank_means="yes where hysteresis is imk"),
    TORSION_FACTOR,
)
# What every function that takes a frame declares. The code gives the plan its rules.
MODEL = (*MATERIAL, *MODEL_CHOICES, *PLAN, CODE)

P_DELTA = Field("p_delta", "Let the leaning gravity load act through the sway; a time history has it on unless set",
                "switch", default=False)
GRAVITY_LOAD = Field("gravity_load", "Load the beams before pushing or shaking; a time history has it on unless set",
                     "switch", default=False)
ROOF_DRIFT = Field("roof_drift", "Roof displacement over height at the end of the pushover",
                   default=DesignOptions.roof_drift, limits=(1e-4, 0.3), usual=(0.01, 0.1))
PUSH_PATTERN = Field("push_pattern", "Floor forces in proportion to mass times the first mode, elevation, or 1",
                     "choice", default="first_mode", choices=("first_mode", "triangular", "uniform"))
PUSH_STEPS = Field("push_steps", "Steps on the pushover curve", "integer", default=100, limits=(10, 10_000))

RECORD = (
    Field(
        "component",
        "Component of the record, by name or by number from 1",
        "text",
        blank_means="the first horizontal one",
    ),
    Field("scale", "Factor on the record's accelerations", default=1.0, limits=(0, 1000), nonzero=True),
    Field("time_step", "Time step, where the record states none", quantity=Q.TIME, limits=(1e-5, 1)),
    Field("record_unit", "Unit of acceleration, such as g, m/s2 or cm/s2, where the record states none", "text"),
    *PROCESSING,
)

VELOCITY_INDEX = Field("velocity_index", "Design value of CAV · PGV", quantity=Q.ENERGY_PER_MASS,
                       limits=(0, 5000), nonzero=True, usual=(1, 150), blank_means="mean + σ of the records")

OWN_SPECTRUM = (
    Field("ne_slope", "Your own spectrum: slope a of NE = a·T + b", quantity=Q.RATE, limits=(-100, 100)),
    Field("ne_intercept", "Your own spectrum: intercept b", limits=(-10, 10)),
    Field("ne_plateau", "Your own spectrum: plateau C", limits=(0, 10), nonzero=True),
    Field("ne_plateau_start", "Your own spectrum: period where the plateau starts", quantity=Q.TIME, limits=(0, 20)),
    Field("ne_plateau_end", "Your own spectrum: period where the plateau ends", quantity=Q.TIME, limits=(0, 20),
          nonzero=True),
    Field("ne_coefficient", "Your own spectrum: k of NE = k·Tⁿ", limits=(0, 100), nonzero=True),
    Field("ne_exponent", "Your own spectrum: exponent n", limits=(-5, 0)),
)

SITE_CLASS = Field("site_class", "Site class, in the terms of the code or paper in use", "text",
                   blank_means="C for the paper's energy spectra; a code needs it")
DAMPING = Field("damping", "Viscous damping ratio", default=0.05, limits=(0, 0.99), usual=(0, 0.3))

POST_YIELD_RATIO = Field("post_yield_ratio", "The building's stiffness after yield over its secant stiffness at yield",
                         limits=(0, 0.99), usual=(0, 0.3), blank_means="0.1 for the base shear; 0.02 for linearization")
YIELD_DRIFT = Field("yield_drift", "The building's drift at yield", limits=(1e-4, 0.1), usual=(0.002, 0.02),
                    blank_means="estimated, or from the pushover; 1/150 for linearization")

SPECTRUM = (
    Field("ductility", "Displacement ductility of the design", default=4.0, limits=(1, 20), usual=(1, 8)),
    SITE_CLASS,
    HYSTERESIS,
    Field("hysteretic_ratio", "Hysteretic over input energy; the paper prints it for a ductility of 4 only",
          limits=(0, 1), nonzero=True, usual=(0.2, 0.9), blank_means="the paper's"),
    *OWN_SPECTRUM,
)

DURATION = (
    Field("magnitude", "Moment magnitude of the earthquake that governs the site, for demand=code", limits=(4.5, 9.5),
          usual=(5.5, 8.5), blank_means="7.5, or more where long_period is 12 s or more"),
    Field("significant_duration", "Mean time from 5% to 95% of the motions' Arias intensity, for demand=code",
          quantity=Q.TIME, limits=(2, 300), usual=(6, 120), blank_means="from magnitude"),
)

MODAL_MASS_TARGET = Field("modal_mass_target", "Share of the mass that the modes in the demand must hold",
                          default=DesignOptions.modal_mass_target, limits=(0.5, 1), usual=(0.85, 1))
DISTRIBUTION = Field("distribution", "Rule that shares the energy among the storeys: the paper's Eq. 21, 22 or 23, or "
                     "ours", "choice", choices=get_args(Distribution),
                     blank_means="calibrated for method=optimal and the checks, else doubled_first_storey")

HINGE = (
    Field("plastic_rotation", "Plastic rotation that a hinge can undergo", quantity=Q.ROTATION,
          default=ProgrammeOptions.plastic_rotation, limits=(1e-3, 0.2), usual=(0.01, 0.05)),
    Field("cyclic_factor", "Energy of a hinge's full loop over that of one push",
          default=ProgrammeOptions.cyclic_factor, limits=(0.5, 40), usual=(1, 4)),
)

PROGRAMME = (
    *HINGE,
    Field("beam_ratio", "Least strength of the beams at a joint over that of the column",
          default=ProgrammeOptions.beam_ratio, limits=(0, 1)),
    Field("column_layout", "One column size a storey (uniform), or exterior and interior apart (split)",
          "choice", default=ProgrammeOptions.column_layout, choices=get_args(ColumnLayout)),
)

COMPRESSION_FACTOR = Field("compression_factor", "Resistance factor on a column's axial capacity",
                           default=DesignOptions.compression_factor, limits=(0.3, 1))

DESIGN = (
    Field("method", "The loop of Mezgebo and Lui (2017), or our optimiser with code checks", "choice", default="paper",
          choices=("paper", "optimal")),
    Field("demand", "Source of the energy spectra: the paper, your own records, or the code's spectrum", "choice",
          choices=get_args(Source),
          blank_means="paper; for method=optimal and the checks with no velocity_index, records or else code"),
    Field("iteration", "The pass of the design loop that the step tables show", "integer", limits=(1, 10_000),
          blank_means="the last"),
)

# Options that mean much the same in different functions, so that one is easily typed for another.
LOOK_ALIKES = (
    ("hardening", "hinge_hardening", "post_yield_ratio"),
    ("damping", "viscous_damping"),
    ("ductility", "target_ductility", "allowable_ductility"),
    ("target_drift", "allowable_drift", "drift_limit"),
    ("yield_stress", "bar_yield_stress"),
)

# Every option, by subject. What a first job needs comes first, and an option belongs where it first stands.
_BY_SUBJECT = {
    "Units": GENERAL,
    "Code and site": (CODE, SITE_CLASS, *HAZARD, *SYSTEM),
    "The building's plan": (*PLAN, TORSION_FACTOR),
    "Steel and its connections": (STEEL_STRENGTH[0], BEAM_BRACE_SPACING, *CONNECTION, *STEEL_STRENGTH, *HINGE_OPTIONS),
    "Concrete and its bars": (*MATERIALS, *MEMBER_RULES, *DETAILING),
    "Choosing steel sections": (DESIGN[0], *SIZING, *RATES),
    "Verification and collapse": (*VERIFYING, *COLLAPSE_OPTIONS),
    "Records and their scaling": (*RECORD, *SCALING),
    "Choosing, matching and making records": (*STEPS, *SELECTION_OPTIONS, *SYNTHETIC),
    "Analysis, drift and member checks": (ANALYSIS, *SWAY, *CHECK_OPTIONS),
    "Energy design of steel frames": (
        *DESIGN, *DURATION, VELOCITY_INDEX, DISTRIBUTION, *PROGRAMME, MODAL_MASS_TARGET, COMPRESSION_FACTOR,
    ),
    "Oscillators and energy spectra": (DAMPING, *SPECTRUM, *MOTION_OPTIONS, *MODAL_OPTIONS),
    "Energy design of concrete frames": (*CONCRETE_OPTIONS, POST_YIELD_RATIO, YIELD_DRIFT),
    "Equivalent linearization": LINEARIZATION_OPTIONS,
    "The frame's model": MODEL,
    "Pushover and time history": (P_DELTA, GRAVITY_LOAD, ROOF_DRIFT, PUSH_PATTERN, PUSH_STEPS, *HISTORY_OPTIONS),
    "The finer points of a code, and values in place of its own": CODE_FIELDS,
}
# fmt: on
OPTIONS = {field.name: field for fields in _BY_SUBJECT.values() for field in fields}
SUBJECTS = {field.name: subject for subject, fields in reversed(_BY_SUBJECT.items()) for field in fields}
