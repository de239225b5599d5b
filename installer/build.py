"""Build the stand-alone program for this platform, test it, and pack it into dist/.

python3 installer/build.py
"""

from __future__ import annotations

import sys

import launch

if __name__ == "__main__":
    python = launch.prepared(launch.PROGRAM, "requirements-build.txt")
    sys.exit(launch.start([python, str(launch.ROOT / "installer" / "packing.py")]) if python else 2)
