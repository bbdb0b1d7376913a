"""The `hingework` command. It exits 0 when all was calculated, 1 on any error and 2 on wrong usage."""

import gc
import io
import json
import logging
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Literal

import typer

from hingework.addin.batch.commands import batch, failing_on, regenerate, stop
from hingework.addin.batch.display import print_outcome, print_upgrade, warn_if_open
from hingework.addin.catalogue import call as call_function
from hingework.addin.cells.grid import suggestion
from hingework.addin.diff_command import diff
from hingework.addin.history_commands import export, show_suite_progress
from hingework.calc import InputError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

_Book = Annotated[Path, typer.Argument(metavar="BOOK", help="The workbook. It is never changed.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"hingework {version('hingework')}")
        raise typer.Exit


@app.callback()
def _start(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Energy-based seismic design of frames, in a spreadsheet."""


@app.command()
def new(
    template: Annotated[str | None, typer.Argument(metavar="TEMPLATE", help="Leave out to list them.")] = None,
    file: Annotated[Path | None, typer.Argument(metavar="FILE", help="The .xlsx to write.")] = None,
    blank: Annotated[bool, typer.Option("--blank", help="Leave out the example, and list what is needed.")] = False,
    units: Annotated[str, typer.Option(metavar="SI|US", help="An example in US units is under ASCE 7-22.")] = "SI",
    code: Annotated[str | None, typer.Option("--code", metavar="CODE", help="Such as eurocode_8.")] = None,
) -> None:
    """Write a calculated workbook that holds a worked example, or a blank one. Never overwrites."""
    from hingework.workbook_templates import TEMPLATES

    if template is None:
        for name, known in TEMPLATES.items():
            typer.echo(f"{name:<24}{known.purpose}")
        return
    if template not in TEMPLATES:
        raise typer.BadParameter(f"There is no template {template}. {suggestion(template, TEMPLATES)}")
    if file is None:
        raise typer.BadParameter(f"Name the file to write, as in: hingework new {template} my-frame.xlsx")
    from hingework.addin.workbooks.new import chosen_start, new_workbook

    try:
        start = chosen_start(template, blank=blank, units=units, code=code)
    except InputError as error:
        raise typer.BadParameter(str(error)) from None
    with failing_on(file):
        outcome = new_workbook(template, file, start)
    print_outcome(file, outcome)
    raise typer.Exit(0 if outcome.calculated or blank else 1)


for _command in (regenerate, batch, diff, export):
    app.command()(_command)


@app.command()
def report(
    book: _Book,
    out: Annotated[Path, typer.Option(metavar="FILE", help="A .pdf, a .docx, or an .xlsx that needs no add-in.")],
    template: Annotated[Path | None, typer.Option(metavar="FILE", help="Your own .docx with placeholders.")] = None,
) -> None:
    """Write a workbook's report, from a recalculated copy if its results are not up to date."""
    from hingework.addin.reports.writing import require_kind, write_report
    from hingework.addin.workbooks.package import WorkbookError

    try:
        require_kind(out.suffix, has_template=template is not None)
    except WorkbookError as error:
        raise typer.BadParameter(str(error), param_hint="--out") from None
    warn_if_open(book)
    with failing_on(book):
        outcome = write_report(book, out, template)
    print_outcome(out, outcome)
    print_upgrade(outcome.upgrade, unchanged=book)


@app.command()
def report_template(file: Annotated[Path, typer.Argument(metavar="FILE", help="The .docx to write.")]) -> None:
    """Write the default Word template, to add your letterhead to. Never overwrites."""
    from hingework.addin.reports.word_template import default_template
    from hingework.addin.workbooks.files import write_file

    if file.suffix.lower() != ".docx":
        raise typer.BadParameter("The template's name must end in .docx.")
    with failing_on(file):
        write_file(file, default_template(), overwrite=False)
    typer.echo(f"{file}: edit it in Word, then give it to hingework report with --template.")


@app.command()
def placeholders(book: _Book) -> None:
    """List the placeholders that a Word template can use with a workbook."""
    from hingework.addin.reports.writing import placeholders_of

    with failing_on(book):
        typer.echo(placeholders_of(book))


@app.command(context_settings={"ignore_unknown_options": True})
def call(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A worksheet function, such as HW_MODES.")],
    arguments: Annotated[
        list[str] | None, typer.Argument(metavar="ARG...", help="JSON (a range is a list of rows), else plain text.")
    ] = None,
) -> None:
    """Run one worksheet function, and print its rows as JSON."""
    try:
        rows = call_function(name, *map(_argument, arguments or []))
    except ValueError as error:
        stop(str(error))
    is_utf8 = sys.stdout.isatty() and "utf" in (sys.stdout.encoding or "").lower()
    typer.echo("[" + ",\n ".join(json.dumps(row, ensure_ascii=not is_utf8) for row in rows) + "]")


@app.command()
def install() -> None:
    """Compile the kernels, and add Hingework to Excel and LibreOffice. Run it again after an upgrade."""
    _set_up("install")


@app.command()
def uninstall() -> None:
    """Remove what install added. Your workbooks and the Python package stay."""
    _set_up("uninstall")


@app.command()
def doctor() -> None:
    """Check each link from a cell to Python, and name the fix for each failure."""
    _set_up("check")


def _set_up(action: Literal["install", "uninstall", "check"]) -> None:
    from hingework.addin.setup.commands import run

    failed = False
    for finding in run(action):
        colour = {"ok": "green", "failed": "red"}.get(finding.state)
        typer.echo(f"{typer.style(f'{finding.state:<7}', fg=colour)}{finding.subject}: {finding.detail}")
        if finding.fix:
            typer.echo(f"{'':7}{finding.fix}")
        failed = failed or finding.state == "failed"
    raise typer.Exit(int(failed))


def _argument(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        if text.lstrip().startswith("[["):
            raise ValueError(f"An argument starts as a range but is not JSON ({error}). Check its quotes.") from None
        return text


def _with_home(argument: str) -> str:
    return f"{Path.home()}{argument[1:]}" if argument[:2] in ("~/", "~\\") else argument


def main() -> None:
    """Run the command line."""
    # What has been imported stays, so it need not be searched for garbage, now or at the end.
    gc.freeze()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a file or a pipe in its code page, which lacks Δ, ≥ and most alphabets.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    logging.getLogger("hingework").addHandler(logging.StreamHandler())
    show_suite_progress()
    # On Windows, Typer would expand wildcards and variables in every argument, text included. `regenerate` expands
    # its own patterns, which leaves only the home folder to do in the shell's place.
    arguments = [_with_home(each) for each in sys.argv[1:]] if sys.platform == "win32" else None
    app(arguments, prog_name="hingework", windows_expand_args=False)
