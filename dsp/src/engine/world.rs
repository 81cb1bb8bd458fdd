//! The state that all the notes of a performance share.

use super::console::Console;
use super::tables::Tables;
use crate::header::Header;
use crate::memory::{Pool, SharedByType};

pub struct World {
    pub header: Header,
    pub pool: Pool,
    /// The start of the current control period, since the performance began.
    pub now_samples: u64,
    /// The work that one note's init pass may do in loops and calls. A step takes about a nanosecond.
    pub init_budget_steps: i64,
    /// The same for one control period of one note.
    pub perform_budget_steps: i64,
    pub tables: Tables,
    pub console: Console,
    pub shared: SharedByType,
}
