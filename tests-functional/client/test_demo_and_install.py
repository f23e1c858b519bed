# SPDX-License-Identifier: GPL-2.0-or-later
"""lcdsim demo, from the checkout and from both kinds of installation."""

import os
import pty
import select
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from client_support import scratch_folder  # noqa: F401
from client_support import LCDSIM, ROOT, command, pixels
from PIL import Image, ImageGrab


def colours(path):
    return len(Image.open(path).getcolors(1 << 24))


@pytest.fixture(scope="module")
def demo_picture(tmp_path_factory):
    path = tmp_path_factory.mktemp("demo") / "demo.png"
    command("demo", "--screenshot", path)
    assert colours(path) > 2
    return pixels(path)


@pytest.mark.parametrize("display", ["", ":none"])
def test_without_a_display_the_demo_prints_a_path(demo_picture, display):
    last_line = command("demo", DISPLAY=display).splitlines()[-1]
    assert pixels(last_line.removeprefix("The panel is in ")) == demo_picture


def test_two_runs_give_identical_files(demo_picture):
    for n in (1, 2):
        command("run", ROOT / "build/examples/hello.elf", "--frames", 6,
                "--screenshot", f"{n}.png", "--report", f"{n}.html",
                "--animation", f"{n}.gif", "--json", f"{n}.json")
    for kind in ("png", "html", "gif", "json"):
        assert Path(f"1.{kind}").read_bytes() == Path(f"2.{kind}").read_bytes()
    assert Image.open("1.gif").n_frames > 3


@pytest.fixture
def display():
    """An X server whose screen is as large as the default board's panel."""
    with subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
             "-extension", "GLX", "-screen", "0", "240x320x24"],
            stdout=subprocess.PIPE, text=True) as server:
        yield f":{int(server.stdout.readline())}"
        server.terminate()


def test_with_a_display_the_demo_opens_a_window(demo_picture, display):
    # The top of the picture stands still.
    sky = demo_picture[1][:3 * 240 * 40]
    with subprocess.Popen(
            [LCDSIM, "demo"], env={**os.environ, "DISPLAY": display},
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as demo:
        try:
            deadline = time.monotonic() + 120
            while not ImageGrab.grab(xdisplay=display).tobytes().startswith(
                    sky):
                assert demo.poll() is None and time.monotonic() < deadline
                time.sleep(0.2)
        finally:
            demo.send_signal(signal.SIGINT)
    assert demo.returncode == 130


def test_unknown_names():
    assert "did you mean 'hello'" in command("demo", "helo", status=2)
    assert "unknown demo" in command("demo", "first-stage", status=2)
    assert "demo linux" in command("demo", "--board", "mini2440", status=2)
    assert "did you mean 'demo'" in command("dmeo", status=2)
    assert "did you mean 'mini2440'" in command(
        "demo", "linux", "--board", "2440", status=2)


def test_linux_demo_has_a_shell_on_the_terminal():
    ours, theirs = pty.openpty()
    demo = subprocess.Popen(
        [LCDSIM, "demo", "linux"], stdin=theirs, stdout=theirs, stderr=theirs,
        env={**os.environ, "DISPLAY": "", "WAYLAND_DISPLAY": ""})
    os.close(theirs)

    def read_until(text):
        seen = b""
        while text not in seen:
            assert select.select([ours], [], [], 1800)[0], seen
            seen += os.read(ours, 4096)

    try:
        read_until(b"lcdsim# ")
        os.write(ours, b"echo $((6 * 7))x\r")
        read_until(b"42x")
        os.write(ours, b"\x1d")
        read_until(b"The panel is in")
        assert demo.wait(60) == 0
    finally:
        demo.kill()
        os.close(ours)
    assert colours(ROOT / "build/lcdsim-linux.png") > 50  # the penguin


def check_installation(prefix, demo_picture):
    """It works, and no process of it names the checkout or the cache."""
    assert sorted(os.listdir(prefix / "bin")) == ["lcdsim", "lcdsim-qemu"]
    assert not (prefix / "share/qemu").exists()
    assert not [path for path in prefix.rglob("*")
                if not path.resolve().is_relative_to(prefix.resolve())]
    command("-f", "-o", "trace", "-e", "trace=%file", "--seccomp-bpf",
            prefix / "bin/lcdsim", "demo", "--", "-vnc", "unix:vnc.sock",
            program="strace", HOME=os.getcwd(), LCDSIM_CACHE="",
            XDG_CACHE_HOME="", PYTHONPATH="", OLDPWD="")
    assert pixels("lcdsim-hello.png") == demo_picture
    trace = Path("trace").read_text()
    assert f'"{prefix}/lib/lcdsim/bin/qemu-system-arm"' in trace
    for place in (ROOT, (ROOT / "build/qemu").resolve().parents[1]):
        assert f'"{place}/' not in trace


def test_install(tmp_path, demo_picture):
    for _ in range(2):
        command("--prefix", "my prefix", program=ROOT / "scripts/install")
    shutil.move("my prefix", "moved, too")
    assert os.listdir("moved, too/lib") == ["lcdsim"]
    check_installation(tmp_path / "moved, too", demo_picture)


def test_install_overwrites_nothing_foreign():
    Path("prefix/lib/lcdsim").mkdir(parents=True)
    Path("prefix/lib/lcdsim/mine").touch()
    assert "is not lcdsim's" in command(
        "--prefix", "prefix", program=ROOT / "scripts/install", status=1)
    assert os.listdir("prefix/lib/lcdsim") == ["mine"]


def test_package(tmp_path, demo_picture):
    command("--output", ".", program=ROOT / "scripts/package")
    package, = Path().glob("lcdsim_*.deb")
    depends = command("--field", package, "Depends", program="dpkg-deb")
    assert "python3-pil" in depends and "libpixman" in depends
    command("--extract", package, "root", program="dpkg-deb")
    assert all("lcdsim" in str(path.relative_to("root"))
               for path in Path("root").rglob("*") if not path.is_dir())
    check_installation(tmp_path / "root/usr", demo_picture)
