"""The options of choosing a suite, and of a pair's second component."""

from hingework.addin.cells.fields import Field
from hingework.calc.motions.selection import SelectionBrief

# fmt: off
SELECTION = (
    Field("suite_size", "Motions to choose; a pair is one", "integer", limits=(1, 100),
          blank_means="11, which a verified design needs; with fewer candidates, all of them if the code allows"),
    Field("least_scale", "Least factor on a chosen record", default=SelectionBrief.least_scale, limits=(0, 20),
          nonzero=True),
    Field("greatest_scale", "Greatest factor on a chosen record", default=SelectionBrief.greatest_scale, limits=(0, 20),
          nonzero=True),
    Field("records_per_earthquake", "Most motions to choose of one earthquake; a lower limit in the code holds too",
          "integer", limits=(1, 100), blank_means="the code's limit, if it has one"),
    Field("match_energy", "Choose by the spectrum of input energy as well as that of acceleration", "switch",
          blank_means="no, unless energy_ratio is set"),
    Field("energy_ratio", "Target equivalent velocity of the input energy over the target's pseudo-velocity",
          limits=(0.1, 20), usual=(0.8, 4), blank_means="the median of the records, at each period"),
)
SECOND_COMPONENT = Field("second_component", "Component of second_record, by name or by number from 1", "text",
                         blank_means="the first horizontal one, or the other one of the same file")
# fmt: on

SELECTION_OPTIONS = (*SELECTION, SECOND_COMPONENT)
