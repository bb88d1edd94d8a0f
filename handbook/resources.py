"""Where the templates, the content and the site's configuration are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the three folders inside the package; a checkout keeps them beside it.
_ROOT = PACKAGE if (PACKAGE / "content").is_dir() else PACKAGE.parent

CONTENT = _ROOT / "content"
TEMPLATES = _ROOT / "templates"
SITE_CONFIG = _ROOT / "site_config"
DATA = CONTENT / "data"
