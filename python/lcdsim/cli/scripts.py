# SPDX-License-Identifier: GPL-2.0-or-later
"""Call the shell scripts that install, download and build."""

import subprocess

from .. import layout
from ..errors import Error


def run_script(name: str, *args: str) -> str:
    """Give what the script prints. Its progress goes to the terminal."""
    done = subprocess.run([layout.SCRIPTS / name, *args], text=True,
                          stdout=subprocess.PIPE)
    if done.returncode != 0:
        raise Error(f"scripts/{name} failed")
    return done.stdout.strip()
