//! `chngeti`, `chnseti` and the like: many named channels at once, through arrays.

use endop_runtime::prelude::*;
use endop_runtime::shared::ChannelKind;

declare! {
    /// Reads each channel that is named in `Snames` into the same place of an array.
    ///
    /// ```csound
    /// gSControls[] fillarray "pitch", "level"
    /// instr 1
    ///   kValues[] init 2
    ///   kValues[0] = line:k(220, p3, 440)
    ///   kValues[1] = line:k(0.3, p3, 0)
    ///   chnsetk kValues, gSControls
    /// endin
    /// instr 2
    ///   kValues[] chngetk gSControls
    ///   outall oscili(kValues[1], kValues[0])
    /// endin
    /// schedule 1, 0, 1
    /// schedule 2, 0, 1
    /// ```
    opcode ChannelsToArray => [
        "ivalues[] = chngeti(Snames[])", "kvalues[] = chngetk(Snames[])", "asignals[] = chngeta(Snames[])", "Stexts[] = chngets(Snames[]) @ik",
    ];
    /// Writes each element of an array to the channel that is named in the same place of `Snames`.
    opcode ArrayToChannels => [
        "chnseti(ivalues[], Snames[]) @i", "chnsetk(kvalues[], Snames[])", "chnseta(asignals[], Snames[])", "chnsets(Stexts[], Snames[])",
    ];
}

/// The index that each channel had last time.
#[derive(Default)]
struct LastChannels(Buffer<usize>);

impl LastChannels {
    fn beside<'a>(
        &'a mut self,
        names: &'a [Text],
        cx: &Context,
    ) -> Outcome<impl Iterator<Item = (&'a Text, &'a mut usize)> + use<'a>> {
        if self.0.len() != names.len() {
            self.0.resize(cx.pool(), names.len())?;
        }
        Ok(names.iter().zip(self.0.iter_mut()))
    }
}

#[derive(Default)]
struct ChannelsToArray(LastChannels);

impl Opcode for ChannelsToArray {
    type Args<'a> = (AnyOut<'a>, &'a Array<Text>, Channels);
    const COST: Cost<Self> = Cost::PerElement(8);

    fn init(&mut self, (mut out, names, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.reshape(cx.pool(), &Shape::flat(names.len()))
    }

    fn perform(&mut self, (out, names, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (named, sounding) = (self.0.beside(names, cx)?, cx.sounding_in_bus());
        match out {
            AnyOut::Numbers(values) => {
                for (value, (name, index)) in values.iter_mut().zip(named) {
                    *value = channels.read(name, ChannelKind::Control, index, cx)?.0.value;
                }
            }
            AnyOut::Signals(mut signals) => {
                for (signal, (name, index)) in signals.iter_mut().zip(named) {
                    let (channel, _) = channels.read(name, ChannelKind::Audio, index, cx)?;
                    signal.copy_from_slice(&channel.samples[sounding.clone()]);
                }
            }
            AnyOut::Texts(texts) => {
                for (text, (name, index)) in texts.iter_mut().zip(named) {
                    let (channel, pool) = channels.read(name, ChannelKind::Text, index, cx)?;
                    text.set(pool, &channel.text)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct ArrayToChannels(LastChannels);

impl Opcode for ArrayToChannels {
    type Args<'a> = (Any<'a>, &'a Array<Text>, ChannelsMut);
    const COST: Cost<Self> = Cost::PerElement(8);

    fn perform(&mut self, (values, names, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (named, sounding) = (self.0.beside(names, cx)?, cx.sounding_in_bus());
        match values {
            Any::Numbers(values) => {
                named.zip(values.iter()).try_for_each(|((name, index), &value)| {
                    channels.write(name, ChannelKind::Control, index, cx, |channel, _| {
                        (channel.value, channel.is_set) = (value, true);
                        Ok(())
                    })
                })
            }
            Any::Signals(signals) => {
                named.zip(signals.iter()).try_for_each(|((name, index), signal)| {
                    channels.write(name, ChannelKind::Audio, index, cx, |channel, _| {
                        channel.samples[sounding.clone()].copy_from_slice(signal);
                        Ok(())
                    })
                })
            }
            Any::Texts(texts) => named.zip(texts.iter()).try_for_each(|((name, index), text)| {
                channels.write(name, ChannelKind::Text, index, cx, |channel, pool| {
                    channel.text.set(pool, text)
                })
            }),
            _ => Ok(()),
        }
    }
}
