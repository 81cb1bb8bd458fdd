//! Text that is compiled while a live patch plays.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use endop_dsp::{Backend, Block, Clock, Engine, MessageKind, Mode, Patch, Settings, Transport};
use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render, results};

const HEADER: &str = "sr = 1000 \n ksmps = 10 \n nchnls = 1 \n 0dbfs = 1";
const BLOCK_SAMPLES: usize = 10;

fn piece(orchestra: &str, score: &str) -> Piece {
    let orchestra = format!("{HEADER}\n{orchestra}");
    Piece::from_parts(Some(("live.orc", &orchestra)), Some(("live.sco", score)))
}

fn live_patch(orchestra: &str, score: &str, backend: Backend) -> Result<Patch> {
    let mut settings = Settings::default();
    (settings.mode, settings.backend) = (Mode::Live, backend);
    let mut piece = piece(orchestra, score);
    endop_dsp::build(&mut piece, &settings, &|| false)
        .with_context(|| format!("{:?}", piece.diagnostics))
}

/// A live engine under a running transport.
struct Player {
    engine: Engine,
    heard: Vec<f64>,
    printed: String,
}

impl Player {
    fn new(patch: Patch) -> Self {
        let mut engine = Engine::new(Mode::Live);
        engine.install(patch);
        Self { engine, heard: Vec::new(), printed: String::new() }
    }

    fn play_block(&mut self) -> Result<()> {
        let (mut samples, mut transport) = ([0.0; BLOCK_SAMPLES], Transport::default());
        (transport.is_playing, transport.clock) = (true, Clock::ScoreTempo);
        let mut outputs = [&mut samples[..]];
        let mut block = Block::new(&mut outputs);
        block.transport = transport.after(self.heard.len() as f64 / 1000.0);
        let allocations = assert_no_alloc::violation_count();
        assert_no_alloc::assert_no_alloc(|| self.engine.process(block));
        ensure!(
            assert_no_alloc::violation_count() == allocations,
            "the audio thread allocates or frees"
        );
        self.heard.extend(samples);
        let mut complaints = String::new();
        self.engine.take_messages(|message| match message.kind {
            MessageKind::Print => self.printed += message.text,
            _ => complaints += message.text,
        });
        ensure!(complaints.is_empty(), "{complaints}");
        Ok(())
    }

    /// The time limit only keeps a fault from hanging the test.
    fn play_until(&mut self, is_done: impl Fn(&Self) -> bool) -> Result<()> {
        let started = Instant::now();
        while !is_done(self) {
            ensure!(started.elapsed() < Duration::from_secs(120), "it prints {}", self.printed);
            self.play_block()?;
            std::thread::sleep(Duration::from_micros(200));
        }
        Ok(())
    }

    fn play_until_printed(&mut self, line: &str) -> Result<()> {
        self.play_until(|player| results(&player.printed).contains(&line))
    }
}

#[test]
fn the_calling_note_waits_while_the_others_play_on() -> Result<()> {
    let orchestra = r#"
        giLevel = 0.25
        instr 1
          aLevel = 0.5
          out aLevel
        endin
        instr 2
          prints "R before\n"
          iValue evalstr {{
            giLevel = 0.125
            giTable ftgen 0, 0, 1 << 20, -2, 7
            instr 1
              aLevel = giLevel
              out aLevel
            endin
            return evalstr("return table:i(0, giTable)")
          }}
          prints "R %g %g\n", iValue, giLevel
          schedule 1, 0, 3000
        endin"#;
    for backend in [Backend::Jit, Backend::Interpreter] {
        let mut player =
            Player::new(live_patch(orchestra, "i 1 0 3000 \n i 2 0.05 0.01", backend)?);
        player.play_until(|player| player.heard.last() == Some(&0.625))?;
        assert_eq!(results(&player.printed), ["R before", "R 7 0.125"]);
        player.heard.dedup();
        assert_eq!(player.heard, [0.0, 0.5, 0.625]);
    }
    Ok(())
}

#[test]
fn a_note_waits_for_an_instrument_that_is_being_compiled() -> Result<()> {
    let orchestra = r#"
        instr 1
          iRes compilestr "instr Late \n prints {{R late %g\n}}, p4 \n aLevel = 1 \n out aLevel \n endin"
        endin"#;
    let score = "i 1 0.1 0.01 \n i \"Late\" 0.1 0.05 3";
    let mut player = Player::new(live_patch(orchestra, score, Backend::Jit)?);
    player.play_until_printed("R late 3")?;
    (0..10).try_for_each(|_| player.play_block())?;
    assert_eq!(player.heard.iter().sum::<f64>(), 50.0);
    Ok(())
}

#[test]
fn texts_run_in_order_even_if_their_notes_have_ended() -> Result<()> {
    let orchestra = r#"
        instr 1
          iRes compilestr "giFirst = 4"
        endin
        instr 2
          turnoff2_i 1, 0, 0
          iRes readscore "{ 1200 N \n i 3 0 0.01 $N \n }"
        endin
        instr 3
          if p4 == 1199 then
            schedule 4, 0, 3000
          endif
          p3 = 0
        endin
        instr 4
          kValue evalstr "return giFirst * 2", 1
          printf "R %g %g\n", kValue, kValue, active:i(3, 1)
        endin"#;
    let mut player = Player::new(live_patch(orchestra, "i 1 0.1 1 \n i 2 0.1 1", Backend::Jit)?);
    player.play_until_printed("R 8 1200")
}

/// Each text has constants that fill a 60th of the room, which only freeing its program gives back.
const ENDLESS_REPLACING: &str = r#"
    gSNumbers = "0"
    iCount = 1
    while iCount < 2000 do
      gSNumbers strcat gSNumbers, sprintf(",%d", iCount)
      iCount += 1
    od
    instr 1
      SBody = "instr 2 \n SName = {{two}} \n iAll[] fillarray %s \n schedule 1, 0.01, 0.01, iAll[%d] \n endin"
      if p4 == 100 then
        prints "R done\n"
      elseif compilestr(sprintf(SBody, gSNumbers, p4 + 1)) == 0 then
        schedule 2, 0, 0.02
      endif
    endin
    schedule 1, 0, 0.01, 0"#;

#[test]
fn code_that_no_note_uses_is_freed_off_the_audio_thread() -> Result<()> {
    let rendering = render(piece(ENDLESS_REPLACING, ""), Way::USUAL)?;
    assert_eq!(results(&rendering.printed), ["R done"], "{}", rendering.diagnostics);
    assert_eq!(rendering.allocations, 0);
    Player::new(live_patch(ENDLESS_REPLACING, "", Backend::Jit)?).play_until_printed("R done")
}

#[test]
fn each_bounce_starts_afresh_and_equals_the_render() -> Result<()> {
    let orchestra = r#"
        giRes compilestr "giLevel = 0.25"
        instr 1
          aLevel = 0.5
          out aLevel
        endin
        instr 2
          iRes compilestr "giLevel /= 2 \n instr 1 \n aLevel = giLevel \n out aLevel \n endin \n schedule 1, 0, 0.05"
        endin"#;
    let score = "i 1 0 0.05 \n i 2 0.1 0.01 \n i 2 0.2 0.05";
    let expected: Vec<_> =
        [0.5, 0.0, 0.125, 0.0, 0.0625].iter().flat_map(|&level| [level; 50]).collect();
    assert_eq!(render(piece(orchestra, score), Way::USUAL)?.audio.channels[0], expected);
    let template = live_patch(orchestra, score, Backend::Jit)?.template().clone();
    for _ in 0..2 {
        let patch = Patch::new(&template, &[]).ok().context("the header fails")?;
        let mut player = Player::new(patch);
        player.engine.set_bouncing(true);
        (0..26).try_for_each(|_| player.play_block())?;
        assert_eq!(player.heard[player.engine.latency_samples()..], expected);
    }
    Ok(())
}
