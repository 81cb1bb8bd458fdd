//! The notation in which an opcode declares its ways of being called.
//!
//! `ares = oscili(xamp, xcps, ifn=-1, iphs=0)` and `outs|out(asig...)` are forms. `|` separates
//! names. An argument's first letter is its type:
//!
//! | letter | an input accepts |
//! | --- | --- |
//! | `i` `a` `S` `f` | that type |
//! | `w` | a spectrum, as `f` does |
//! | `k` | k or i |
//! | `x` | a, k or i |
//! | `T`, `U` | a string or i; a string, k or i |
//! | `*` | anything |
//! | `l` | a label |
//!
//! `name[]` is an array, `name=1` has a default, `name?` may be left out, `name...` is any number
//! of arguments and `&name` is a variable that the opcode changes in place.
//!
//! A form whose outputs are all i-rate runs once, at init. Any other is initialised at init and
//! performed every period. A closing `@i` or `@k` overrules that, and `@ik` performs in both passes.

use crate::values::{Kind, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passes {
    Init,
    Performance,
    Both,
}

impl Passes {
    pub fn has_init(self) -> bool {
        self != Self::Performance
    }

    pub fn has_performance(self) -> bool {
        self != Self::Init
    }

    /// When a value of this type is computed or copied by `=`.
    pub fn of_assignment(ty: Type) -> Self {
        match (ty.kind, ty.is_array) {
            (Kind::Init, _) | (Kind::Text, false) => Self::Init,
            (Kind::Control | Kind::Audio, false) => Self::Performance,
            _ => Self::Both,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Presence {
    Required,
    Default(f64),
    Optional,
    Repeated,
}

/// The types that a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Accepts {
    pub letter: char,
    pub is_array: bool,
}

impl Accepts {
    pub fn input(self, ty: Type) -> bool {
        let letter = ty.kind.letter();
        match self.letter {
            '*' => ty.is_array || !self.is_array,
            _ if ty.is_array != self.is_array => false,
            'k' => "ik".contains(letter),
            'x' => "ika".contains(letter),
            'T' => "iS".contains(letter),
            'U' => "ikS".contains(letter),
            own => own == letter,
        }
    }

    /// The type, if the letter names only one.
    pub fn exact(self) -> Option<Type> {
        Kind::from_letter(self.letter).map(|kind| Type { kind, is_array: self.is_array })
    }

    pub fn output(self, ty: Type) -> bool {
        self.exact().map_or_else(|| self.input(ty), |exact| exact == ty)
    }
}

#[derive(Clone, Debug)]
pub struct Parameter {
    /// As declared, with its marks: `iphs=0`.
    pub text: &'static str,
    pub accepts: Accepts,
    pub presence: Presence,
    pub in_place: bool,
}

impl Parameter {
    fn parse(text: &'static str) -> Option<Self> {
        let unmarked = text.trim_start_matches('&');
        let (name, presence) = if let Some((name, default)) = unmarked.split_once('=') {
            (name, Presence::Default(default.parse().ok()?))
        } else if let Some(name) = unmarked.strip_suffix("...") {
            (name, Presence::Repeated)
        } else if let Some(name) = unmarked.strip_suffix('?') {
            (name, Presence::Optional)
        } else {
            (unmarked, Presence::Required)
        };
        let letter = name.chars().next().filter(|&letter| "ikaxSfwTU*l".contains(letter))?;
        let letter = if letter == 'w' { 'f' } else { letter };
        let accepts = Accepts { letter, is_array: name.ends_with("[]") };
        Some(Self { text, accepts, presence, in_place: text.starts_with('&') })
    }

    fn parse_list(text: &'static str) -> Option<Vec<Self>> {
        text.split(',').map(str::trim).filter(|text| !text.is_empty()).map(Self::parse).collect()
    }
}

#[derive(Clone, Debug)]
pub struct Form {
    pub outputs: Vec<Parameter>,
    pub inputs: Vec<Parameter>,
    pub passes: Passes,
}

impl Form {
    pub fn names(text: &'static str) -> impl Iterator<Item = &'static str> {
        let head = text.split('(').next().unwrap_or_default();
        head.rsplit(' ').next().unwrap_or_default().split('|')
    }

    pub fn parse(text: &'static str) -> Option<Self> {
        let (head, tail) = text.split_once('(')?;
        let (inputs, suffix) = tail.split_once(')')?;
        let outputs =
            Parameter::parse_list(head.split_once(" = ").map_or("", |(outputs, _)| outputs))?;
        let all_init =
            !outputs.is_empty() && outputs.iter().all(|output| output.accepts.letter == 'i');
        let passes = match suffix.trim() {
            "@i" => Passes::Init,
            "@ik" => Passes::Both,
            "" if all_init => Passes::Init,
            "" | "@k" => Passes::Performance,
            _ => return None,
        };
        Some(Self { outputs, inputs: Parameter::parse_list(inputs)?, passes })
    }

    /// The form as a user would write the call.
    pub fn describe(&self, name: &str) -> String {
        let list = |parameters: &[Parameter]| {
            let texts =
                parameters.iter().map(|parameter| parameter.text.trim_start_matches(['&', '*']));
            texts.collect::<Vec<_>>().join(", ")
        };
        format!("{} {name} {}", list(&self.outputs), list(&self.inputs)).trim().to_owned()
    }
}

impl Parameter {
    /// The parameter that takes argument `index`.
    pub fn at(parameters: &[Self], index: usize) -> Option<&Self> {
        parameters
            .get(index)
            .or(parameters.last().filter(|last| last.presence == Presence::Repeated))
    }

    /// Whether `types` fill the required parameters and each passes `accepts`.
    pub fn take(parameters: &[Self], types: &[Type], accepts: fn(Accepts, Type) -> bool) -> bool {
        parameters
            .iter()
            .skip(types.len())
            .all(|parameter| parameter.presence != Presence::Required)
            && types.iter().enumerate().all(|(index, &ty)| {
                Self::at(parameters, index).is_some_and(|parameter| match parameter.in_place {
                    true => parameter.accepts.output(ty),
                    false => accepts(parameter.accepts, ty),
                })
            })
    }
}
