//! What a project saves: the persisted field `patch`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use endop_lang::piece::Piece;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::knobs::SlotMap;

pub const FIELD: &str = "patch";
const FORMAT: u64 = 1;
pub const FIRST_PATCH: &str = include_str!("../../../examples/first-light.csd");

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Document {
    format: u64,
    /// As typed, whether or not it compiles.
    pub csd: String,
    /// The text that is sounding, where that is not `csd`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_compiled: Option<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub includes: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub knobs: SlotMap,
    /// The file that the text came from, beside which its includes and sounds are looked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<PathBuf>,
    /// Where the user has found sound files that were missing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sound_folders: Vec<PathBuf>,
    /// The editor's width and height.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<[f32; 2]>,
    /// Keys that a later release has added to this format are saved back.
    #[serde(flatten)]
    unknown: BTreeMap<String, Value>,
}

impl Document {
    pub fn new(csd: &str) -> Self {
        Self { format: FORMAT, csd: csd.to_owned(), ..Self::default() }
    }

    pub fn parse(saved: &str) -> Result<Self, String> {
        let damaged = |error| format!("the saved patch is damaged ({error})");
        let value: Value = serde_json::from_str(saved).map_err(damaged)?;
        match value["format"].as_u64() {
            Some(format) if format > FORMAT => {
                Err(format!("the saved patch is in format {format}, from a newer release of Endop"))
            }
            _ => serde_json::from_value(value).map_err(damaged),
        }
    }

    /// A text as a piece that finds this document's included files.
    pub fn piece(&self, text: &str) -> Piece {
        let name = self
            .path
            .as_deref()
            .and_then(|path| path.file_name())
            .map_or("patch.csd".into(), |name| name.to_string_lossy());
        let mut piece = Piece::from_csd(&name, text);
        piece
            .includes
            .folders
            .extend(self.path.as_deref().and_then(|path| path.parent()).map(Into::into));
        for (name, text) in &self.includes {
            piece.includes.saved.entry(name.clone()).or_insert_with(|| text.clone());
        }
        piece
    }

    pub fn to_json(&self) -> String {
        // Only a path that is not Unicode can fail, and the text matters more.
        serde_json::to_string(self).unwrap_or_else(|_| {
            Self { path: None, sound_folders: Vec::new(), ..self.clone() }.to_json()
        })
    }
}
