"""The commands that build, serve, typeset and cite."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from handbook.cli import options
from handbook.cli.output import print_json
from handbook.cli.progress import progress_bar
from handbook.errors import InputError

if TYPE_CHECKING:
    from handbook.publish.contents import Contents
    from handbook.waveguide import GuideBand

_name_option = click.option("--name", metavar="N", help="What to call the band.")


def _bands(
    bands_file: Path | None,
    band: str | None = None,
    guide: str | None = None,
    name: str | None = None,
) -> "list[GuideBand]":
    from handbook.files.bands import read_bands
    from handbook.waveguide import resolve

    is_given = any(option is not None for option in (band, guide, name))
    if bands_file is not None and is_given:
        raise InputError("Give --bands alone, or --band with --guide and --name.")
    if is_given:
        return [resolve(guide, band, " ".join((name or "").split()))]
    return [] if bands_file is None else read_bands(bands_file)


def _build(contents: "Contents", out: Path) -> None:
    from handbook.publish.site import build_site

    with progress_bar() as progress:
        build_site(contents, out, progress)
    click.echo(f"Wrote {out / 'index.html'}", err=True)


@click.command()
@click.option("--out", type=options.PATH, metavar="DIR", default="site", show_default=True)
@options.bands_option
def build(out: Path, bands_file: Path | None) -> None:
    """Build the whole handbook, with your own bands if you give any.

    \b
    Example:
      handbook build --out site
    """
    from handbook.publish import contents

    _build(contents.handbook(_bands(bands_file)), out)


@click.command()
@click.option("--band", metavar="B", help="9.2-9.6GHz, X, or an application band's name.")
@options.guide_option
@_name_option
@options.bands_option
@click.option("--out", type=options.PATH, metavar="DIR", default="report", show_default=True)
def report(
    band: str | None, guide: str | None, name: str | None, bands_file: Path | None, out: Path
) -> None:
    """Build the pages for your own bands alone.

    \b
    Example:
      handbook report --band 9.2-9.6GHz --name "Marine radar"
    """
    if not (places := _bands(bands_file, band, guide, name)):
        raise InputError("Give a band, such as --band 9.2-9.6GHz, or a file with --bands.")
    from handbook.publish import contents

    _build(contents.report(places), out)


@click.command()
@click.option("--out", type=options.PATH, metavar="FILE", default="handbook.pdf", show_default=True)
@click.option("--band", metavar="B", help="Typeset a report for this band instead.")
@options.guide_option
@_name_option
@options.bands_option
@options.force_option
def pdf(
    out: Path,
    band: str | None,
    guide: str | None,
    name: str | None,
    bands_file: Path | None,
    force: bool,
) -> None:
    """Typeset the handbook, or a report for your own bands. Needs the pdf extra.

    \b
    Example:
      handbook pdf --band 9.2-9.6GHz --out radar.pdf
    """
    places = _bands(bands_file, band, guide, name)
    from handbook.publish import contents
    from handbook.publish.pdf import build_pdf

    with progress_bar() as progress:
        build_pdf(contents.report(places) if places else contents.handbook(), out, force, progress)
    click.echo(f"Wrote {out}", err=True)


@click.command()
@click.option("--out", type=options.PATH, metavar="DIR", default="site", show_default=True)
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
def serve(out: Path, port: int) -> None:
    """Serve a built site to this computer alone, building it first if there is none.

    \b
    Example:
      handbook serve --port 8000
    """
    from contextlib import suppress
    from functools import partial
    from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

    try:
        server = ThreadingHTTPServer(
            ("127.0.0.1", port), partial(SimpleHTTPRequestHandler, directory=str(out.absolute()))
        )
    except OSError as error:
        raise InputError(
            f"Cannot use port {port}: {error.strerror}. Give another --port."
        ) from error
    with server:
        if not (out / "index.html").is_file():
            from handbook.publish import contents

            _build(contents.handbook(), out)
        click.echo(
            f"Serving {out} at http://127.0.0.1:{server.server_port}/ until Ctrl+C", err=True
        )
        with suppress(KeyboardInterrupt):
            server.serve_forever()


@click.command()
@click.argument("item_id", metavar="ID")
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "bibtex", "ris", "json"], case_sensitive=False),
    default="text",
    show_default=True,
)
def cite(item_id: str, style: str) -> None:
    """Print the citation of a table, figure or equation, as its info box has it.

    ID is T2.1 for Table 2.1, F2.9 for Fig. 2.9, E2.16 for eq. 2.16, or one such as WR-90.T1.

    \b
    Example:
      handbook cite F2.9 --format bibtex
    """
    from handbook.publish.permalinks import citation_of

    citation = citation_of(item_id)
    forms = {"text": citation.text, "bibtex": citation.bibtex, "ris": citation.ris}
    if style == "json":
        print_json({"id": citation.item.id, "digest": citation.item.digest} | forms)
    else:
        click.echo(forms[style])
