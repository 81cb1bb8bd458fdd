//! Named channels, through which notes and the host pass values.

use std::hash::BuildHasher;

use endop_units::fault::{Outcome, require};
use endop_units::member::{Member, member};
use endop_units::memory::{Boxed, Buffer, Pool};
use rustc_hash::FxBuildHasher;

use super::Export;
use crate::values::Text;

/// As Cabbage names them. They are the first channels, in this order.
const HOST_CHANNELS: [&str; 8] = [
    "HOST_BPM",
    "HOST_PPQ_POS",
    "IS_PLAYING",
    "IS_RECORDING",
    "TIME_IN_SECONDS",
    "TIME_IN_SAMPLES",
    "TIME_SIG_NUM",
    "TIME_SIG_DENOM",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Curve {
    Whole,
    Linear,
    Exponential,
}

/// An input that the orchestra has declared with `chn_k`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChannelDeclaration<Name = String> {
    pub name: Name,
    pub curve: Curve,
    pub default: f64,
    pub minimum: f64,
    pub maximum: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChannelKind {
    Control,
    Audio,
    Text,
}

/// What machine code reads comes first, in one line of the cache.
#[repr(C)]
pub struct Channel {
    pub value: f64,
    /// The same as `export.is_some()`, in a form that machine code can read.
    pub(crate) is_exported: bool,
    pub is_set: bool,
    pub(crate) has_been_read: bool,
    pub samples: Buffer<f64>,
    name: Text,
    hash: u64,
    pub kind: ChannelKind,
    /// As declared: 1 for an input plus 2 for an output. One that was only used is both.
    pub mode: u8,
    /// The declared curve, default, minimum and maximum.
    pub hints: [f64; 4],
    pub(super) export: Option<Export>,
    initial: Option<f64>,
    pub text: Text,
    pub declaration: Option<ChannelDeclaration<()>>,
    /// Its place among the declared channels, which can differ from its index if its value was
    /// carried over from an earlier patch.
    pub declared_order: Option<usize>,
}

impl Channel {
    pub fn is_exported(&self) -> bool {
        self.is_exported
    }

    pub fn export(&mut self, variable: Export) {
        (self.export, self.is_exported) = (Some(variable), true);
    }

    /// Offers it to the host as a parameter, with a default, a minimum and a maximum.
    pub fn declare_input(&mut self, curve: Curve, [default, minimum, maximum]: [f64; 3]) {
        self.declaration = Some(ChannelDeclaration { name: (), curve, default, minimum, maximum });
    }
}

/// A channel keeps its index and its address for good.
pub struct ChannelStore(Buffer<Boxed<Channel>>);

impl ChannelStore {
    pub(crate) const CHANNELS: Member<Self, Buffer<Boxed<Channel>>> = member!(Self, 0);

    pub fn new(pool: &Pool) -> Outcome<Self> {
        let mut channels = Self(Buffer::new());
        HOST_CHANNELS
            .iter()
            .try_for_each(|name| channels.open(pool, name, ChannelKind::Control).map(drop))?;
        Ok(channels)
    }

    /// The channel's index. It is made if it is new.
    pub fn open(&mut self, pool: &Pool, name: &str, kind: ChannelKind) -> Outcome<usize> {
        let hash = FxBuildHasher.hash_one(name);
        if let Some(index) =
            self.0.iter().position(|channel| channel.hash == hash && *channel.name == *name)
        {
            require!(self.0[index].kind == kind, "the channel \"{name}\" is of another type");
            return Ok(index);
        }
        let (name, samples, text) = (Text::new(pool, name)?, Buffer::new(), Text::default());
        self.0.push(
            pool,
            Boxed::new(
                pool,
                Channel {
                    name,
                    hash,
                    kind,
                    mode: 3,
                    hints: [0.0; 4],
                    export: None,
                    is_exported: false,
                    is_set: false,
                    has_been_read: false,
                    initial: None,
                    value: 0.0,
                    samples,
                    text,
                    declaration: None,
                    declared_order: None,
                },
            )?,
        )?;
        Ok(self.0.len() - 1)
    }

    /// Like [`Self::open`], with the index that the name had last time as a guess.
    #[inline]
    pub fn reopen(
        &mut self,
        pool: &Pool,
        name: &str,
        kind: ChannelKind,
        index: &mut usize,
    ) -> Outcome<&mut Channel> {
        if !self.0.get(*index).is_some_and(|channel| channel.kind == kind && *channel.name == *name)
        {
            *index = self.open(pool, name, kind)?;
        }
        let channel = &mut *self.0[*index];
        if channel.export.is_some() {
            channel.copy_from_variable(pool)?;
        }
        Ok(channel)
    }

    pub fn find(&self, name: &str) -> Option<&Channel> {
        self.0.iter().map(|channel| &**channel).find(|channel| *channel.name == *name)
    }

    pub fn set(&mut self, pool: &Pool, name: &str, value: f64) -> Outcome {
        let channel = self.reopen(pool, name, ChannelKind::Control, &mut 0)?;
        (channel.value, channel.is_set) = (value, true);
        channel.copy_to_variable(pool)
    }

    /// Records the values that the orchestra's header has given.
    pub fn mark_initial_values(&mut self) {
        self.0
            .iter_mut()
            .for_each(|channel| channel.initial = channel.is_set.then_some(channel.value));
    }

    /// Takes over an earlier program's values, but for those that an edit to the header has changed.
    pub fn carry_over(&mut self, pool: &Pool, earlier: &Self) {
        for old in earlier.0.iter().filter(|old| old.is_set) {
            if let Ok(own) = self.reopen(pool, &old.name, ChannelKind::Control, &mut 0)
                && (own.initial.is_none() || own.initial == old.initial)
            {
                (own.value, own.is_set) = (old.value, true);
            }
        }
    }

    /// Whether any code has read it by name, or could have through a variable.
    pub fn has_been_read(&self, name: &str) -> bool {
        self.find(name).is_some_and(|channel| channel.has_been_read || channel.is_exported)
    }

    pub fn declared_count(&self) -> usize {
        self.0.iter().filter(|channel| channel.declared_order.is_some()).count()
    }

    /// In the order in which they were made. It allocates.
    pub fn declarations(&self) -> impl Iterator<Item = ChannelDeclaration> {
        let mut channels: Vec<_> = self.0.iter().collect();
        channels.sort_by_key(|channel| channel.declared_order);
        channels.into_iter().filter_map(|channel| {
            let ChannelDeclaration { curve, default, minimum, maximum, .. } =
                *channel.declaration.as_ref()?;
            Some(ChannelDeclaration {
                name: channel.name.to_owned(),
                curve,
                default,
                minimum,
                maximum,
            })
        })
    }

    /// The values of [`HOST_CHANNELS`].
    #[inline]
    pub fn set_host_values(&mut self, values: [f64; HOST_CHANNELS.len()]) {
        self.0.iter_mut().zip(values).for_each(|(channel, value)| channel.value = value);
    }
}
