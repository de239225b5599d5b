"""Gather the licences of everything in the build, from the packages themselves."""

from __future__ import annotations

import platform
import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distribution
from pathlib import Path

from places import HERE

_LEFT_OUT = ("ziamath", "ziafont", "latex2mathml")
"""Installed only for the typeface."""
_BOOTLOADER = ("pyinstaller",)
_PREFACE = """\
LP Studio carries the software below, unchanged. Each part stays under its own licence.

The libraries under the LGPL (Qt, PySide6, Shiboken, FLINT, GMP, MPFR and libquadmath) are separate
shared files beside the program, and you may replace them with your own builds. The source of each
Python package is published under its name and version.
"""
_QT = """\
Copyright The Qt Company Ltd. and other contributors. Used under the GNU Lesser General Public
License, version 3, which follows with the General Public License that it builds on.
Source: https://download.qt.io/official_releases/
Qt's own third-party parts, ICU among them: https://doc.qt.io/qt-6/licenses-used-in-qt.html
"""


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _licences(package: Distribution) -> list[str]:
    named = re.compile(r"(?i)licen[cs]e|copying|notice")
    files = [
        f
        for f in package.files or ()
        if (named.search(f.name) and ".py" not in f.suffix[:3]) or f.suffix == ".python"
    ]
    return [f"--- {file.name}\n{_read(Path(file.locate()))}" for file in files]


def _gnu(pins: Iterable[str]) -> list[str]:
    """Qt's wheels do not hold the texts, but others do."""
    texts = [text for name in pins for text in _licences(distribution(name))]
    titles = (rf"GNU {kind}GENERAL PUBLIC LICENSE\s+Version 3" for kind in ("LESSER ", ""))
    found = [
        min((t for t in texts if re.search(title, t)), key=len, default="") for title in titles
    ]
    if not all(found):
        raise LookupError("No installed package holds the text of the GNU licences.")
    return found


def _python() -> str:
    folders = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    return _read(next(f / "LICENSE.txt" for f in folders if (f / "LICENSE.txt").exists()))


def _typeface() -> str:
    from ziafont.font import Font

    path = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    names = Font(str(path)).info.names
    return f"{names.copyright}\n{names.license}\n"


def debian_owner(library: str) -> str:
    """The package of a system library."""
    listed = subprocess.run(["dpkg", "-S", f"*/{library}"], capture_output=True, text=True)
    return listed.stdout.partition(":")[0]


def _parts(libraries: Iterable[str]) -> Iterator[tuple[str, list[str]]]:
    pins = re.findall(r"(?m)^([\w-]+)==", _read(HERE / "requirements.txt"))
    yield f"Python {platform.python_version()}", [_python()]
    yield f"Qt, PySide6 and Shiboken {distribution('shiboken6').version}", [_QT, *_gnu(pins)]
    yield "The typeface STIX Two Math", [_typeface()]
    for name in (*pins, *_BOOTLOADER):
        if name not in (*_LEFT_OUT, "PySide6_Essentials", "shiboken6"):
            package = distribution(name)
            if not (texts := _licences(package)):
                raise LookupError(f"{name} has no licence file. Add its notice in notices.py.")
            yield f"{package.name} {package.version}", texts
    for owner in sorted(set(map(debian_owner, libraries)) - {""}):
        yield owner, [_read(Path("/usr/share/doc", owner, "copyright"))]


def notices(libraries: Iterable[str]) -> str:
    """`libraries` are those taken from a Debian system."""
    rule = "=" * 100
    parts = (
        f"{rule}\n{title}\n{rule}\n\n" + "\n".join(texts) for title, texts in _parts(libraries)
    )
    return "\n".join([_PREFACE, *parts])
