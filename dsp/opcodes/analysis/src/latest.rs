//! How an opcode with no output hands its data to those that start after it.

use endop_runtime::prelude::*;

/// What the latest opcode of its kind to start keeps up to date, in any note.
#[derive(Default)]
pub struct Latest<T>(Shared<T>);

impl<T: Default + 'static> FamilyState for Latest<T> {}

impl<T: Default + 'static> Latest<T> {
    pub fn publish(value: T, latest: Writes<Self>, cx: &mut Context) -> Outcome<Shared<T>> {
        let shared = Shared::new(cx.pool(), value)?;
        latest.get(cx)?.write()?.0 = shared.clone();
        Ok(shared)
    }

    pub fn follow(source: &str, latest: Reads<Self>, cx: &mut Context) -> Outcome<ReadOnly<T>> {
        latest.get(cx)?.read()?.expect(source).map(ReadOnly::from)
    }

    pub fn follow_to_change(
        source: &str,
        latest: Writes<Self>,
        cx: &mut Context,
    ) -> Outcome<Shared<T>> {
        latest.get(cx)?.read()?.expect(source)
    }

    fn expect(&self, source: &str) -> Outcome<Shared<T>> {
        require!(self.0.is_set(), "there is no `{source}` before this");
        Ok(self.0.clone())
    }
}
