"""From a call's cells to the brief of a steel study."""

from collections.abc import Sequence

from hingework.addin.functions import options
from hingework.addin.functions.codes.inputs import BASIS_OPTIONS, read_basis
from hingework.addin.functions.collapse.inputs import VERIFICATION_OPTIONS as VERIFICATION_OPTIONS
from hingework.addin.functions.declaration import Call
from hingework.addin.functions.energy.demand import DEMAND_OPTIONS, read_demand_brief
from hingework.addin.functions.frames.inputs import read_wind
from hingework.addin.functions.motions.record_input import SuiteEntry
from hingework.addin.functions.motions.suite_input import read_listed_suite
from hingework.addin.functions.options.motions import SCALING
from hingework.addin.functions.options.steel_checks import CHECK_OPTIONS, MEMBER_OPTIONS
from hingework.addin.functions.steel.check_input import read_connection
from hingework.calc.energy import DemandBrief
from hingework.calc.frames import Frame
from hingework.calc.steel import DesignOptions, ProgrammeOptions, SteelBrief
from hingework.calc.steel.checks import CheckOptions

_LOOP = (options.DISTRIBUTION, options.ROOF_DRIFT, options.MODAL_MASS_TARGET, options.COMPRESSION_FACTOR)

BRIEF_OPTIONS = (*BASIS_OPTIONS, *CHECK_OPTIONS, *options.HINGE, *DEMAND_OPTIONS, *_LOOP, *SCALING, *options.MODEL)


def read_brief(call: Call, frame: Frame, entries: Sequence[SuiteEntry], *, verify: bool = False) -> SteelBrief:
    """Return what the checks and both designs share. The function must declare `BRIEF_OPTIONS`."""
    connection = read_connection(call)
    programme = ProgrammeOptions(**call.declared_options(options.PROGRAMME))
    has_motions = verify or call.option("scaling") not in (None, "none") or all(entry.record for entry in entries)
    lacks_records = call.option("demand") == "records" and not (entries or call.option("velocity_index"))
    return SteelBrief(
        frame=frame,
        checks=CheckOptions(
            basis=read_basis(call), connection=connection, wind=read_wind(call), **call.options(MEMBER_OPTIONS)
        ),
        demand=DemandBrief(demand="records") if lacks_records else read_demand_brief(call, entries),
        design=DesignOptions(programme, **call.options(_LOOP)),
        records=read_listed_suite(call, entries) if entries and has_motions else None,
        verify=verify,
    )
