"""The .deb: the built folder under /usr/lib, with the system's libraries in place of its own."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

from lpstudio import __version__
from notices import debian_owner
from places import DIST, HERE, ICON, NOTICES, WORK

_CONTROL = """\
Package: lpstudio
Version: {version}
Architecture: {architecture}
Section: education
Priority: optional
Maintainer: LP Studio <lpstudio@localhost>
Installed-Size: {size}
Depends: {depends}, fonts-dejavu-core
Description: linear programs, games and networks, step by step
 Works a problem pivot by pivot in exact fractions and a course's own notation,
 with its picture beside it. For lecturing, practising and exporting as LaTeX.
"""


def can_build() -> bool:
    return all(map(shutil.which, ("dpkg-deb", "dpkg-shlibdeps")))


def system_libraries(folder: Path) -> list[str]:
    """Those in the build that Debian has a package for. Python's own must match the build."""
    names = (path.name for path in (folder / "_internal").glob("lib*.so*"))
    return [name for name in names if not name.startswith("libpython") and debian_owner(name)]


def _is_elf(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"


def _depends(program: Path) -> str:
    """dpkg-shlibdeps wants to stand in a source package."""
    (WORK / "debian").mkdir(exist_ok=True)
    (WORK / "debian" / "control").touch()
    binaries = [path for path in program.rglob("*") if path.is_file() and _is_elf(path)]
    private = {f"-l{path.parent}" for path in binaries if path.name.startswith("lib")}
    command = [
        "dpkg-shlibdeps",
        "-O",
        "--ignore-missing-info",
        "--warnings=0",
        *private,
        *map(str, binaries),
    ]
    said = subprocess.run(command, cwd=WORK, check=True, capture_output=True, text=True).stdout
    return said.strip().removeprefix("shlibs:Depends=")


def build_deb(folder: Path) -> Path:
    tree = WORK / "deb"
    program = shutil.copytree(folder, tree / "usr/lib/lpstudio")
    for name in system_libraries(program):
        (program / "_internal" / name).unlink()
    for source, place in (
        (HERE / "linux/lpstudio.desktop", "applications/lpstudio.desktop"),
        (HERE / "linux/lpstudio.xml", "mime/packages/lpstudio.xml"),
        (ICON, "icons/hicolor/scalable/apps/lpstudio.svg"),
        (folder / NOTICES, "doc/lpstudio/copyright"),
    ):
        (target := tree / "usr/share" / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    size = sum(path.stat().st_size for path in tree.rglob("*") if path.is_file()) // 1024
    (tree / "usr/bin").mkdir()
    (tree / "usr/bin/lpstudio").symlink_to("../lib/lpstudio/lpstudio")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN/control").write_text(
        _CONTROL.format(
            version=__version__, architecture=architecture, size=size, depends=_depends(program)
        )
    )
    for path in tree.rglob("*"):
        if not path.is_symlink():
            path.chmod(0o755 if path.is_dir() or path == program / "lpstudio" else 0o644)
    made = DIST / f"lpstudio_{__version__}_{architecture}.deb"
    subprocess.run(
        ["dpkg-deb", "--root-owner-group", "-Zxz", "-z3", "--build", tree, made], check=True
    )
    return made
