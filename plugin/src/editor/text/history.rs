//! Undo and redo.

use std::collections::VecDeque;

use super::Selection;
use crate::editor::files::FileOrigin;

/// The oldest steps go when the steps' texts pass this.
const MAX_BYTES: usize = 64 << 20;

/// A change that has been made. Carrying out its reverse gives the step that redoes it.
pub struct UndoStep {
    pub at: usize,
    pub removed: String,
    pub inserted_len: usize,
    pub selection: Selection,
    /// The file that the earlier text belonged to, if the step opened another.
    pub origin: Option<FileOrigin>,
}

#[derive(Default)]
pub struct UndoHistory {
    pub done: VecDeque<UndoStep>,
    pub undone: Vec<UndoStep>,
    /// The last step was typing, which more typing may join.
    pub is_typing: bool,
}

impl UndoHistory {
    pub fn record(&mut self, step: UndoStep, is_typing: bool) {
        self.undone.clear();
        let may_join = std::mem::replace(&mut self.is_typing, is_typing) && is_typing;
        match self.done.back_mut().filter(|_| may_join) {
            Some(last) if step.removed.is_empty() && step.at == last.at + last.inserted_len => {
                last.inserted_len += step.inserted_len;
            }
            Some(last)
                if step.inserted_len + last.inserted_len == 0
                    && step.at + step.removed.len() == last.at =>
            {
                last.at = step.at;
                last.removed.insert_str(0, &step.removed);
            }
            _ => self.done.push_back(step),
        }
        let mut bytes: usize = self.done.iter().map(UndoStep::bytes).sum();
        while bytes > MAX_BYTES && self.done.len() > 1 {
            bytes -= self.done.pop_front().map_or(0, |oldest| oldest.bytes());
        }
    }
}

impl UndoStep {
    fn bytes(&self) -> usize {
        size_of::<Self>() + self.removed.len()
    }
}
