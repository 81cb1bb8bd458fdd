//! The controls of a `<Cabbage>` section. Layout and cosmetics are ignored.

use crate::piece::Piece;

#[derive(Clone, Debug, PartialEq)]
pub enum ControlKind {
    /// `skew` below 1 gives more of the travel to the low values; a `step` of 0 is continuous.
    Slider {
        skew: f64,
        step: f64,
    },
    Switch,
    /// The items count from 1.
    Menu(Vec<String>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    pub channel: String,
    pub label: Option<String>,
    pub kind: ControlKind,
    pub minimum: f64,
    pub maximum: f64,
    pub default: f64,
}

/// Each `name(arguments)` of a line, with quotes taken off the arguments.
fn identifiers(line: &str) -> Vec<(String, Vec<String>)> {
    let (mut found, mut word) = (Vec::new(), String::new());
    let (mut open, mut is_quoted) = (None::<(String, Vec<String>)>, false);
    for letter in line.chars() {
        match (letter, &mut open) {
            ('"', _) => is_quoted = !is_quoted,
            _ if is_quoted => word.push(letter),
            (';', _) => break,
            ('(', None) => open = Some((std::mem::take(&mut word).to_lowercase(), Vec::new())),
            (',' | ')', Some((_, arguments))) => {
                arguments.push(std::mem::take(&mut word));
                found.extend(open.take_if(|_| letter == ')'));
            }
            (' ' | '\t' | ',', None) => word.clear(),
            (' ' | '\t', _) => {}
            _ => word.push(letter),
        }
    }
    found
}

fn control(line: &str) -> Option<Control> {
    let widget = line.split_whitespace().next()?.trim_end_matches(',');
    let identifiers = identifiers(line);
    let texts = |name: &str| {
        identifiers.iter().find(|(own, _)| own == name).map_or(&[][..], |(_, arguments)| arguments)
    };
    let number = |name: &str, index: usize| {
        texts(name).get(index)?.parse::<f64>().ok().filter(|number| number.is_finite())
    };
    let mut label = texts("text").first().filter(|text| !text.is_empty()).cloned();
    let (kind, minimum, maximum, default) = match widget {
        "rslider" | "hslider" | "vslider" | "nslider" => {
            let skew = number("range", 3).filter(|skew| *skew > 0.0).unwrap_or(1.0);
            let kind =
                ControlKind::Slider { skew, step: number("range", 4).unwrap_or(0.0).max(0.0) };
            let minimum = number("range", 0).unwrap_or(0.0);
            (
                kind,
                minimum,
                number("range", 1).unwrap_or(1.0),
                number("range", 2).unwrap_or(minimum),
            )
        }
        "checkbox" | "button" => (ControlKind::Switch, 0.0, 1.0, 0.0),
        "combobox" => {
            let items = if texts("items").is_empty() {
                label.take().map_or(&[][..], |_| texts("text"))
            } else {
                texts("items")
            };
            (ControlKind::Menu(items.to_vec()), 1.0, items.len().max(1) as f64, 1.0)
        }
        _ => return None,
    };
    let channel = texts("channel").first()?.clone();
    Some(Control {
        channel,
        label,
        kind,
        minimum,
        maximum,
        default: number("value", 0).unwrap_or(default),
    })
}

/// The sliders, checkboxes, buttons and comboboxes that have a channel.
pub fn controls(piece: &Piece) -> Vec<Control> {
    piece.sources.text(piece.cabbage).replace("\\\n", " ").lines().filter_map(control).collect()
}
