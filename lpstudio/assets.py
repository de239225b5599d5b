"""Where the examples, icons, templates and manual are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside the package; a checkout has them alongside.
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent


def resource(*parts: str) -> Path:
    return _ROOT.joinpath("resources", *parts)


def manual_folder() -> Path:
    """It holds README.md and docs."""
    return _ROOT
