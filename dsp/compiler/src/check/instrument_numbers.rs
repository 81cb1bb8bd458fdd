//! Gives instruments their numbers.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast::{InstrumentId, Item, Orchestra};
use endop_lang::source::OtherEnd;
use endop_runtime::shared::InstrumentLabel;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Definitions;

const MAX_INSTRUMENT_NUMBER: u32 = 1_000_000;

/// Each instrument's numbers. As in Csound 6.18, a name takes the lowest number that is free, and
/// keeps one that earlier text has given it.
pub(super) fn number_instruments(
    orchestra: &Orchestra,
    earlier: &[InstrumentLabel],
    Definitions { diagnostics, other_ends, .. }: &mut Definitions,
) -> Vec<Vec<(u32, Option<String>)>> {
    let instruments = orchestra.items.iter().filter_map(|item| match item {
        Item::Instrument(instrument) => Some(&instrument.ids),
        _ => None,
    });
    let instruments: Vec<_> = instruments.collect();
    let mut numbered = vec![Vec::new(); instruments.len()];
    let (mut taken, mut names) = (FxHashMap::default(), Vec::new());
    let mut taken_names = FxHashSet::default();
    for (index, id) in instruments
        .iter()
        .enumerate()
        .flat_map(|(index, ids)| ids.iter().map(move |id| (index, id)))
    {
        match id {
            &InstrumentId::Number(number, span)
                if !(1..=MAX_INSTRUMENT_NUMBER).contains(&number) =>
            {
                let message = format!(
                    "an instrument's number is from 1 to the limit of {MAX_INSTRUMENT_NUMBER}"
                );
                diagnostics.push(Diagnostic::error(span, message));
            }
            &InstrumentId::Number(number, span) if !taken.contains_key(&number) => {
                taken.insert(number, span);
                numbered[index].push((number, None))
            }
            &InstrumentId::Number(number, span) => {
                let (words, title) = ("twice", "it is first defined here");
                other_ends.push(OtherEnd { span, words, other: taken[&number], title });
                diagnostics
                    .push(Diagnostic::error(span, format!("instrument {number} is defined twice")));
            }
            InstrumentId::Name(name) if taken_names.insert(name.text.trim_start_matches('+')) => {
                names.push((index, &name.text));
            }
            InstrumentId::Name(name) => {
                diagnostics.push(Diagnostic::warning(
                    name.span,
                    format!("instrument `{}` is defined twice; the first one plays", name.text),
                ));
            }
        }
    }
    // `instr +Name` asks to come after the other named instruments.
    names.sort_by_key(|(_, name)| name.starts_with('+'));
    let earlier_numbers: FxHashSet<_> = earlier.iter().map(|label| label.number).collect();
    let earlier_names: FxHashMap<_, _> =
        earlier.iter().filter_map(|label| Some((label.name.as_deref()?, label.number))).collect();
    let mut free =
        (1..).filter(|number| !taken.contains_key(number) && !earlier_numbers.contains(number));
    for (index, name) in names {
        let name = name.trim_start_matches('+');
        let number = earlier_names.get(name).copied().or_else(|| free.next());
        // A text that defines an instrument both by its number and by its name keeps the numbered one.
        let number = number.filter(|number| !taken.contains_key(number));
        numbered[index].extend(number.map(|number| (number, Some(name.to_owned()))));
    }
    numbered
}
