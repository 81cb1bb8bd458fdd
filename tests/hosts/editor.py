"""Types real keys into the editor under Xvfb: in the standalone on JACK, and in the VST3 in DawDreamer.

Usage: editor.py STANDALONE BUNDLE.vst3
Needs Xvfb, openbox, xdotool, xclip, xwd, setxkbmap, Mesa, jackd2, numpy and dawdreamer.
"""

import collections
import json
import os
import subprocess
import sys
import tempfile
import time
import wave
from pathlib import Path

import numpy

from common import jack_server, run, running, wait_for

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
FIRST_BUTTON = ("365", "407")
# Rows and columns of pixels.
IN_A_QUESTION, BESIDE_A_QUESTION = (410, 800), (410, 310)
CARET_POSITION = (slice(45, 65), slice(700, 830))


def picture(window):
    """Rows of pixels, or none if the window has gone."""
    dump = subprocess.run(["xwd", "-silent", "-id", window], capture_output=True).stdout
    if not dump:
        return numpy.zeros((0, 0))
    height, row_bytes = (int.from_bytes(dump[place : place + 4], "big") for place in (20, 48))
    return numpy.frombuffer(dump[-height * row_bytes :], "<u4").reshape(height, -1) & 0xFFFFFF


def window_of(process, has_question=False):
    """The editor's window, once it has been drawn and has the focus."""

    def drawn():
        found = subprocess.run(["xdotool", "search", "--onlyvisible", "--name", "Endop|DawDreamer"], capture_output=True, text=True)
        assert process.poll() is None, "the program has ended"
        for window in found.stdout.split()[-1:]:
            pixels = picture(window)
            return len(numpy.unique(pixels)) > 100 and (pixels[IN_A_QUESTION] != pixels[BESIDE_A_QUESTION]) == has_question and window

    window = wait_for("the window", drawn)
    run("xdotool", "windowactivate", "--sync", window)
    return window


def click(window, place):
    """Says whether the window was still there."""
    return subprocess.run(["xdotool", "mousemove", "--window", window, *place, "click", "1"], capture_output=True).returncode == 0


def click_in_the_code(process):
    """Returns when the caret has moved there."""
    window = window_of(process)
    before = picture(window)[CARET_POSITION]
    wait_for("the caret", lambda: click(window, IN_THE_CODE) and not numpy.array_equal(picture(window)[CARET_POSITION], before))


def pitch_hz(folder):
    """The strongest frequency in one second of the standalone's output."""
    wait_for("the port", lambda: "endop:output_1" in run("jack_lsp"))
    run("jack_rec", "-f", folder / "heard.wav", "-d", "1", "-b", "16", "endop:output_1")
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


def recovery_copies(folder):
    return [json.loads(path.read_text())["csd"] for path in folder.glob("Endop/recovery/*.json")]


def typing(program, folder):
    (folder / "tone.csd").write_text(TONE)
    with running(program, folder / "tone.csd", "-b", "jack") as process:
        click_in_the_code(process)
        wait_for("the first tone", lambda: abs(pitch_hz(folder) - 440) < 3)
        run("xdotool", "key", "ctrl+Home", "End", "BackSpace", "BackSpace", "BackSpace")
        run("xdotool", "type", "660")
        wait_for("the recovery copy", lambda: recovery_copies(folder) == [TONE.replace("440", "660")])
        assert abs(pitch_hz(folder) - 440) < 3, "typing alone must not change the sound"
        run("xdotool", "key", "ctrl+Return")
        wait_for("the typed tone", lambda: abs(pitch_hz(folder) - 660) < 3)
        process.kill()
    print("standalone: typing and Ctrl+Enter took the tone from 440 Hz to 660 Hz")


def recovering_and_quitting(program, folder):
    with running(program, "-b", "jack") as process:
        click(window_of(process, has_question=True), FIRST_BUTTON)
        wait_for("the recovered tone", lambda: abs(pitch_hz(folder) - 660) < 3)
        window_of(process)
        run("xdotool", "key", "ctrl+q", "alt+F4")
        window = window_of(process, has_question=True)
        assert abs(pitch_hz(folder) - 660) < 3, "the sound must go on"
        # Save, and then replace the file.
        wait_for("the end", lambda: not click(window, FIRST_BUTTON) or process.poll() is not None)
        assert process.wait(60) == 0
    assert (folder / "tone.csd").read_text() == TONE.replace("440", "660")
    assert not recovery_copies(folder)
    print("standalone: the text came back after a crash, and was saved on quitting")


def layouts(program, folder):
    """Keys go by their X11 codes, so that xdotool has no say in what they mean."""
    piece = folder / "keys.csd"
    control, shift, alt_gr = "37+", "50+", "108+"
    for layout, keys, text in [
        # Ctrl+A, "q", Ctrl+A, "az"
        ("fr", [control + "24", "38", control + "24", "24", "25"], "az"),
        # Ctrl+A, "^" and a space, "^2", "^e", "<", ">", "|"
        ("de", [control + "38", "49", "65", "49", "11", "49", "26", "94", shift + "94", alt_gr + "94"], "^^2ê<>|"),
        ("ru", [control + "38", "38"], "ф"),
    ]:
        run("setxkbmap", layout)
        piece.write_text(TONE)
        with running(program, piece, "-b", "dummy") as process:
            click_in_the_code(process)
            run("xdotool", "key", *keys, control + "39")
            wait_for(f"typing in {layout}", lambda: piece.read_text().replace("\n", "") == f"<CsInstruments>{text}</CsInstruments>")
    run("setxkbmap", "us")
    print("standalone: French, German and Russian keyboards type and select as they should")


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
        click_in_the_code(process)
        report_idle(process)
        (folder / "clip").write_bytes(b"; pasted\r\n")
        with running("xclip", "-quiet", "-selection", "clipboard", folder / "clip"):
            run("xdotool", "key", "ctrl+Home")
            run("xdotool", "type", "; Typed (1 + 2)")
            wait_for("the clipboard", lambda: subprocess.run(["xclip", "-o", "-selection", "clipboard"], capture_output=True).stdout)
            run("xdotool", "key", "Return", "ctrl+v")
            wait_for("the pasted text", lambda: any("; pasted" in text for text in recovery_copies(folder)))
            run("xdotool", "key", "alt+F4")
            process.wait(60)
    text = saved_patch((folder / "state").read_bytes())["csd"]
    assert "<CsInstruments>\n; Typed (1 + 2)\n; pasted\nsr = " in text, text
    print("VST3: typed and pasted text reached the saved state")


def main(program, bundle):
    screen = ("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1600x1000x24")
    with tempfile.TemporaryDirectory() as folder, running(*screen, stdout=subprocess.PIPE) as server:
        os.environ["DISPLAY"] = ":" + server.stdout.readline().decode().strip()
        os.environ["XDG_DATA_HOME"] = folder
        with running("openbox"):
            wait_for("the window manager", lambda: subprocess.run(["xdotool", "get_num_desktops"], capture_output=True).returncode == 0)
            with jack_server(48000, 2048):
                typing(program, Path(folder))
                recovering_and_quitting(program, Path(folder))
            layouts(program, Path(folder))
            vst3(os.path.abspath(bundle), Path(folder))


if __name__ == "__main__":
    host(*sys.argv[2:]) if sys.argv[1] == "--host" else main(*sys.argv[1:])
