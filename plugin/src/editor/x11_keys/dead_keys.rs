//! Joins a dead key's accent to the letter that follows.

use unicode_normalization::char::compose;
use xkbcommon_dl::keysyms;

/// A dead key, its accent alone, and the same as a mark on a letter.
type Accent = (u32, char, char);

const ACCENTS: [Accent; 13] = [
    (keysyms::dead_grave, '`', '\u{300}'),
    (keysyms::dead_acute, '\'', '\u{301}'),
    (keysyms::dead_circumflex, '^', '\u{302}'),
    (keysyms::dead_tilde, '~', '\u{303}'),
    (keysyms::dead_macron, '¯', '\u{304}'),
    (keysyms::dead_breve, '˘', '\u{306}'),
    (keysyms::dead_abovedot, '˙', '\u{307}'),
    (keysyms::dead_diaeresis, '"', '\u{308}'),
    (keysyms::dead_abovering, '°', '\u{30A}'),
    (keysyms::dead_doubleacute, '˝', '\u{30B}'),
    (keysyms::dead_caron, 'ˇ', '\u{30C}'),
    (keysyms::dead_cedilla, '¸', '\u{327}'),
    (keysyms::dead_ogonek, '˛', '\u{328}'),
];

#[derive(Default)]
pub struct Composer {
    waiting: Option<Accent>,
}

impl Composer {
    /// What a key types. An accent that fits no letter is typed before it, so that `^2` stays code.
    pub fn press(&mut self, symbol: u32, letter: Option<char>) -> Option<String> {
        if let Some(accent) = ACCENTS.into_iter().find(|(own, ..)| *own == symbol) {
            let earlier = self.waiting.take();
            self.waiting = (earlier != Some(accent)).then_some(accent);
            return earlier.map(|(_, alone, _)| alone.into());
        }
        let letter = letter?;
        Some(match self.waiting.take() {
            None => letter.into(),
            Some((_, alone, _)) if letter == ' ' => alone.into(),
            Some((_, alone, mark)) => {
                compose(letter, mark).map_or(format!("{alone}{letter}"), String::from)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_accent_joins_a_letter_or_stands_alone() {
        let (hat, shift) = ((keysyms::dead_circumflex, None), (keysyms::Shift_L, None));
        let key = |letter: char| (letter as u32, Some(letter));
        for (keys, text) in [
            (&[hat, key('e')][..], "ê"),
            (&[hat, shift, key('E')], "Ê"),
            (&[hat, key(' '), key('a')], "^a"),
            (&[hat, hat, key('a')], "^a"),
            (&[key('k'), hat, key('2')], "k^2"),
            (&[hat, (keysyms::dead_acute, None), key('e')], "^é"),
        ] {
            let mut composer = Composer::default();
            let typed = keys.iter().filter_map(|&(symbol, letter)| composer.press(symbol, letter));
            assert_eq!(typed.collect::<String>(), text);
        }
    }
}
