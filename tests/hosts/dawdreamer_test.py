"""The VST3 plays in DawDreamer's transport, and its state survives a save."""

import json
import struct
import sys
from pathlib import Path
from typing import Any

import dawdreamer

RATE_HZ = 44100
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


def preset() -> bytes:
    fields = {"patch": json.dumps({"format": 1, "csd": PIECE})}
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


def main(bundle: str, scratch: Path) -> None:
    engine = dawdreamer.RenderEngine(RATE_HZ, 256)
    first = engine.make_plugin_processor("first", bundle)
    (scratch / "clicks.vstpreset").write_bytes(preset())
    first.load_vst3_preset(str(scratch / "clicks.vstpreset"))
    expect_beats(engine, first, 133)
    first.save_state(str(scratch / "state"))
    second = engine.make_plugin_processor("second", bundle)
    second.load_state(str(scratch / "state"))
    expect_beats(engine, second, 97)


main(sys.argv[1], Path(sys.argv[2]))
