//! Expands a score, with the tables and the names that it can ask for while it is read.

use endop_lang::piece::Piece;
use endop_lang::score::{self, Field, Score, Surroundings};
use endop_runtime::files::{FileCache, Folders};
use endop_runtime::gens::{self, GenContext};
use endop_runtime::shared::{NumberedStrings, TableStore};
use endop_units::memory::{Pool, SharedByType};
use endop_units::{entropy, fft};

struct ScoreSurroundings {
    instruments: std::collections::HashMap<String, u32>,
    tables: TableStore,
    by_type: SharedByType,
    files: FileCache,
    pool: Pool,
}

pub(crate) fn expand(
    piece: &mut Piece,
    instruments: Vec<(u32, Option<String>)>,
    folders: Folders,
    is_cancelled: &dyn Fn() -> bool,
) -> Score {
    let instruments =
        instruments.into_iter().filter_map(|(number, name)| Some((name?, number))).collect();
    // Any `f` statement might need a transform.
    fft::prepare(None);
    entropy::refresh();
    let pool = Pool::default();
    let mut surroundings = ScoreSurroundings {
        instruments,
        tables: TableStore::default(),
        by_type: SharedByType::default(),
        files: FileCache::new(&pool, folders),
        pool,
    };
    score::expand(piece, &mut surroundings, is_cancelled)
}

impl Surroundings for ScoreSurroundings {
    fn make_table(&mut self, fields: &[Field<&str>]) -> Result<(), String> {
        // A score is read the same way whatever the orchestra's header says.
        let mut context = GenContext {
            pool: &self.pool,
            by_type: &mut self.by_type,
            strings: &NumberedStrings::default(),
            files: &mut self.files,
            sample_rate_hz: 44_100.0,
            zero_dbfs: 1.0,
        };
        gens::make_table(&mut self.tables, &mut context, fields.iter().copied())
            .map(drop)
            .map_err(|fault| fault.message().to_owned())
    }

    fn table_value(&mut self, number: f64, index: f64) -> Result<f64, String> {
        let table = self
            .tables
            .get(&self.pool, number)
            .map_err(|_| format!("no `F` statement has made table {number}"))?;
        let table = table.read().map_err(|fault| fault.message().to_owned())?;
        let value = table.points()[..table.len()].get(index as usize).filter(|_| index > -1.0);
        value.copied().ok_or_else(|| {
            format!("table {number} has no index {index}: its length is {}", table.len())
        })
    }

    fn instrument_number(&self, name: &str) -> Option<u32> {
        self.instruments.get(name).copied()
    }
}
