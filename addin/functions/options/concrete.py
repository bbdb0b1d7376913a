"""The options of concrete frames, and the columns of their input tables."""

from dataclasses import replace
from typing import get_args

from hingework.addin.cells.fields import Field
from hingework.addin.cells.units import Quantity as Q
from hingework.calc.concrete.base_shear import BalanceOptions
from hingework.calc.concrete.brief import DuctilitySource
from hingework.calc.concrete.demand import Earthquake, EnergySource
from hingework.calc.concrete.ductility import PAPER_TARGET_DRIFT
from hingework.calc.concrete.factors import DAMPING_MODELS, ENERGY_MODELS
from hingework.calc.concrete.members import MemberOptions
from hingework.calc.concrete.optimal.space import ColumnShape, Prices, SizingRules
from hingework.calc.concrete.reinforced import STOCKS, Slab
from hingework.calc.concrete.rules import DuctilityClass

# fmt: off
OVERSTRENGTH = Field("overstrength", "Yield over design base shear, Ω", default=BalanceOptions.overstrength,
                     limits=(1, 10), usual=(1, 3))
DAMPING_MODEL = Field("damping_model", "Model of hysteretic damping to design with", "choice",
                      default=BalanceOptions.damping_model, choices=DAMPING_MODELS)
ENERGY_MODEL = Field("energy_model", "Model of the damaging share of the energy to design with", "choice",
                     default=BalanceOptions.energy_model, choices=ENERGY_MODELS)
EFFECTIVE_PERIOD = Field("effective_period", "Period in the damping model of Dwairi", quantity=Q.TIME,
                         limits=(0.01, 50), usual=(0.1, 10), blank_means="the secant period")
CRACKED_PERIOD = Field("cracked_period", "First period of the cracked frame", quantity=Q.TIME, limits=(0.01, 30),
                       usual=(0.1, 8), blank_means="1.5·elastic_period")
INPUT_ENERGY = Field("input_energy", "Input energy of the whole frame", quantity=Q.ENERGY, nonzero=True,
                     blank_means="from the modes, in HW_CONCRETE_FRAME")

TARGET_DRIFT = Field("target_drift", "Drift that the frame may reach in the earthquake", default=PAPER_TARGET_DRIFT,
                     limits=(1e-3, 0.1), usual=(0.005, 0.04))
PLASTIC_DRIFT = Field("plastic_drift", "The building's drift after yield", limits=(0, 0.2), nonzero=True,
                      usual=(0.002, 0.04), blank_means="target_drift less the yield drift")
CUMULATIVE_DUCTILITY = Field("cumulative_ductility", "Hysteretic energy over yield force times yield displacement",
                             limits=(0, 1000), nonzero=True, usual=(0.2, 60), blank_means="that of one push")
DUCTILITY_SOURCE = Field("ductility_source", "Where the ductilities and the yield drift come from", "choice",
                         choices=get_args(DuctilitySource),
                         blank_means="typed if any is; else whichever gives the greatest base shear")
ULTIMATE_DISPLACEMENT = Field("ultimate_displacement", "Roof displacement at which a pushover curve ends",
                              quantity=Q.LENGTH, limits=(0, 100), nonzero=True,
                              blank_means="a pasted curve's end or its fall to 80%; the target drift for ours")

MODAL_ENERGY = (
    Field("energy_source", "Source of the input energy: the code spectrum, the records' mean spectrum, or the "
          "records' own input energy", "choice", choices=get_args(EnergySource),
          blank_means="code if one is set, else record_energy"),
    Field("energy_modes", "Modes whose input energies are added", "integer", default=Earthquake.energy_modes,
          limits=(1, 12)),
)
CODE_PERIOD = Field("code_period", "Period for the code's base shear, before the code's limit", quantity=Q.TIME,
                    limits=(0.01, 20), usual=(0.05, 8), blank_means="the uncracked period")

DUCTILITY_CLASS = Field("ductility_class", "Eurocode 8: the concrete frame's class, which sets q", "choice",
                        choices=get_args(DuctilityClass),
                        blank_means="the lower class that allows reduction_factor; with neither, a design takes dcm")
CROSSING_BEAMS = Field("crossing_beams", "Beams at least ¾ as wide as the column cross every joint, and confine it",
                       "switch", blank_means="no")

CONCRETE_STRENGTH = Field("concrete_strength", "Cylinder strength of the concrete", quantity=Q.STRESS,
                          limits=(5e6, 1.5e8), usual=(1.6e7, 8e7))
BAR_YIELD_STRESS = Field("bar_yield_stress", "Yield stress of the bars", quantity=Q.STRESS, limits=(1.5e8, 1e9),
                         usual=(2.2e8, 7e8))
BAR_COVER = Field("bar_cover", "Distance from a face to the centre of its bars", quantity=Q.LENGTH, limits=(0.01, 0.3),
                  usual=(0.03, 0.1), blank_means="0.04 m; where bars are named, 0.05 m, or 2.75 in under ACI 318")
BARS = (
    BAR_COVER,
    Field("beam_steel_limit", "Most tension steel in a beam, As/(b·d)", blank_means="the code's",
          limits=(0.005, 0.04), usual=(0.005, 0.025)),
)
MEMBERS = (
    Field("hogging_ratio", "A beam's hogging over its sagging strength", default=MemberOptions.hogging_ratio,
          limits=(1, 4), usual=(1, 2)),
    Field("base_moment_factor", "Margin of the column bases against a sway of storey 1 alone",
          default=MemberOptions.base_moment_factor, limits=(1, 1.8)),
    Field("hinge_overstrength", "A concrete hinge's probable moment over its strength",
          default=MemberOptions.hinge_overstrength, limits=(1, 2)),
    Field("joint_moment_ratio", "Least strength of the concrete columns at a joint over that of the beams",
          blank_means="the code's", limits=(1, 3)),
    Field("gravity_factor", "Factor on dead plus live load, for the least strength of a concrete beam",
          default=MemberOptions.gravity_factor, limits=(0, 3), usual=(1, 2)),
)
LEAST_STRENGTH = Field("least_strength", "Least yield base shear for which to design the members", quantity=Q.FORCE,
                       nonzero=True, blank_means="the greater of the energy method's and the code's")

SLAB_THICKNESS = Field("slab_thickness", "Thickness of the slab that is cast with the beams; 0 is none",
                       quantity=Q.LENGTH, default=Slab.slab_thickness, limits=(0, 0.6), usual=(0, 0.35))
SLAB = (
    SLAB_THICKNESS,
    Field("slab_steel_ratio", "The slab's bars along the beams, top and bottom together, over its area",
          default=Slab.slab_steel_ratio, limits=(0, 0.03), usual=(0, 0.012)),
    Field("slab_sides", "Sides of the beams that have slab: 1 along a floor's edge", "integer",
          default=Slab.slab_sides, limits=(1, 2)),
)
FLANGE_WIDTH = Field("flange_width", "Effective width of a slab on the compressed face, the web included",
                     quantity=Q.LENGTH, limits=(0.1, 20), usual=(0.2, 4), blank_means="a rectangle")
HOOP_YIELD_STRESS = replace(BAR_YIELD_STRESS, name="hoop_yield_stress", help="Yield stress of the hoops",
                            blank_means="as bar_yield_stress")
BAR_CLASS = Field("bar_class", "Eurocode 8: the bars' class of ductility", "choice", choices=("b", "c"),
                  blank_means="b in class DCM, c in class DCH")
BIAXIAL_FACTOR = Field("biaxial_factor", "Factor on a column's strength, for its bending across the frame",
                       limits=(0.3, 1), blank_means="0.7 under Eurocode 8, else 0.85")
STOCK = (
    Field("bar_stock", "The region whose sizes of bars and hoops may be used", "choice", choices=tuple(STOCKS),
          blank_means="that of the code"),
    Field("bar_sizes", "The sizes of long bars that may be used, such as 16 20 25, or #7 #8", "text",
          blank_means="all of bar_stock"),
    Field("hoop_sizes", "The same for hoops", "text", blank_means="all of bar_stock"),
)
CONCRETE_SIZING = (
    Field("size_step", "Every side that is chosen is a multiple of this", quantity=Q.LENGTH, limits=(0.02, 0.2),
          blank_means="50 mm, or 2 in with US bars"),
    Field("size_storeys", "The most storeys in a row that share their sizes", "integer", limits=(1, 200),
          blank_means="3"),
    Field("bar_storeys", "The most of those that share their bars", "integer", limits=(1, 200),
          blank_means="all, but for the roof's beams"),
    Field("column_shape", "Columns that are square, or up to twice as deep as wide", "choice",
          default=SizingRules.column_shape, choices=get_args(ColumnShape)),
)
PRICES = tuple(
    Field(name, f"Price of {what} in place, in any one currency", quantity=per, default=getattr(Prices, name),
          limits=(0, 1e9))
    for name, what, per in (("concrete_price", "concrete", Q.PER_VOLUME), ("steel_price", "bars", Q.PER_MASS),
                            ("formwork_price", "formwork", Q.PER_AREA))
)
_DESIGNED = "chosen by the design"
BAR_COLUMNS = (
    Field("column_bars", "All of a column's long bars: 12Ø20, 4T25+8T20, or 12#8 (3x5) by width and depth", "text",
          blank_means=_DESIGNED),
    Field("interior_column_bars", "The same for interior columns", "text", blank_means="as column_bars"),
    Field("column_hoops", "Legs, size, and spacing at the ends, in the middle and in the joint: 4Ø10/100/200, 4#4@4/6",
          "text", blank_means=_DESIGNED),
    Field("interior_column_hoops", "The same for interior columns", "text", blank_means="as column_hoops"),
    Field("beam_top_bars", "A beam's top bars at its ends: 4Ø20, 3T20+2T16 or 4#8", "text", blank_means=_DESIGNED),
    Field("beam_bottom_bars", "Its bottom bars, which run through", "text", blank_means=_DESIGNED),
    Field("beam_hoops", "Size, and spacing at the ends and in the middle: Ø8/100/200, or 3Ø10/100/200 with 3 legs",
          "text", blank_means=_DESIGNED),
)
LAYER_COLUMNS = (
    Field("depth", "From the compressed face to the centre of the layer", quantity=Q.LENGTH, limits=(0.005, 10)),
    Field("area", "Of all the layer's bars", quantity=Q.AREA, limits=(1e-6, 0.5)),
    Field("bars", "In place of area: the layer's bars, such as 4Ø20 or 4#8", "text"),
)

MODE_COLUMNS = (
    Field("period", "Period of a sway mode of the cracked frame", quantity=Q.TIME, limits=(0.005, 30)),
    Field("effective_mass", "Effective modal mass, Γ²·Mn", quantity=Q.MASS, limits=(0, 1e10)),
)
# fmt: on

BALANCE = (DAMPING_MODEL, ENERGY_MODEL, EFFECTIVE_PERIOD, OVERSTRENGTH)
YIELDING = (CUMULATIVE_DUCTILITY, PLASTIC_DRIFT, TARGET_DRIFT)
MATERIALS = (CONCRETE_STRENGTH, BAR_YIELD_STRESS, *BARS)
MEMBER_RULES = (DUCTILITY_CLASS, CROSSING_BEAMS)
FRAME = (CODE_PERIOD, INPUT_ENERGY, DUCTILITY_SOURCE, ULTIMATE_DISPLACEMENT, LEAST_STRENGTH)
DETAILING = (BAR_CLASS, HOOP_YIELD_STRESS, *SLAB, BIAXIAL_FACTOR, *STOCK, *CONCRETE_SIZING, *PRICES)
CONCRETE_OPTIONS = (
    *(*BALANCE, *YIELDING, *MATERIALS, *FRAME, *MODAL_ENERGY, *MEMBERS, *MEMBER_RULES, CRACKED_PERIOD),
    *(*DETAILING, FLANGE_WIDTH),
)
