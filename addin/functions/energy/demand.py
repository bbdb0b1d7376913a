"""Worksheet functions of the energy demand and its distribution (Mezgebo and Lui 2017)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from hingework.addin.cells.fields import Field
from hingework.addin.cells.results import Column, Named, NamedValues, Scalar, Table, columns_of, numbered
from hingework.addin.cells.tables import TableLayout
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions import options
from hingework.addin.functions.codes.inputs import SITE_OPTIONS, SPECTRUM_ARGUMENT, read_site
from hingework.addin.functions.declaration import (
    OPTIONS_ARGUMENT,
    TABLE_ARGUMENT,
    Argument,
    Call,
    Function,
    View,
    value_argument,
)
from hingework.addin.functions.examples import RECORDS
from hingework.addin.functions.frames.inputs import MASS, STOREY_ENERGY
from hingework.addin.functions.motions.record_input import RECORDS_ARGUMENT, SuiteEntry, read_suite, records_of
from hingework.addin.functions.motions.suite_input import read_listed_suite
from hingework.addin.functions.options import motions as motion_options
from hingework.calc import energy
from hingework.calc.constants import Floats
from hingework.calc.energy import DemandBrief, DemandSpectrum, DesignDemand, EnergyDemand
from hingework.calc.energy.distribution import (
    DISTRIBUTION_LIMITS,
    PAPER_RULE,
    Distribution,
    StoreyShares,
    mode_shape_shares,
)
from hingework.calc.energy.mezgebo_lui import Ordinates
from hingework.calc.errors import InputError
from hingework.calc.oscillators import Hysteresis

OPTIONAL_RECORDS = replace(RECORDS_ARGUMENT, optional=True)
DEMAND_OPTIONS = (
    options.OPTIONS["demand"],
    options.VELOCITY_INDEX,
    *options.SPECTRUM,
    *options.DURATION,
    options.DAMPING,
    *motion_options.RULE,
    *options.RECORD,
)

_WITH_SITE = tuple(dict.fromkeys((*DEMAND_OPTIONS, *SITE_OPTIONS)))

_BRIEF = (
    *("demand", "velocity_index", "ductility", "site_class", "damping", "hysteretic_ratio"),
    *("magnitude", "significant_duration"),
)
_SIGNED = (-1e15, 1e15)
_PERIOD = Field("period", "Natural period", quantity=Q.TIME, limits=(0, 100))
_PERIODS = value_argument(replace(_PERIOD, name="periods", help="Periods"))
_MODE_COLUMNS = (
    replace(_PERIOD, nonzero=True),
    Field("effective_mass", "Effective modal mass", quantity=Q.MASS),
    Field("mass_fraction", "Effective over total mass", limits=(0, 1.001), blank_means="every row counts"),
)
_FLOOR_COLUMNS = (
    Field("force", "Floor force at the end of the pushover (Eqs. 22, 23)", quantity=Q.FORCE, limits=_SIGNED),
    Field("displacement", "Floor displacement there (Eqs. 22, 23)", quantity=Q.LENGTH, limits=(-100, 100)),
    replace(MASS, help="Floor mass (Eq. 21)", blank_means=""),
    Field("mode_1", "First mode shape (Eq. 21)", limits=_SIGNED),
)


def read_demand_brief(call: Call, entries: Sequence[SuiteEntry] = ()) -> DemandBrief:
    """Return the choice of demand, from those of `DEMAND_OPTIONS` that the function declares."""
    chosen = call.declared_options(DEMAND_OPTIONS)
    own = call.options(options.OWN_SPECTRUM)
    missing = [name for name, value in own.items() if value is None]
    if chosen.get("demand") == "records":
        records_of(entries)
        if typed := [name for name in own if name not in missing]:
            raise InputError(f"demand is records, so {typed[0]} would not be used. Clear it, or set demand to paper.")
    if 0 < len(missing) < len(own):
        raise InputError(f"Your own spectrum lacks {', '.join(missing)}. Give all seven ne_ options, or none.")
    return DemandBrief(
        **{name: chosen[name] for name in _BRIEF if name in chosen},
        record_indices=tuple(entry.velocity_index for entry in entries),
        hysteresis=Hysteresis(*(chosen[field.name] for field in motion_options.RULE if field.name in chosen)),
        own=None if missing else energy.InputSpectrum(*own.values()),
    )


def _read_demand(call: Call) -> DesignDemand:
    entries = read_suite(call)
    brief = read_demand_brief(call, entries)
    if brief.demand == "code":
        return brief.under(site=read_site(call))
    return brief.under(read_listed_suite(call, entries).scaled_to(None) if brief.demand == "records" else None)


def spectral_columns(ordinates: Ordinates) -> list[Column]:
    """Return the columns of the energy spectra."""
    return [
        Column("period", ordinates.periods, Q.TIME),
        *columns_of(ordinates, normalised_energy=Q.NUMBER, hysteretic_ratio=Q.NUMBER),
        Column("input_energy_per_mass", ordinates.input_per_mass, Q.ENERGY_PER_MASS),
        Column("hysteretic_energy_per_mass", ordinates.hysteretic_per_mass, Q.ENERGY_PER_MASS),
    ]


def coefficient_values(spectrum: DemandSpectrum) -> NamedValues:
    """Return the seven coefficients of the input spectrum in use."""
    if not isinstance(spectrum, energy.EnergySpectrum):
        raise InputError("Spectra from records or a code have no coefficients. Ask for the table spectrum.")
    pairs = zip(options.OWN_SPECTRUM, vars(spectrum.input).values(), strict=True)
    return NamedValues([Named(field.name, value, field.quantity) for field, value in pairs])


def demand_table(demand: EnergyDemand) -> Table:
    """Return one row per mode that counts."""
    return Table(
        [
            numbered("mode", demand.periods.size),
            *spectral_columns(demand),
            Column("effective_mass", demand.effective_masses, Q.MASS),
            Column("input_energy", demand.input_energies, Q.ENERGY),
            Column("hysteretic_energy", demand.hysteretic_energies, Q.ENERGY),
        ]
    )


def demand_values(demand: EnergyDemand, velocity_index: float) -> list[Named]:
    """Return the frame's totals."""
    return [
        Named("velocity_index", velocity_index, Q.ENERGY_PER_MASS),
        Named("mode_count", demand.periods.size),
        Named("input_energy", demand.input_energies.sum(), Q.ENERGY),
        Named("hysteretic_energy", demand.hysteretic_energy, Q.ENERGY),
    ]


def distribution_table(rules: Mapping[Distribution, StoreyShares], shares: Floats, total: float) -> Table:
    """Return each storey's share and energy as chosen, and its share by each rule."""
    return Table(
        [
            numbered("storey", shares.size),
            Column("share", shares),
            Column("hysteretic_energy", shares * total, Q.ENERGY),
            *(Column(f"{name}_share", rule.shares) for name, rule in rules.items()),
        ]
    )


def _spectrum(call: Call) -> tuple[DemandSpectrum, Ordinates]:
    demand, periods = _read_demand(call), call.values("periods")
    call.note_on_demand(lambda: demand.notes_at(periods))
    return demand.spectrum, demand.spectrum.ordinates(periods, demand.velocity_index)


def _demand(call: Call) -> tuple[EnergyDemand, float]:
    table, design = call.table("modes"), _read_demand(call)
    periods, masses = table.required("period"), table.required("effective_mass")
    if periods != sorted(periods, reverse=True):
        raise InputError("In modes, a period is longer than the one before it. List the modes longest first.")
    fractions = table.all_or_none("mass_fraction")
    call.note_on_demand(lambda: design.notes_at(periods))
    demand = energy.energy_demand(
        periods=periods,
        effective_masses=masses,
        spectrum=design.spectrum,
        velocity_index=design.velocity_index,
        total_mass=sum(masses) / sum(fractions) if any(fractions) and any(masses) else None,
        modal_mass_target=call.option("modal_mass_target"),
    )
    return demand, design.velocity_index


def _distribution(call: Call) -> Table:
    table, chosen = call.table("storeys"), call.option("distribution") or PAPER_RULE
    if chosen == "calibrated":
        raise InputError(
            "distribution is calibrated, which needs the whole frame. Ask HW_STEEL_CHECKS for its table "
            "energy_sharing, or choose one of the paper's rules."
        )
    if chosen == "mode_shape":
        rule = mode_shape_shares(masses=table.required("mass"), shape=table.required("mode_1"))
    else:
        rule = energy.pushover_shares(
            forces=table.required("force"),
            displacements=table.required("displacement"),
            double_first_storey=chosen == "doubled_first_storey",
        )
    return distribution_table({chosen: rule}, rule.shares, call.value("hysteretic_energy"))


FUNCTIONS = (
    Function(
        "HW_ENERGY_SPECTRUM",
        "Input and hysteretic energy spectra of Mezgebo and Lui (2017), or from your coefficients, records or code.",
        (_PERIODS, OPTIONS_ARGUMENT, TABLE_ARGUMENT, OPTIONAL_RECORDS, SPECTRUM_ARGUMENT),
        _spectrum,
        example=([0.25, 0.83], "velocity_index=52.325"),
        options=_WITH_SITE,
        views=(
            View("spectrum", "One row per period; energies are relative.", lambda r: Table(spectral_columns(r[1]))),
            View("coefficients", "Named values.", lambda r: coefficient_values(r[0])),
        ),
    ),
    Function(
        "HW_ENERGY_DEMAND",
        "A frame's input and hysteretic energy, summed over its modes (Mezgebo and Lui 2017, Eq. 20).",
        (
            Argument(
                "modes",
                "Table with headings period and effective_mass, such as HW_MODES gives",
                layout=TableLayout("mode", _MODE_COLUMNS, tolerant=True),
            ),
            OPTIONS_ARGUMENT,
            TABLE_ARGUMENT,
            OPTIONAL_RECORDS,
            SPECTRUM_ARGUMENT,
        ),
        _demand,
        example=([["period", "effective_mass"], [0.83, 106], [0.25, 11.4]], None, None, RECORDS),
        options=(*_WITH_SITE, options.MODAL_MASS_TARGET),
        views=(
            View("summary", "Named values.", lambda r: NamedValues(demand_values(*r))),
            View("modes", "One row per mode that counts.", lambda r: demand_table(r[0])),
        ),
    ),
    Function(
        "HW_STOREY_ENERGY",
        "Shares hysteretic energy among the storeys (Mezgebo and Lui 2017, Eq. 21, 22 or 23).",
        (
            Argument(
                "storeys",
                "Table with headings force and displacement, such as HW_PUSHOVER gives; or mass and mode_1",
                layout=TableLayout("storey", _FLOOR_COLUMNS, tolerant=True),
            ),
            value_argument(replace(STOREY_ENERGY, help="The frame's whole hysteretic energy", nonzero=True)),
            OPTIONS_ARGUMENT,
            TABLE_ARGUMENT,
        ),
        _distribution,
        example=([["force", "displacement"], [165, 0.2289], [320, 0.3998], [343, 0.4633]], 650),
        options=(options.DISTRIBUTION,),
        views=(View("storeys", "One row per storey.", lambda r: r),),
        limits=DISTRIBUTION_LIMITS,
    ),
    Function(
        "HW_NORMALISED_ENERGY",
        "Normalised input energy NE = √(IE / (m · VI)) at one period (Mezgebo and Lui 2017).",
        (value_argument(replace(_PERIOD, nonzero=True)), OPTIONS_ARGUMENT),
        lambda call: Scalar(read_demand_brief(call).input_spectrum.at(call.value("period"))),
        example=(0.83,),
        options=options.SPECTRUM,
    ),
    Function(
        "HW_HYSTERETIC_RATIO",
        "Hysteretic over input energy at one period, for a ductility of 4 (Mezgebo and Lui 2017).",
        (value_argument(replace(_PERIOD, nonzero=True)), OPTIONS_ARGUMENT),
        lambda call: Scalar(read_demand_brief(call).paper_spectrum.hysteretic_ratio(call.value("period"))),
        example=(0.83,),
        options=options.SPECTRUM,
    ),
)
