"""Set LP Studio up in a private environment, once, and start it.

    python3 installer/launch.py               open the window
    python3 installer/launch.py solve FILE    any other arguments go to lpstudio
    python3 installer/launch.py --test        run the tests; further arguments go to pytest

It uses the standard library alone, and syntax that an old Python can read and refuse.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

OLDEST = (3, 11)
ROOT = Path(__file__).resolve().parent.parent
PROGRAM, TESTS = "requirements.txt", "requirements-test.txt"


class SetupError(Exception):
    pass


def environment() -> Path:
    """Beside the code; in the user's cache if that is read-only."""
    if os.environ.get("LPSTUDIO_VENV"):
        return Path(os.environ["LPSTUDIO_VENV"]).resolve()
    if os.access(ROOT, os.W_OK):
        return ROOT / ".venv"
    cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or "~/.cache"
    return Path(cache).expanduser() / "lpstudio" / "venv"


def interpreter(venv: Path) -> Path:
    return venv / "Scripts" / "python.exe" if os.name == "nt" else venv / "bin" / "python"


def stamp(requirements: str) -> str:
    """Changes when the pins do, or the folder moves."""
    parts = [(ROOT / "installer" / requirements).read_bytes(), os.fsencode(ROOT)]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def is_installed(venv: Path, requirements: str) -> bool:
    try:
        done = (venv / (requirements + ".stamp")).read_text()
    except OSError:
        return False
    return done == stamp(requirements) and interpreter(venv).exists()


@contextmanager
def one_at_a_time(venv: Path) -> Iterator[None]:
    """A second start waits for the first one's set-up. The lock ends with its process."""
    venv.parent.mkdir(parents=True, exist_ok=True)
    with venv.with_name(venv.name + ".lock").open("w") as lock:
        if sys.platform == "win32":
            import msvcrt

            while True:
                try:
                    msvcrt.locking(lock.fileno(), msvcrt.LK_LOCK, 1)
                    break
                except OSError:
                    say("Waiting for another set-up to finish.")
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def say(text: str) -> None:
    """On standard error, which leaves standard output to `solve --json`."""
    print(text, file=sys.stderr, flush=True)


def run(*command: object) -> bool:
    words = [str(word) for word in command]
    return subprocess.call(words, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0


def create(venv: Path) -> None:
    if venv.exists() and any(venv.iterdir()) and not (venv / "pyvenv.cfg").exists():
        raise SetupError(f"{venv} is in the way, and is no Python environment. Move it.")
    say(f"Making a private Python environment in {venv}. This happens once.")
    if not run(sys.executable, "-m", "venv", "--clear", venv):
        version = "{}.{}".format(*sys.version_info)
        advice = f"sudo apt-get install python{version}-venv" if shutil.which("apt-get") else ""
        raise SetupError(
            "Python could not make an environment. "
            + (
                f"Install its venv module, and start again:\n\n    {advice}"
                if advice
                else "See above."
            )
        )


def install(venv: Path, requirements: str) -> None:
    python = interpreter(venv)
    has_pip = python.exists() and any(python.parent.glob("pip*"))
    if not has_pip:
        create(venv)
    say(f"Installing the packages in installer/{requirements}. This needs the network.")
    pip = (python, "-m", "pip", "install", "--disable-pip-version-check")
    done = run(*pip, "--only-binary", ":all:", "-r", ROOT / "installer" / requirements)
    if not done or (requirements == PROGRAM and not run(*pip, "--no-deps", "--editable", ROOT)):
        raise SetupError(
            "The packages could not be installed; pip says why above. Check the network, and start "
            "again: what is installed already is kept."
        )
    run(python, "-m", "compileall", "-qq", ROOT / "lpstudio")
    (venv / (requirements + ".stamp")).write_text(stamp(requirements))


def start(command: list[str]) -> int:
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.call(command)


def prepared(*lists: str) -> str | None:
    """The environment's Python, with these pins; None, after saying why, if that fails."""
    if sys.version_info < OLDEST:
        say(
            "LP Studio needs Python {}.{} or later; this is {}.{}.".format(
                *OLDEST, *sys.version_info
            )
        )
        return None
    venv = environment()
    try:
        for requirements in lists:
            if not is_installed(venv, requirements):
                with one_at_a_time(venv):
                    if not is_installed(venv, requirements):
                        install(venv, requirements)
    except (SetupError, OSError) as error:
        say(f"\n{error}")
        return None
    except KeyboardInterrupt:
        sys.exit(130)
    return str(interpreter(venv))


def main(arguments: list[str]) -> int:
    testing = arguments[:1] == ["--test"]
    python = prepared(PROGRAM, TESTS) if testing else prepared(PROGRAM)
    if python is None:
        return 2
    if testing:
        os.chdir(ROOT)
        return start([python, "-m", "pytest", *(arguments[1:] or ["-q", "-n", "2"])])
    os.environ["LPSTUDIO_COMMAND"] = f"{Path(sys.executable).stem} {sys.argv[0]}"
    # -P keeps files in the current folder from being imported.
    return start([python, "-P", "-m", "lpstudio", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
