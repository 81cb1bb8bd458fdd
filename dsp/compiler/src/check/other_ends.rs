//! Where a use and a definition disagree, the diagnostic shows both.

use endop_lang::source::{OtherEnd, Span};

use super::Definitions;
use crate::checked::{Body, Step};

impl Definitions<'_> {
    pub(super) fn show_too(
        &mut self,
        (span, words): (Span, &'static str),
        other: Span,
        title: &'static str,
    ) {
        self.other_ends.push(OtherEnd { span, words, other, title });
    }

    /// A local ksmps is checked at init, so each pair that could disagree is made known beforehand.
    pub(super) fn link_local_ksmps<'b>(&mut self, others: impl Iterator<Item = &'b Body>) {
        const WORDS: &str = "local ksmps";
        let sets_ksmps = |body: &Body| {
            let mut steps = body.steps.iter();
            steps.find(|(step, _)| matches!(step, Step::SetKsmps(_))).map(|&(_, span)| span)
        };
        let settings: Vec<_> = self.udos.iter().map(|udo| sets_ksmps(&udo.body)).collect();
        let mut calls = vec![Vec::new(); self.udos.len()];
        let mut find_calls = |body: &Body| {
            for (step, span) in &body.steps {
                if let Step::Udo(call) = step {
                    calls[call.udo].push(*span);
                }
            }
        };
        others.for_each(&mut find_calls);
        self.udos.iter().for_each(|udo| find_calls(&udo.body));
        for (setting, calls) in settings.into_iter().zip(calls) {
            let Some(setting) = setting else { continue };
            if let [call] = calls[..] {
                self.show_too((setting, WORDS), call, "the opcode is called here");
            }
            for call in calls {
                self.show_too((call, WORDS), setting, "the opcode sets its ksmps here");
            }
        }
    }
}
