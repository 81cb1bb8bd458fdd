//! Handles on the named channels. A channel is made when it is first used.
//!
//! `last_index` is the index that the name had last time, which saves a search.

use endop_units::fault::Outcome;
use endop_units::member::member;
use endop_units::memory::Pool;

use super::{FamilyState, Handle, Writes};
use crate::opcode::tracing::{Object, TracedInt, Tracer};
use crate::opcode::{Bind, Context, Touches};
use crate::shared::{Channel, ChannelKind, ChannelStore, Export, SharedState};

pub type Channels = Handle<{ Touches::READS_CHANNELS.bits() }>;
pub type ChannelsMut = Handle<{ Touches::WRITES_CHANNELS.bits() }>;

#[inline(always)]
fn open<'a>(
    name: &str,
    kind: ChannelKind,
    last_index: &mut usize,
    cx: &'a mut Context,
) -> Outcome<(&'a mut Channel, &'a Pool)> {
    let shared = &mut *cx.shared;
    let channel = shared.channels.reopen(&shared.pool, name, kind, last_index)?;
    if kind == ChannelKind::Audio && channel.samples.is_empty() {
        channel.samples.reset(&shared.pool, shared.header.ksmps)?;
    }
    Ok((channel, &shared.pool))
}

fn traced<'t>(
    tracer: &'t Tracer<'t>,
    touches: Touches,
    index: TracedInt<'t>,
) -> Object<'t, Channel> {
    let channels = member!(SharedState, channels).then(ChannelStore::CHANNELS);
    let channel = tracer.lasting_item(touches, channels, index);
    tracer.require(!channel.at(member!(Channel, is_exported)).get());
    channel
}

impl Channels {
    /// The channel at an index that [`Self::read`] has given, unless `chnexport` ties it to a variable.
    pub fn traced<'t>(tracer: &'t Tracer<'t>, index: TracedInt<'t>) -> Object<'t, Channel> {
        traced(tracer, Self::TOUCHES, index).read_only()
    }

    #[inline(always)]
    pub fn read<'a>(
        self,
        name: &str,
        kind: ChannelKind,
        last_index: &mut usize,
        cx: &'a mut Context,
    ) -> Outcome<(&'a Channel, &'a Pool)> {
        let (channel, pool) = open(name, kind, last_index, cx)?;
        channel.has_been_read = true;
        Ok((channel, pool))
    }

    /// Makes no channel.
    pub fn find<'a>(self, name: &str, cx: &'a Context) -> Option<&'a Channel> {
        cx.shared.channels.find(name)
    }
}

impl ChannelsMut {
    /// The channel at an index that [`Self::write`] has given, unless `chnexport` ties it to a
    /// variable.
    pub fn traced<'t>(tracer: &'t Tracer<'t>, index: TracedInt<'t>) -> Object<'t, Channel> {
        traced(tracer, Self::TOUCHES, index)
    }

    /// Changes a channel, and then the global variable that `chnexport` has tied to it, if any.
    #[inline(always)]
    pub fn write(
        self,
        name: &str,
        kind: ChannelKind,
        last_index: &mut usize,
        cx: &mut Context,
        change: impl FnOnce(&mut Channel, &Pool) -> Outcome,
    ) -> Outcome {
        let (channel, pool) = open(name, kind, last_index, cx)?;
        change(channel, pool)?;
        channel.copy_to_variable(pool)
    }

    /// Gives the channel its place among the declared ones, unless it has one.
    pub fn declare<'a>(
        self,
        name: &str,
        kind: ChannelKind,
        cx: &'a mut Context,
    ) -> Outcome<&'a mut Channel> {
        let order = cx.shared.channels.declared_count();
        let channel = cx.shared.channels.reopen(&cx.shared.pool, name, kind, &mut 0)?;
        channel.declared_order.get_or_insert(order);
        Ok(channel)
    }

    /// What ties a channel to the call's first output, if that is a global variable and no array.
    pub fn export_of_output(self, cx: &Context) -> Option<Export> {
        // SAFETY: the site belongs to the program whose globals these are.
        unsafe { Export::of(*cx.site.outputs.first()?, &cx.shared.globals, cx.header().ksmps) }
    }
}

/// What a family shares, where notes have a part in it for as long as they last.
pub trait JoinedByNotes: FamilyState {
    /// The note with this serial number is over.
    fn leave(&mut self, serial: u64);
}

impl<T: JoinedByNotes> Writes<T> {
    pub fn leave_at_note_end(self, cx: &mut Context) -> Outcome {
        cx.at_note_end(leave::<T>, cx.note.serial)
    }
}

fn leave<T: JoinedByNotes>(shared: &mut SharedState, serial: u64) {
    // The note has joined it, so it is there, and no opcode has it open between passes.
    let joined = shared.by_type.get::<T>(&shared.pool);
    let _ = joined.and_then(|joined| joined.write().map(|mut joined| joined.leave(serial)));
}
