"""The MkDocs configuration, which also holds the site's address."""

from typing import Any

import yaml

from handbook.resources import SITE_CONFIG


def mkdocs_settings() -> dict[str, Any]:
    return dict(yaml.safe_load((SITE_CONFIG / "mkdocs.yml").read_text("utf-8")))


def site_address() -> str:
    """With a final slash, or empty if the publisher has set none."""
    address = mkdocs_settings().get("site_url") or ""
    return address and address.rstrip("/") + "/"
