"""Options that several commands share."""

from pathlib import Path

import click

PATH = click.Path(path_type=Path)
METHODS = click.Choice(["full-wave", "thesis"], case_sensitive=False)


class _Plane(click.ParamType):  # type: ignore[type-arg, unused-ignore]
    """Click's own case-blind choice would list the planes in lower case."""

    name = "E|H"

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return value.upper()


guide_option = click.option(
    "--guide",
    metavar="G",
    help="WR-90, WG16, R100, 22.86x10.16mm or 0.9x0.4in. Default: the best size for the band.",
)
band_option = click.option(
    "--band",
    metavar="B",
    help="8.2-12.4GHz, X, or an application band's name. Default: the guide's own.",
)
bands_option = click.option(
    "--bands",
    "bands_file",
    type=PATH,
    metavar="FILE",
    help="A CSV, TSV or xlsx file with name, f_low_ghz, f_high_ghz and, optionally, guide.",
)
plane_option = click.option("--plane", type=_Plane(), default="E", help="Default: E.")
angle_option = click.option(
    "--angle", "angle_deg", type=float, metavar="DEG", help="The bend angle. Default: 90."
)
method_option = click.option("--method", type=METHODS, default="full-wave", show_default=True)
force_option = click.option("--force", is_flag=True, help="Overwrite files that exist.")
