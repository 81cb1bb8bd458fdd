//! What an instruction reads and writes, which decides whether two can change places.

use endop_runtime::ir::{Address, Inst, Op};
use endop_runtime::opcode::{CallSite, Touches};
use endop_runtime::storage::{Base, Place};

#[derive(Default)]
pub struct Footprint {
    pub reads: Vec<Place>,
    pub writes: Vec<Place>,
    pub touches: Option<Touches>,
    /// It can end the pass with a fault.
    pub can_fail: bool,
}

impl Footprint {
    pub fn of(inst: &Inst, sites: &[CallSite]) -> Self {
        let place = |address: &Address| match *address {
            Address::Slot(place) | Address::Sample(place, _) => Some(place),
            Address::Item(..) | Address::Field(..) => None,
        };
        let loaded = |op: &Op| if let Op::Load(address) = op { place(address) } else { None };
        let mut footprint = Self::default();
        match inst {
            Inst::Set(_, op) => footprint.reads.extend(loaded(op)),
            Inst::Store(address, _) => footprint.writes.extend(place(address)),
            Inst::Map(map) => {
                footprint.reads.extend(map.body.iter().filter_map(|(_, op)| loaded(op)));
                footprint.writes.extend(place(&map.destination));
            }
            Inst::WritesItems(_) => {}
            Inst::Opcode { site, .. } => {
                let site = &sites[*site];
                footprint.reads.extend(site.inputs.iter().map(|input| input.place));
                footprint.writes.extend(site.written().map(|output| output.place));
                (footprint.touches, footprint.can_fail) = (Some(site.entry_points.touches), true);
            }
            Inst::Guard { .. } => footprint.can_fail = true,
        }
        footprint
    }

    pub fn touches(&self) -> Touches {
        self.touches.unwrap_or(Touches::empty())
    }

    /// Whether anything outside the note sees what it does.
    pub fn is_seen_outside(&self) -> bool {
        !self.touches().writing().is_empty()
            || self.writes.iter().any(|place| place.base == Base::Globals)
    }

    /// A channel can stand for a global variable.
    fn may_reach_globals(&self) -> bool {
        self.touches().intersects(Touches::READS_CHANNELS | Touches::WRITES_CHANNELS)
    }

    pub fn reads_from(&self, earlier: &Self) -> bool {
        self.reads.iter().any(|place| earlier.writes.contains(place))
    }

    /// `is_variable` tells the global variables from the constants.
    pub fn can_go_before(&self, earlier: &Self, is_variable: impl Fn(&Place) -> bool) -> bool {
        let has_global = |own: &Self| own.reads.iter().chain(&own.writes).any(&is_variable);
        // Such a call may end the note or run any other code.
        let acts_on_notes = self.touches().intersects(Touches::WRITES_NOTES | Touches::ENDS_NOTES);
        !(acts_on_notes
            || self.reads_from(earlier)
            || self
                .writes
                .iter()
                .any(|place| earlier.reads.contains(place) || earlier.writes.contains(place))
            || self.touches().conflicts_with(earlier.touches())
            || (self.can_fail && earlier.is_seen_outside())
            || (self.may_reach_globals() && has_global(earlier))
            || (earlier.may_reach_globals() && has_global(self)))
    }
}
