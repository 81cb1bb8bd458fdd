"""Types real keys into the editor under Xvfb: in the standalone on JACK, and in the VST3 in DawDreamer.

Usage: editor.py STANDALONE BUNDLE.vst3
Needs Xvfb, openbox, xdotool, xclip, Mesa, jackd2, numpy and dawdreamer.
"""

import collections
import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
import wave
from pathlib import Path

import numpy

TONE = """<CsInstruments>
giHz = 440
0dbfs = 1
instr 1
  out poscil:a(0.25, giHz)
endin
alwayson 1
</CsInstruments>
"""
IN_THE_CODE = ("500", "250")


@contextlib.contextmanager
def running(*command, **options):
    process = subprocess.Popen(command, **{"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **options})
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=120).stdout


def wait_for(what, condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, f"never happened: {what}"
        time.sleep(0.3)


def click_in_the_code():
    window = run("xdotool", "search", "--sync", "--onlyvisible", "--name", "Endop|DawDreamer").split()[-1]
    time.sleep(4)
    run("xdotool", "mousemove", "--window", window, *IN_THE_CODE, "sleep", "0.5", "click", "1", "sleep", "1")
    return window


def pitch_hz(folder):
    """The strongest frequency in one second of the standalone's output."""
    ports = [port for port in run("jack_lsp").split("\n") if "endop" in port.lower() and "output_1" in port]
    run("jack_rec", "-f", folder / "heard.wav", "-d", "1", "-b", "16", ports[0])
    with wave.open(str(folder / "heard.wav")) as sound:
        samples = numpy.frombuffer(sound.readframes(sound.getnframes()), "<i2")
        return abs(numpy.fft.rfft(samples)).argmax() * sound.getframerate() / len(samples)


def report_idle(process):
    """Prints the CPU that each kind of thread takes in five seconds, as a part of one core."""

    def used_ns():
        tasks = Path(f"/proc/{process.pid}/task").iterdir()
        return {task: int((task / "schedstat").read_text().split()[0]) for task in tasks}

    before, percent = used_ns(), collections.Counter()
    time.sleep(5)
    for task, ns in used_ns().items():
        name = "the host's main thread" if task.name == str(process.pid) else "all other threads"
        percent[name] += (ns - before.get(task, 0)) / 5e7
    print("VST3, idle:", ", ".join(f"{name} {share:.2f}%" for name, share in percent.items()))


def standalone(program, folder):
    (folder / "tone.csd").write_text(TONE)
    os.environ.update(JACK_DEFAULT_SERVER=f"endop-editor-{os.getpid()}", JACK_NO_START_SERVER="1")
    with running("jackd", "--no-realtime", "--sync", "-d", "dummy", "-r", "48000", "-p", "2048"):
        run("jack_wait", "--wait", "--timeout", "30")
        with running(program, folder / "tone.csd", "-b", "jack", "-p", "2048"):
            click_in_the_code()
            wait_for("the first tone", lambda: abs(pitch_hz(folder) - 440) < 3)
            run("xdotool", "key", "ctrl+Home", "End", "BackSpace", "BackSpace", "BackSpace")
            run("xdotool", "type", "660")
            assert abs(pitch_hz(folder) - 440) < 3, "typing alone must not change the sound"
            run("xdotool", "key", "ctrl+Return")
            wait_for("the typed tone", lambda: abs(pitch_hz(folder) - 660) < 3)
    print("standalone: typing and Ctrl+Enter took the tone from 440 Hz to 660 Hz")


def host(bundle, state):
    """Runs in a process of its own, until the window is closed."""
    import dawdreamer

    engine = dawdreamer.RenderEngine(48000, 512)
    plugin = engine.make_plugin_processor("endop", bundle)
    plugin.open_editor()
    plugin.save_state(state)


def saved_patch(state):
    """The plugin's own state, which JUCE wraps in XML and in its own base 64."""
    digits = ".ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+"
    size, letters = state.split(b"<IComponent>")[1].split(b"<")[0].decode().split(".", 1)
    number = sum(digits.index(letter) << 6 * place for place, letter in enumerate(letters))
    text = number.to_bytes(int(size), "little").decode(errors="replace")
    whole, _ = json.JSONDecoder().raw_decode(text[text.index("{") :])
    return json.loads(whole["fields"]["patch"])


def vst3(bundle, folder):
    with running(sys.executable, __file__, "--host", bundle, folder / "state") as process:
        click_in_the_code()
        report_idle(process)
        (folder / "clip").write_bytes(b"; pasted\r\n")
        with running("xclip", "-quiet", "-selection", "clipboard", folder / "clip"):
            run("xdotool", "key", "ctrl+Home")
            run("xdotool", "type", "; Typed (1 + 2)")
            run("xdotool", "key", "Return", "ctrl+v", "sleep", "3", "key", "alt+F4")
            process.wait(60)
    text = saved_patch((folder / "state").read_bytes())["csd"]
    assert "<CsInstruments>\n; Typed (1 + 2)\n; pasted\nsr = " in text, text
    print("VST3: typed and pasted text reached the saved state")


def main(program, bundle):
    screen = ("Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24")
    with tempfile.TemporaryDirectory() as folder, running(*screen, stdout=subprocess.PIPE) as server:
        os.environ["DISPLAY"] = ":" + server.stdout.readline().decode().strip()
        with running("openbox"):
            time.sleep(1)
            standalone(program, Path(folder))
            vst3(os.path.abspath(bundle), Path(folder))


if __name__ == "__main__":
    host(*sys.argv[2:]) if sys.argv[1] == "--host" else main(*sys.argv[1:])
