//! An argument that is either a name or a number.

use std::fmt;

use endop_lang::score::Field;

/// A name or a number, as for an instrument or a file. A p-field that holds a string is a name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key<'a> {
    Name(&'a str),
    Number(f64),
}

impl<'a> From<Field<&'a str>> for Key<'a> {
    fn from(field: Field<&'a str>) -> Self {
        match field {
            Field::Number(number) => Self::Number(number),
            Field::Text(name) => Self::Name(name),
        }
    }
}

impl<'a> From<Key<'a>> for Field<&'a str> {
    fn from(key: Key<'a>) -> Self {
        match key {
            Key::Number(number) => Self::Number(number),
            Key::Name(name) => Self::Text(name),
        }
    }
}

impl fmt::Display for Key<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Name(name) => write!(out, "\"{name}\""),
        }
    }
}
