"""The VST3 plays in DawDreamer's transport, its state survives a save, and instances can come and go."""

import json
import struct
import sys
from pathlib import Path
from typing import Any

import dawdreamer
import numpy

RATE_HZ = 44100
ROUNDS = 200
FIRST_SLOT = 5
LATENCY_SAMPLES = 32
CLASS_ID = b"EndopCsoundInstr".hex().upper().encode()
PIECE = """<CsInstruments>
ksmps = 32
0dbfs = 1
instr 1
  out mpulse(0.5, 0)
endin
</CsInstruments>
<CsScore>
{ 4 BEAT
i 1 [$BEAT + 1] 0.5
}
</CsScore>"""


def preset(patch: dict[str, str]) -> bytes:
    fields = {"patch": json.dumps({"format": 1, **patch})}
    state = json.dumps({"version": "", "params": {}, "fields": fields}).encode()
    head = b"VST3" + struct.pack("<i", 1) + CLASS_ID + struct.pack("<q", 48 + len(state))
    return head + state + b"List" + struct.pack("<i4sqq", 1, b"Comp", 48, len(state))


def expect_beats(engine: Any, plugin: Any, tempo_bpm: float) -> None:
    engine.set_bpm(tempo_bpm)
    engine.load_graph([(plugin, [])])
    engine.render(3.0)
    clicks = [index for index, sample in enumerate(engine.get_audio()[0]) if sample > 0.25]
    due = [beat * 60 / tempo_bpm * RATE_HZ + LATENCY_SAMPLES for beat in range(1, 5)]
    assert len(clicks) == len(due), clicks
    assert all(abs(click - sample) <= 1 for click, sample in zip(clicks, due)), (clicks, due)


def add_automate_bounce_and_remove(bundle: str, scratch: Path, piece: Path, knob: str | None) -> None:
    engine = dawdreamer.RenderEngine(RATE_HZ, 256)
    plugins = [engine.make_plugin_processor(name, bundle) for name in ("one", "other")]
    (scratch / "piece.vstpreset").write_bytes(preset({"csd": piece.read_text(), "path": str(piece)}))
    for plugin in plugins:
        plugin.load_vst3_preset(str(scratch / "piece.vstpreset"))
        assert plugin.get_parameter_name(FIRST_SLOT) == (knob or "Slot 1"), plugin.get_parameter_name(FIRST_SLOT)
        plugin.set_automation(FIRST_SLOT, numpy.linspace(0.9, 0.2, RATE_HZ, dtype=numpy.float32))
        plugin.add_midi_note(60, 100, 0.1, 5.0)
    mix = engine.make_add_processor("mix", [0.5, 0.5])
    engine.load_graph([(plugins[0], []), (plugins[1], []), (mix, ["one", "other"])])
    bounces = []
    for _ in range(2):
        engine.render(1.1)
        bounces.append(engine.get_audio().copy())
    assert bounces[0].any() and numpy.array_equal(*bounces), piece


def main(bundle: str, scratch: Path) -> None:
    engine = dawdreamer.RenderEngine(RATE_HZ, 256)
    first = engine.make_plugin_processor("first", bundle)
    (scratch / "clicks.vstpreset").write_bytes(preset({"csd": PIECE}))
    first.load_vst3_preset(str(scratch / "clicks.vstpreset"))
    expect_beats(engine, first, 133)
    first.save_state(str(scratch / "state"))
    second = engine.make_plugin_processor("second", bundle)
    second.load_state(str(scratch / "state"))
    expect_beats(engine, second, 97)
    del engine, first, second

    tests = Path(__file__).resolve().parent.parent
    pieces = [(tests / "plugin_pieces" / f"{name}.csd", knob) for name, knob in [("drums", None), ("header", "pitch"), ("tail", None)]]
    for number in range(ROUNDS):
        add_automate_bounce_and_remove(bundle, scratch, *pieces[number % len(pieces)])


main(sys.argv[1], Path(sys.argv[2]))
