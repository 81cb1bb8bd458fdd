//! The whole `.csd` text, and the part of it that is in view. Places are byte offsets in the whole.

use std::ops::Range;

use endop_lang::piece::sections;
use endop_lang::source::normalise;

use super::history::{UndoHistory, UndoStep};
use crate::editor::files::FileOrigin;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SectionView {
    #[default]
    Orchestra,
    Score,
    Options,
    Whole,
}

impl SectionView {
    pub const ALL: [Self; 4] = [Self::Orchestra, Self::Score, Self::Options, Self::Whole];

    pub fn title(self) -> &'static str {
        ["Orchestra", "Score", "Options", "Whole file"][self as usize]
    }

    pub fn tag(self) -> &'static str {
        ["CsInstruments", "CsScore", "CsOptions", "CsoundSynthesizer"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub anchor: usize,
    pub caret: usize,
}

impl Selection {
    pub fn range(self) -> Range<usize> {
        self.anchor.min(self.caret)..self.anchor.max(self.caret)
    }
}

pub struct TextBuffer {
    text: String,
    line_starts: Vec<usize>,
    view: SectionView,
    /// The sections that have a view, without the line ends beside their tags.
    regions: Vec<(SectionView, Range<usize>)>,
    selection: Selection,
    /// The caret that each view had when it was left.
    carets: [usize; 4],
    history: UndoHistory,
    pub origin: FileOrigin,
    /// Rises with each change.
    pub revision: u64,
    /// Where the earliest change lies since this was last taken.
    pub changed_from: Option<usize>,
}

fn regions(text: &str) -> Vec<(SectionView, Range<usize>)> {
    let region = |section: endop_lang::piece::Section| {
        let view = SectionView::ALL.into_iter().find(|view| view.tag() == section.name)?;
        let content = &text[section.content.clone()];
        let inner = content.trim_start_matches([' ', '\t']).strip_prefix('\n').unwrap_or(content);
        let start = section.content.end - inner.len();
        let inner = inner.trim_end_matches([' ', '\t']).strip_suffix('\n').unwrap_or(inner);
        Some((view, start..start + inner.len()))
    };
    sections(text).into_iter().filter_map(region).collect()
}

impl TextBuffer {
    pub fn new(text: &str, origin: FileOrigin) -> Self {
        let mut buffer = Self {
            text: String::new(),
            line_starts: vec![0],
            view: SectionView::Orchestra,
            regions: Vec::new(),
            selection: Selection::default(),
            carets: [0; 4],
            history: UndoHistory::default(),
            origin,
            revision: 0,
            changed_from: None,
        };
        buffer.splice(0..0, &normalise(text));
        buffer.find_regions();
        buffer
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn view(&self) -> SectionView {
        self.view
    }

    pub fn regions(&self) -> &[(SectionView, Range<usize>)] {
        &self.regions
    }

    /// Of two sections of one name, the later is the one that plays.
    pub fn region(&self, view: SectionView) -> Option<Range<usize>> {
        let section = self.regions.iter().rfind(|(own, _)| *own == view);
        if view == SectionView::Whole { Some(0..self.text.len()) } else { Some(section?.1.clone()) }
    }

    /// The text that is in view.
    pub fn window(&self) -> Range<usize> {
        self.region(self.view).unwrap_or(0..0)
    }

    /// The section that holds a place.
    pub fn view_at(&self, at: usize) -> SectionView {
        let holds = |view: &SectionView| {
            self.region(*view).is_some_and(|region| (region.start..=region.end).contains(&at))
        };
        SectionView::ALL.into_iter().find(holds).unwrap_or(SectionView::Whole)
    }

    pub fn show(&mut self, view: SectionView) {
        self.carets[self.view as usize] = self.selection.caret;
        self.view = view;
        self.place_caret(self.carets[view as usize]);
        self.find_regions();
    }

    /// Selects text anywhere, and changes the view if it must.
    pub fn go_to(&mut self, range: Range<usize>) {
        if self.view != SectionView::Whole && self.view_at(range.start) != self.view {
            self.show(self.view_at(range.start));
        }
        self.select(range.end, range.start);
    }

    pub fn selection(&self) -> Selection {
        self.selection
    }

    pub fn selected(&self) -> &str {
        &self.text[self.selection.range()]
    }

    pub fn select(&mut self, anchor: usize, caret: usize) {
        let window = self.window();
        let [anchor, caret] = [anchor, caret]
            .map(|at| self.text.floor_char_boundary(at.clamp(window.start, window.end)));
        self.selection = Selection { anchor, caret };
    }

    pub fn place_caret(&mut self, at: usize) {
        self.select(at, at);
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// From 0.
    pub fn line_at(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at) - 1
    }

    /// Without its line end.
    pub fn whole_line(&self, line: usize) -> Range<usize> {
        let start = self.line_starts.get(line).map_or(self.text.len(), |start| *start);
        start..self.line_starts.get(line + 1).map_or(self.text.len(), |next| next - 1)
    }

    /// The part of a line that is in view.
    pub fn line(&self, line: usize) -> Range<usize> {
        let (whole, window) = (self.whole_line(line), self.window());
        whole.start.clamp(window.start, window.end)..whole.end.clamp(window.start, window.end)
    }

    pub fn lines_in(&self, range: Range<usize>) -> Range<usize> {
        self.line_at(range.start)..self.line_at(range.end) + 1
    }

    /// Changes text that is in view, and leaves the caret after the change.
    pub fn replace(&mut self, range: Range<usize>, inserted: &str) {
        self.change(range, inserted, false);
    }

    /// As `replace`, but a run of these is undone at once.
    pub fn replace_by_typing(&mut self, range: Range<usize>, inserted: &str) {
        self.history.is_typing &= inserted != " ";
        self.change(range, inserted, true);
    }

    fn change(&mut self, range: Range<usize>, inserted: &str, is_typing: bool) {
        if self.region(self.view).is_none() || (range.is_empty() && inserted.is_empty()) {
            return;
        }
        let (window, caret) = (self.window(), range.start + inserted.len());
        // The closing tag of an empty section keeps a line of its own.
        let pads = window.is_empty() && self.text[window.end..].starts_with("</");
        let step = self.splice(range.clone(), &[inserted, if pads { "\n" } else { "" }].concat());
        if self.view == SectionView::Whole {
            self.regions = regions(&self.text);
        } else {
            // The sections are shifted and not parsed again, so that half-typed text never moves the view's edges.
            let grown = step.inserted_len as isize - range.len() as isize;
            for (_, region) in &mut self.regions {
                if *region == window {
                    region.end = region.end.saturating_add_signed(grown - isize::from(pads));
                } else if region.start > window.end {
                    *region = region.start.saturating_add_signed(grown)
                        ..region.end.saturating_add_signed(grown);
                }
            }
        }
        self.history.record(step, is_typing);
        self.place_caret(caret);
    }

    /// Puts another text in place of the whole, as one step that can be undone.
    pub fn replace_all(&mut self, text: &str, origin: FileOrigin) {
        let mut step = self.splice(0..self.text.len(), &normalise(text));
        step.origin = Some(std::mem::replace(&mut self.origin, origin));
        self.history.record(step, false);
        self.carets = [0; 4];
        self.find_regions();
    }

    /// Adds the section that the view shows, for a text that lacks it.
    pub fn add_section(&mut self) {
        let next = sections(&self.text).into_iter().find(|_| self.view == SectionView::Options);
        let at = next.map(|section| section.tag.start).or(self.text.rfind("</CsoundSynthesizer>"));
        let at = at.unwrap_or(self.text.len());
        let gap = if at == 0 || self.text[..at].ends_with('\n') { "" } else { "\n" };
        let step = self.splice(at..at, &format!("{gap}<{0}>\n\n</{0}>\n", self.view.tag()));
        self.history.record(step, false);
        self.find_regions();
    }

    pub fn can_undo(&self) -> bool {
        !self.history.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.history.undone.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(step) = self.history.done.pop_back() {
            let reverse = self.reverse(step);
            self.history.undone.push(reverse);
        }
    }

    pub fn redo(&mut self) {
        if let Some(step) = self.history.undone.pop() {
            let reverse = self.reverse(step);
            self.history.done.push_back(reverse);
        }
    }

    fn reverse(&mut self, step: UndoStep) -> UndoStep {
        self.history.is_typing = false;
        let mut reverse = self.splice(step.at..step.at + step.inserted_len, &step.removed);
        reverse.origin = step.origin.map(|origin| std::mem::replace(&mut self.origin, origin));
        self.find_regions();
        if reverse.origin.is_none() {
            self.go_to(step.at..step.at);
        }
        self.select(step.selection.anchor, step.selection.caret);
        reverse
    }

    fn find_regions(&mut self) {
        self.regions = regions(&self.text);
        self.select(self.selection.anchor, self.selection.caret);
    }

    fn splice(&mut self, range: Range<usize>, inserted: &str) -> UndoStep {
        let (at, removed) = (range.start, self.text[range.clone()].to_owned());
        let lost = self.line_at(range.start) + 1..self.line_at(range.end) + 1;
        for start in &mut self.line_starts[lost.end..] {
            *start = *start + inserted.len() - range.len();
        }
        self.line_starts.splice(lost, inserted.match_indices('\n').map(|(end, _)| at + end + 1));
        self.text.replace_range(range, inserted);
        self.revision += 1;
        self.changed_from = Some(self.changed_from.map_or(at, |earlier| earlier.min(at)));
        UndoStep {
            at,
            removed,
            inserted_len: inserted.len(),
            selection: self.selection,
            origin: None,
        }
    }
}
