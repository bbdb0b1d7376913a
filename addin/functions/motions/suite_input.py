"""A call's records as a suite, the site that it is scaled to, and the record that `record_number` picks."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any, TypeVar

from hingework.addin.functions.cache import by_content
from hingework.addin.functions.codes.inputs import note_unused_by_spectrum, read_site
from hingework.addin.functions.declaration import Call
from hingework.addin.functions.motions.record_input import SuiteEntry, records_of
from hingework.addin.functions.options.codes import HAZARD
from hingework.addin.functions.options.motions import SCALING
from hingework.calc.codes import CodeSpectrum
from hingework.calc.errors import InputError
from hingework.calc.motions import ScaledSuite, Suite

T = TypeVar("T")


def read_listed_suite(call: Call, entries: Sequence[SuiteEntry]) -> Suite:
    """Return the entries as a suite, scaled as the options say if the function declares `SCALING`."""
    scaling = call.declared_options(SCALING)
    scales, names = tuple(entry.scale for entry in entries), tuple(entry.name for entry in entries)
    typed = call.given("scale") or call.table("records").is_filled("scale") or set(scales) != {1.0}
    typed = typed or any(entry.is_linked for entry in entries)
    return Suite(tuple(records_of(entries)), scales if typed else (), names, **scaling)


def read_any_site(call: Call) -> CodeSpectrum | None:
    """Return the site if there is a `code`. The function must declare `SITE_OPTIONS` and `SPECTRUM_ARGUMENT`."""
    if call.option("code") is None:
        call.note_unused("A suite with no code", [field.name for field in HAZARD if call.given(field.name)])
        return None
    note_unused_by_spectrum(call, site := read_site(call))
    return site


def cached_step(step: Callable[..., T], suite: Suite, *arguments: Any, **keywords: Any) -> T:
    """Return `step(suite, ...)`, cached by the content of the suite's records."""
    return _step(step, tuple(getattr(suite, field.name) for field in fields(suite)), *arguments, **keywords)


@by_content
def _step(step: Callable[..., T], suite: tuple[Any, ...], *arguments: Any, **keywords: Any) -> T:
    return step(Suite(*suite), *arguments, **keywords)


def scaling_in_use(scaled: ScaledSuite) -> dict[str, Any]:
    """Return what the options `SCALING` have come to mean, for the table `settings`."""
    start, end = scaled.period_range if scaled.site and scaled.period_range else (None, None)
    return {"scaling": scaled.scaling, "period_from": start, "period_to": end}


def chosen_place(call: Call, count: int) -> int:
    """Return the zero-based place of `record_number` among `count` records."""
    number: int = call.option("record_number")
    if number > count:
        raise InputError(f"record_number is {number}, but the last record is number {count}. Lower it.")
    return number - 1
