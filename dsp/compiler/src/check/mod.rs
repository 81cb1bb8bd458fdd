//! Resolves names and types, and reports every error that it can find.

mod assignments;
mod calls;
mod expressions;
mod flow;
mod header;
mod instrument_numbers;
mod intrinsics;
mod mentions;
mod other_ends;
mod outlets;
mod overloads;
mod signature;
mod variables;

use std::sync::Arc;

use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::orchestra::ast::{self, Item, Orchestra, Statement, StatementKind};
use endop_lang::source::{OtherEnd, Span};
use endop_runtime::header::Header;
use endop_runtime::opcode::Registry;
use endop_runtime::values::Type;
use rustc_hash::{FxHashMap, FxHashSet};

use self::instrument_numbers::number_instruments;
use self::mentions::mentions;
use crate::checked::{
    Body, BuiltinCall, Checked, CheckedInstrument, CheckedUdo, Inherited, Label, Signature, Step,
    Variable,
};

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
    /// The index of each opcode of this text that is still to come.
    coming_udos: std::vec::IntoIter<usize>,
    replaced_udos: Vec<usize>,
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
    let nothing = Inherited {
        header: header::evaluate(orchestra, options, diagnostics),
        globals: Vec::new(),
        global_names: FxHashMap::default(),
        udos: Vec::new(),
        udo_names: FxHashMap::default(),
        labels: Vec::new(),
    };
    check_after(nothing, orchestra, registry, diagnostics)
}

/// As in Csound, a text that follows another cannot change the header.
pub fn check_after(
    Inherited { header, globals, global_names, udos, udo_names, labels }: Inherited,
    orchestra: &Orchestra,
    registry: &'static Registry,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked {
    let mut definitions = Definitions {
        registry,
        header,
        global_names,
        globals,
        udos,
        all_udo_names: udo_names.clone(),
        udo_names,
        coming_udos: Default::default(),
        replaced_udos: Vec::new(),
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
    let mut ids = number_instruments(orchestra, &labels, &mut definitions).into_iter();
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
    let bodies = instruments.iter().map(|instrument| &*instrument.body);
    definitions.link_local_ksmps(bodies.chain([&global.body]));
    Checked {
        registry,
        header,
        globals: definitions.globals,
        global_names: definitions.global_names,
        global_body: global.body,
        instruments,
        udos: definitions.udos,
        udo_names: definitions.udo_names,
        replaced_udos: definitions.replaced_udos,
        builtin_calls: definitions.builtin_calls,
        other_ends: definitions.other_ends,
    }
}

impl<'b> Definitions<'b> {
    fn checker<'a>(&'a mut self, locals: &'a mut Locals, owner: Owner) -> Checker<'a, 'b> {
        Checker { definitions: self, locals, owner, span: Span::default() }
    }

    fn check_body(&mut self, statements: &[Statement], owner: Owner) -> Arc<Body> {
        let mut locals = Locals::default();
        locals.declare_labels(statements);
        // `pset` holds from the first line, wherever it stands.
        let is_preset = |statement: &&Statement| matches!(&statement.kind, StatementKind::Call { call, .. } if call.name.text == "pset");
        let (presets, others): (Vec<_>, Vec<_>) = statements.iter().partition(is_preset);
        self.checker(&mut locals, owner).statements(presets.into_iter().chain(others));
        if owner == Owner::Instrument {
            self.checker(&mut locals, owner).end_pass_at_outlets();
        }
        Arc::new(locals.body)
    }

    /// Gives each its place and its signature, so that a call can mean a form that is defined later.
    /// One with the types of an earlier text's takes its place, so that older callers follow, as in Csound.
    fn declare_udos(&mut self, orchestra: &Orchestra) {
        let mut indices = Vec::new();
        for item in &orchestra.items {
            let Item::Udo(udo) = item else { continue };
            let Ok(signature) = self.signature_of(udo) else { continue };
            let inherited = self.udo_names.get(&udo.name.text).into_iter().flatten().copied();
            let mut same =
                inherited.filter(|&old| self.udos[old].signature.has_same_types(&signature));
            let replaced = same.find(|old| !self.replaced_udos.contains(old));
            let declared = CheckedUdo { span: udo.name.span, signature, body: Arc::default() };
            indices.push(replaced.unwrap_or(self.udos.len()));
            if let Some(index) = replaced {
                self.replaced_udos.push(index);
                self.udos[index] = declared;
            } else {
                self.all_udo_names.entry(udo.name.text.clone()).or_default().push(self.udos.len());
                self.udos.push(declared);
            }
        }
        self.coming_udos = indices.into_iter();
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
        let (name, Some(index)) = (&udo.name.text, self.coming_udos.next()) else { return };
        let builtin = self.registry.overloads(name);
        let overloads = self.udo_names.entry(name.clone()).or_default();
        match overloads
            .iter_mut()
            .find(|other| self.udos[**other].signature.has_same_types(&signature))
        {
            Some(&mut earlier) if earlier == index => {}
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
