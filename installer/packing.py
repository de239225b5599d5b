"""The steps of the build. build.py runs this in an environment that has its packages."""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import debian
from lpstudio import __version__
from notices import notices
from places import DIST, HERE, ICON, ICONS, NOTICES, WORK

_SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
_STEM = f"lpstudio-{__version__}-{_SYSTEM}-{platform.machine().lower()}"
_ABOUT_USER_DATA = """\
LP Studio keeps its settings, autosaves and practice record here, so that they travel with it.
If the folder is deleted or read-only, they go to the user's own profile instead.
"""


def draw_icons() -> None:
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QGuiApplication, QImageReader

    _ = QGuiApplication.instance() or QGuiApplication(["icons", "-platform", "offscreen"])
    ICONS.mkdir(parents=True, exist_ok=True)
    for suffix, size in (("ico", 256), ("icns", 512)):
        reader = QImageReader(str(ICON))
        reader.setScaledSize(QSize(size, size))
        if not reader.read().save(str(ICONS / f"lpstudio.{suffix}")):
            raise LookupError(f"Qt cannot write the icon as .{suffix}.")


def freeze() -> Path:
    folders = [f"--distpath={WORK}", f"--workpath={WORK / 'pyinstaller'}"]
    command = [sys.executable, "-m", "PyInstaller", "--log-level=WARN", "--noconfirm", *folders]
    subprocess.run([*command, HERE / "lpstudio.spec"], check=True)
    folder = WORK / "lpstudio"
    carried = debian.system_libraries(folder) if shutil.which("dpkg") else []
    (folder / NOTICES).write_text(notices(carried), encoding="utf-8")
    return folder


def self_test(folder: Path) -> None:
    """On a copy, away from the checkout and from any Python. With no screen, Xvfb is one."""
    with tempfile.TemporaryDirectory() as away:
        program = shutil.copytree(folder, Path(away, "a stick"), symlinks=True) / "lpstudio"
        environment = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "QT_"))}
        screen = ["xvfb-run", "-a"] * bool(
            shutil.which("xvfb-run") and "DISPLAY" not in environment
        )
        subprocess.run([*screen, program, "self-test"], cwd=away, env=environment, check=True)


def portable(folder: Path) -> Path:
    made = shutil.copytree(folder, DIST / _STEM)
    (made / "user-data").mkdir()
    (made / "user-data" / "README.txt").write_text(_ABOUT_USER_DATA, encoding="utf-8")
    kind = "zip" if _SYSTEM == "windows" else "gztar"
    return Path(shutil.make_archive(str(made), kind, DIST, _STEM))


def windows_installer(folder: Path, makensis: str) -> Path:
    made = DIST / f"{_STEM}-setup.exe"
    given = {"VERSION": __version__, "FOLDER": folder, "ICON": ICONS / "lpstudio.ico", "OUT": made}
    options = (f"-D{name}={value}" for name, value in given.items())
    subprocess.run(
        [makensis, "-V2", "-WX", *options, HERE / "windows" / "lpstudio.nsi"], check=True
    )
    return made


def disk_image(folder: Path) -> Path:
    contents, made = WORK / "dmg", DIST / f"{_STEM}.dmg"
    shutil.copytree(WORK / "LP Studio.app", contents / "LP Studio.app", symlinks=True)
    shutil.copy(folder / NOTICES, contents)
    (contents / "Applications").symlink_to("/Applications")
    command = ["hdiutil", "create", "-volname", "LP Studio", "-format", "UDZO", "-srcfolder"]
    subprocess.run([*command, contents, made], check=True)
    return made


def packages(folder: Path) -> Iterator[Path]:
    if _SYSTEM == "macos":
        yield disk_image(folder)
        return
    yield portable(folder)
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if _SYSTEM == "linux" and debian.can_build():
        yield debian.build_deb(folder)
    elif _SYSTEM == "linux":
        print("No .deb was made. On Debian or Ubuntu, install dpkg-dev for one.")
    elif makensis := shutil.which("makensis") or shutil.which("makensis", path=usual):
        yield windows_installer(folder, makensis)
    else:
        print("No installer was made. Install NSIS for one.")


def main() -> int:
    for old in (WORK, DIST / _STEM):
        shutil.rmtree(old, ignore_errors=True)
    DIST.mkdir(exist_ok=True)
    try:
        draw_icons()
        print("Building. This takes a few minutes.", flush=True)
        self_test(folder := freeze())
        for path in packages(folder):
            print(f"Made {path}: {path.stat().st_size / 10**6:.0f} MB", flush=True)
    except subprocess.CalledProcessError as error:
        print(
            f"{error.stderr or ''}The build stopped: {error.cmd[0]} failed; see above.",
            file=sys.stderr,
        )
        return 1
    except (LookupError, OSError) as error:
        print(f"The build stopped: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
