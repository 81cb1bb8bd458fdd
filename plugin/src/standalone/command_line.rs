//! The standalone program's own arguments.

use std::path::PathBuf;

const USAGE: &str = "\
Endop [PIECE.csd] [--play] [OPTIONS]

  PIECE.csd   a patch to open
  --play      start the program's own transport at once
";

pub struct CommandLine {
    pub piece: Option<(PathBuf, String)>,
    pub plays: bool,
    /// The rest, which the framework reads and checks.
    pub words: Vec<String>,
}

impl CommandLine {
    pub fn read() -> Result<Self, String> {
        let mut own = Self { piece: None, plays: false, words: Vec::new() };
        for word in std::env::args_os() {
            let path = PathBuf::from(&word);
            let word = word.to_string_lossy().into_owned();
            if word == "--play" {
                own.plays = true;
            } else if !own.words.is_empty() && word.to_lowercase().ends_with(".csd") {
                let bytes = std::fs::read(&path)
                    .map_err(|error| format!("cannot read `{word}`: {error}"))?;
                own.piece = Some((
                    std::path::absolute(&path).unwrap_or(path),
                    endop_lang::source::decode(&bytes),
                ));
            } else {
                own.words.push(word);
            }
        }
        if own.asks_for_help() {
            println!("{USAGE}");
        }
        Ok(own)
    }

    pub fn asks_for_help(&self) -> bool {
        self.words.iter().any(|word| word == "--help" || word == "-h")
    }

    /// Where one of the framework's options stands, how many words it takes, and its value.
    fn find(&self, names: &[&str]) -> Option<(usize, usize, &str)> {
        self.words.iter().enumerate().skip(1).find_map(|(index, word)| {
            let (name, rest) =
                names.iter().find_map(|name| Some((name, word.strip_prefix(name)?)))?;
            match rest.strip_prefix('=') {
                Some(value) => Some((index, 1, value)),
                None if rest.is_empty() => Some((index, 2, self.words.get(index + 1)?.as_str())),
                None => (!name.starts_with("--")).then_some((index, 1, rest)),
            }
        })
    }

    pub fn value(&self, names: &[&str]) -> Option<&str> {
        self.find(names).map(|(_, _, value)| value)
    }

    pub fn set(&mut self, names: &[&str], value: &str) {
        if let Some((index, count, _)) = self.find(names) {
            self.words.drain(index..index + count);
        }
        self.words.push(format!("{}={value}", names[0]));
    }
}
