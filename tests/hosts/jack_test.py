"""The standalone follows a JACK server: its rate, its period, its timebase master and its MIDI.

Usage: jack_test.py STANDALONE SCRATCH
"""

import os
import sys
from pathlib import Path
from typing import Any

import jack
import numpy

from common import jack_server, running, wait_for

RATE_HZ = 44100
LATENCY_SAMPLES = 32
TEMPO_BPM = 240
BEAT_SAMPLES = RATE_HZ * 60 // TEMPO_BPM
PIECE = """<CsInstruments>
ksmps = 32
nchnls = 2
0dbfs = 1
instr 1
  outch 1, poscil:a(0.5, cpsmidi())
endin
instr 2
  outch 2, mpulse:a(p4 / 16, 0)
  midiout_i 192, 1, p4, 0
endin
</CsInstruments>
<CsScore>
{ 8 BEAT
i 2 $BEAT 0.5 [$BEAT + 1]
}
</CsScore>"""


class Studio:
    """Plays a key, is the timebase master of a song in 3/4, and records."""

    def __init__(self) -> None:
        self.client = jack.Client("studio")
        self.inputs = [self.client.inports.register(name) for name in ("left", "right")]
        # A client of its own, since a loop of connections would add a period of delay.
        self.keyboard = jack.Client("keyboard")
        self.keys, self.listener = self.keyboard.midi_outports.register("keys"), self.client.midi_inports.register("listener")
        self.to_send: list[bytes] = []
        self.received: list[bytes] = []
        self.left: list[Any] = []
        self.clicks: list[tuple[int, float]] = []
        self.client.set_process_callback(self.process)
        self.client.set_timebase_callback(self.count_bars)
        self.keyboard.set_process_callback(self.play_keys)
        self.client.activate()
        self.keyboard.activate()

    def count_bars(self, state: int, size: int, position: Any, is_new: bool) -> None:
        beats, rest = divmod(position.frame, BEAT_SAMPLES)
        position.valid, position.beats_per_minute = jack.POSITION_BBT, TEMPO_BPM
        position.beats_per_bar, position.beat_type, position.ticks_per_beat = 3, 4, 1920
        position.bar, position.beat, position.tick = beats // 3 + 1, beats % 3 + 1, rest * 1920 // BEAT_SAMPLES

    def play_keys(self, size: int) -> None:
        self.keys.clear_buffer()
        while self.to_send:
            self.keys.write_midi_event(0, self.to_send.pop(0))

    def process(self, size: int) -> None:
        self.received += [bytes(data) for _, data in self.listener.incoming_midi_events()]
        left, right = (port.get_array().copy() for port in self.inputs)
        self.left.append(left)
        frame = self.client.transport_query_struct()[1].frame
        self.clicks += [(frame + int(index), float(right[index])) for index in right.nonzero()[0]]

    def pitch_hz(self, period: int) -> float:
        """Over forty cycles, in blocks of this period that are still to come."""
        self.left.clear()
        wait_for("the tone", lambda: sum(len(block) for block in self.left[:] if len(block) == period and block.any()) > 16384)
        samples = numpy.concatenate([block for block in self.left[:] if len(block) == period and block.any()])
        rises = numpy.nonzero((samples[:-1] < 0) & (samples[1:] >= 0))[0]
        return float(40 * RATE_HZ / numpy.median(rises[40:] - rises[:-40]))


def main(program: str, scratch: Path) -> None:
    (scratch / "piece.csd").write_text(PIECE)
    os.environ.pop("DISPLAY", None)
    with jack_server(RATE_HZ, 1024):
        studio = Studio()
        client = studio.client
        links = ("--connect-jack-midi-input", "keyboard:keys", "--connect-jack-midi-output=studio:listener")
        with running(program, scratch / "piece.csd", "--backend", "jack", "--tempo", "100", *links):
            wait_for("the connections", lambda: studio.keys.number_of_connections and studio.listener.number_of_connections)
            for number, port in enumerate(studio.inputs, 1):
                client.connect(f"endop:output_{number}", port)
            studio.to_send.append(bytes([0x90, 69, 100]))
            assert abs(studio.pitch_hz(1024) - 440) < 0.25

            client.transport_start()
            wait_for("the score's end", lambda: client.transport_frame > 9 * BEAT_SAMPLES)
            assert [level for _, level in studio.clicks] == [beat / 16 for beat in range(1, 9)], studio.clicks
            errors = [sample - LATENCY_SAMPLES - beat * BEAT_SAMPLES for beat, (sample, _) in enumerate(studio.clicks)]
            assert all(abs(error) <= 1 for error in errors), errors
            assert studio.received == [bytes([0xC0, beat]) for beat in range(1, 9)], studio.received

            client.blocksize = 4096
            assert abs(studio.pitch_hz(4096) - 440) < 0.25
        client.close()
        studio.keyboard.close()


main(sys.argv[1], Path(sys.argv[2]))
