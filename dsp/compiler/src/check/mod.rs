//! Resolves names and types, and reports every error that it can find.

mod assignments;
mod calls;
mod expressions;
mod flow;
mod header;
mod intrinsics;
mod mentions;
mod other_ends;
mod outlets;
mod overloads;
mod signature;
mod variables;

use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::orchestra::ast::{self, InstrumentId, Item, Orchestra, Statement, StatementKind};
use endop_lang::source::{OtherEnd, Span};
use endop_runtime::header::Header;
use endop_runtime::opcode::Registry;
use endop_runtime::values::Type;
use rustc_hash::{FxHashMap, FxHashSet};

use self::mentions::mentions;
use crate::checked::{
    Body, BuiltinCall, Checked, CheckedInstrument, CheckedUdo, Label, Signature, Step, Variable,
};

pub const MAX_INSTRUMENT_NUMBER: u32 = 1_000_000;

/// Csound takes 24 targets before one `=`.
const MAX_EXCHANGED: usize = 256;

/// The error is in the diagnostics already.
struct Reported;

type Checking<T = ()> = Result<T, Reported>;

/// What the whole orchestra has defined so far.
struct Definitions<'a> {
    registry: &'static Registry,
    header: Header,
    global_names: FxHashMap<String, u32>,
    globals: Vec<Type>,
    udos: Vec<CheckedUdo>,
    /// The overloads of each name that are in force, oldest first.
    udo_names: FxHashMap<String, Vec<usize>>,
    /// The same with those that are redefined or still to come.
    all_udo_names: FxHashMap<String, Vec<usize>>,
    defined_udos: usize,
    other_ends: Vec<OtherEnd>,
    builtin_calls: Vec<BuiltinCall>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// What one body has defined so far.
#[derive(Default)]
struct Locals {
    body: Body,
    names: FxHashMap<String, u32>,
    labels: FxHashMap<String, Label>,
    placed_labels: FxHashSet<usize>,
    /// String temporaries that change while the note performs.
    varying_texts: FxHashSet<Variable>,
}

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Global,
    Instrument,
    Udo(usize),
}

/// Checks the statements of one body.
struct Checker<'a, 'b> {
    definitions: &'a mut Definitions<'b>,
    locals: &'a mut Locals,
    owner: Owner,
    /// The statement that is being checked.
    span: Span,
}

pub fn check(
    orchestra: &Orchestra,
    registry: &'static Registry,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked {
    let mut definitions = Definitions {
        registry,
        header: header::evaluate(orchestra, options, diagnostics),
        global_names: FxHashMap::default(),
        globals: Vec::new(),
        udos: Vec::new(),
        udo_names: FxHashMap::default(),
        all_udo_names: FxHashMap::default(),
        defined_udos: 0,
        other_ends: Vec::new(),
        builtin_calls: Vec::new(),
        diagnostics,
    };
    let mut global = Locals::default();
    for item in &orchestra.items {
        if let Item::Global(statement) = item {
            global.declare_labels(std::slice::from_ref(statement));
        }
    }
    let mut ids = number_instruments(orchestra, &mut definitions).into_iter();
    let mut instruments = Vec::new();
    definitions.declare_udos(orchestra);
    let are_one_line = |one: &Item, next: &Item| matches!((one, next), (Item::Global(one), Item::Global(next)) if one.span == next.span);
    for items in orchestra.items.chunk_by(are_one_line) {
        match &items[0] {
            Item::Global(_) => {
                let statements = items
                    .iter()
                    .filter_map(|item| if let Item::Global(own) = item { Some(own) } else { None });
                definitions.checker(&mut global, Owner::Global).statements(statements)
            }
            Item::Udo(udo) => definitions.define_udo(udo),
            Item::Instrument(instrument) => instruments.push(CheckedInstrument {
                ids: ids.next().unwrap_or_default(),
                body: definitions.check_body(&instrument.body, Owner::Instrument),
                span: instrument.span,
            }),
        }
    }
    let bodies = instruments.iter().map(|instrument| &instrument.body);
    definitions.link_local_ksmps(bodies.chain([&global.body]));
    let Definitions { header, globals, udos, builtin_calls, other_ends, .. } = definitions;
    Checked {
        registry,
        header,
        globals,
        global_body: global.body,
        instruments,
        udos,
        builtin_calls,
        other_ends,
    }
}

/// Each instrument's numbers. As in Csound 6.18, a name takes the lowest number that is free.
fn number_instruments(
    orchestra: &Orchestra,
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
    for ((index, name), number) in
        names.into_iter().zip((1..).filter(|number| !taken.contains_key(number)))
    {
        numbered[index].push((number, Some(name.trim_start_matches('+').to_owned())));
    }
    numbered
}

impl<'b> Definitions<'b> {
    fn checker<'a>(&'a mut self, locals: &'a mut Locals, owner: Owner) -> Checker<'a, 'b> {
        Checker { definitions: self, locals, owner, span: Span::default() }
    }

    fn check_body(&mut self, statements: &[Statement], owner: Owner) -> Body {
        let mut locals = Locals::default();
        locals.declare_labels(statements);
        // `pset` holds from the first line, wherever it stands.
        let is_preset = |statement: &&Statement| matches!(&statement.kind, StatementKind::Call { call, .. } if call.name.text == "pset");
        let (presets, others): (Vec<_>, Vec<_>) = statements.iter().partition(is_preset);
        self.checker(&mut locals, owner).statements(presets.into_iter().chain(others));
        if owner == Owner::Instrument {
            self.checker(&mut locals, owner).end_pass_at_outlets();
        }
        locals.body
    }

    /// Gives each its place and its signature, so that a call can mean a form that is defined later.
    fn declare_udos(&mut self, orchestra: &Orchestra) {
        for item in &orchestra.items {
            let Item::Udo(udo) = item else { continue };
            if let Ok(signature) = self.signature_of(udo) {
                self.all_udo_names.entry(udo.name.text.clone()).or_default().push(self.udos.len());
                self.udos.push(CheckedUdo {
                    span: udo.name.span,
                    signature,
                    body: Body::default(),
                });
            }
        }
    }

    fn signature_of(&self, udo: &ast::Udo) -> Result<Signature, Diagnostic> {
        let (signature, name) = (Signature::parse(udo)?, &udo.name.text);
        if self.registry.overloads(name).iter().any(intrinsics::is_reserved) {
            let message = format!("`{name}` is part of the language and cannot be redefined");
            return Err(Diagnostic::error(udo.name.span, message));
        }
        Ok(signature)
    }

    fn define_udo(&mut self, udo: &ast::Udo) {
        let signature = match self.signature_of(udo) {
            Ok(signature) => signature,
            Err(error) => return self.diagnostics.push(error),
        };
        let (name, index) = (&udo.name.text, self.defined_udos);
        self.defined_udos += 1;
        let builtin = self.registry.overloads(name);
        let overloads = self.udo_names.entry(name.clone()).or_default();
        match overloads
            .iter_mut()
            .find(|other| self.udos[**other].signature.has_same_types(&signature))
        {
            Some(earlier) => {
                let first = self.udos[std::mem::replace(earlier, index)].span;
                self.show_too((udo.name.span, "redefined"), first, "it was defined here before");
                let message = format!(
                    "`{name}` is redefined; code above this line keeps the earlier meaning"
                );
                self.diagnostics.push(Diagnostic::warning(udo.name.span, message));
            }
            None => {
                overloads.push(index);
                if !builtin.is_empty() {
                    let message = format!(
                        "`{name}` redefines the built-in opcode, for calls that fit these types"
                    );
                    self.diagnostics.push(Diagnostic::warning(udo.name.span, message));
                }
            }
        }
        self.udos[index].body = self.check_body(&udo.body, Owner::Udo(index));
        self.udos[index].settle_passes();
    }
}

impl Checker<'_, '_> {
    fn statements<'s>(&mut self, statements: impl IntoIterator<Item = &'s Statement>) {
        let statements: Vec<_> = statements.into_iter().collect();
        // The parser has made one statement of each part of `a, b = x, y`.
        for line in statements.chunk_by(|one, next| one.span == next.span) {
            let assignments = line.iter().filter_map(|statement| match &statement.kind {
                StatementKind::Assign { target, value } => Some((target, value)),
                _ => None,
            });
            let assignments: Vec<_> = assignments.collect();
            let reads_earlier_target = |(index, (_, value)): (usize, &(_, &ast::Expr))| {
                assignments[..index].iter().any(|(target, _)| mentions(value, &target.name.text))
            };
            let is_exchange = (2..=MAX_EXCHANGED).contains(&line.len())
                && assignments.len() == line.len()
                && assignments.iter().enumerate().any(reads_earlier_target);
            if is_exchange {
                self.span = line[0].span;
                let _reported = self.exchange(&assignments);
            } else {
                line.iter().for_each(|statement| self.statement(statement));
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        self.span = statement.span;
        // A failed statement has reported itself and defined its outputs; the next is checked anyway.
        let _ = match &statement.kind {
            StatementKind::Label(name) => self.named_label(name),
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Call { outputs, call } => self.call_statement(outputs, call),
            StatementKind::Goto { pass, condition, label } => {
                self.goto(*pass, condition.as_ref(), label)
            }
            StatementKind::If { branches, otherwise } => self.branches(branches, otherwise),
            StatementKind::While { condition, body } => self.repeat(condition, true, body),
            StatementKind::Until { condition, body } => self.repeat(condition, false, body),
        };
    }

    fn emit(&mut self, step: Step) {
        self.locals.body.steps.push((step, self.span));
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        endop_lang::diagnostics::report(self.definitions.diagnostics, diagnostic);
        Reported
    }

    fn error<T>(&mut self, span: Span, message: impl Into<String>) -> Checking<T> {
        Err(self.report(Diagnostic::error(span, message)))
    }
}
