//! Works out the header from its assignments, the options and Csound's defaults.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::orchestra::ast::{
    self, BinaryOp, ExprKind, Item, Orchestra, StatementKind, UnaryOp,
};
use endop_lang::source::Span;
use endop_runtime::header;
use endop_runtime::header::Header;

pub const NAMES: [&str; 7] = ["sr", "kr", "ksmps", "nchnls", "nchnls_i", "0dbfs", "A4"];

pub const MAX_SAMPLE_RATE_HZ: f64 = 10_000_000.0;
pub const MAX_KSMPS: usize = 1 << 20;
pub const MAX_CHANNELS: usize = 256;

const DEFAULT_CONTROL_RATE_HZ: f64 = 4410.0;

/// The value and place of each of [`NAMES`].
type Written = [Option<(f64, Span)>; NAMES.len()];

/// The options overrule the text. A host's sample rate leaves ksmps as the text has it.
pub fn evaluate(
    orchestra: &Orchestra,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Header {
    let written = read_assignments(orchestra, diagnostics);
    let span =
        written.iter().take(3).flatten().map(|(_, span)| *span).next_back().unwrap_or_default();
    let positive = written.map(|entry| entry.map(|(value, _)| value).filter(|value| *value > 0.0));
    let [sample_rate, control_rate, ksmps, outputs, inputs, zero_dbfs, a4] = positive;
    let ksmps = written[2].map(|_| ksmps.unwrap_or(1.0).floor().max(1.0));

    let own_rate_hz = sample_rate
        .or(control_rate.zip(ksmps).map(|(rate, ksmps)| rate * ksmps))
        .unwrap_or(44_100.0);
    let sample_rate_hz = options.sample_rate_hz.unwrap_or(own_rate_hz);
    // As in Csound, `-r` keeps the header's `kr`, and `-k` replaces only a `kr` that the header gives.
    let flagged_ksmps = control_rate.and_then(|own| match options.control_rate_hz {
        Some(rate) => Some(options.flagged_rate_hz.unwrap_or(sample_rate_hz) / rate),
        None => options
            .flagged_rate_hz
            .filter(|&rate| rate != own_rate_hz)
            .map(|rate| (rate / own).floor()),
    });
    if options.control_rate_hz.is_some() && control_rate.is_none() && options.ksmps.is_none() {
        let warning = Diagnostic::warning(
            span,
            "as in Csound, `-k` does nothing unless the header gives `kr`",
        );
        diagnostics.push(warning.with_help("`--ksmps` always works"));
    }
    let overriding_ksmps = options.ksmps.map(|ksmps| ksmps as f64).or(flagged_ksmps);
    if let (Some(control_rate), Some(ksmps), None) = (control_rate, ksmps, overriding_ksmps)
        && (control_rate * ksmps / own_rate_hz - 1.0).abs() > 1e-5
    {
        let message =
            format!("sr = {own_rate_hz}, kr = {control_rate} and ksmps = {ksmps} do not agree");
        diagnostics.push(
            Diagnostic::error(span, message).with_help("sr must be kr times ksmps; leave `kr` out"),
        );
    }
    let ksmps = overriding_ksmps.or(ksmps).or(control_rate.map(|rate| own_rate_hz / rate));
    let by_default =
        Some((own_rate_hz / DEFAULT_CONTROL_RATE_HZ).round()).filter(|&ksmps| ksmps > 0.0);
    let ksmps = ksmps.or(by_default).unwrap_or(10.0);

    let mut limited = |index: usize, value: f64, limit: f64| {
        if value > limit || value.is_nan() {
            let span = written[index].map_or(span, |(_, span)| span);
            let message = format!("`{}` is {value}, past the limit of {limit}", NAMES[index]);
            diagnostics.push(Diagnostic::error(span, message));
        }
        value.min(limit).max(1.0)
    };
    let count = |given: Option<usize>, own: Option<f64>| given.map(|count| count as f64).or(own);
    let output_channels =
        limited(3, count(options.output_channels, outputs).unwrap_or(1.0), MAX_CHANNELS as f64);
    let input_channels = count(options.input_channels, inputs).unwrap_or(output_channels);
    let mut header = header::defaults();
    header.sample_rate_hz = limited(0, sample_rate_hz, MAX_SAMPLE_RATE_HZ);
    header.ksmps = limited(2, ksmps.round(), MAX_KSMPS as f64) as usize;
    header.output_channels = output_channels as usize;
    header.input_channels = limited(4, input_channels, MAX_CHANNELS as f64) as usize;
    header.zero_dbfs = options.zero_dbfs.or(zero_dbfs).unwrap_or(header.zero_dbfs);
    header.a4_hz = a4.unwrap_or(header.a4_hz);
    header
}

fn read_assignments(orchestra: &Orchestra, diagnostics: &mut Vec<Diagnostic>) -> Written {
    let mut written = Written::default();
    for item in &orchestra.items {
        let Item::Global(ast::Statement { kind: StatementKind::Assign { target, value }, span }) =
            item
        else {
            continue;
        };
        let Some(index) = NAMES.iter().position(|name| *name == target.name.text) else { continue };
        match constant(value, &written).filter(|value| value.is_finite()) {
            Some(value) => written[index] = Some((value, *span)),
            None => diagnostics.push(Diagnostic::error(
                value.span,
                format!("`{}` must be a constant", NAMES[index]),
            )),
        }
    }
    written
}

fn constant(expr: &ast::Expr, written: &Written) -> Option<f64> {
    match &expr.kind {
        ExprKind::Number(value) => Some(*value),
        ExprKind::Variable(name) => Some(written[NAMES.iter().position(|known| known == name)?]?.0),
        ExprKind::Unary(UnaryOp::Negate, value) => Some(-constant(value, written)?),
        ExprKind::Binary(operator, left, right) => {
            let (left, right) = (constant(left, written)?, constant(right, written)?);
            match operator {
                BinaryOp::Add => Some(left + right),
                BinaryOp::Subtract => Some(left - right),
                BinaryOp::Multiply => Some(left * right),
                BinaryOp::Divide => Some(left / right),
                BinaryOp::Power => Some(left.powf(right)),
                _ => None,
            }
        }
        _ => None,
    }
}
