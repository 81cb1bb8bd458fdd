//! The interfaces that the framework answers by itself.

use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::component::Vst3Plugin;

/// Writes methods of an interface that call the framework's.
macro_rules! pass_through {
    ($interface:ident: $(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        unsafe fn $name(&self, $($argument: $type),*) -> $result {
            // SAFETY: the framework asks the same of the host.
            unsafe { $interface::$name(&self.inner, $($argument),*) }
        }
    )*};
}

pub(super) use pass_through;

impl INoteExpressionControllerTrait for Vst3Plugin {
    pass_through! { INoteExpressionControllerTrait:
        fn getNoteExpressionCount(bus: int32, channel: int16) -> int32;
        fn getNoteExpressionInfo(bus: int32, channel: int16, index: int32, info: *mut NoteExpressionTypeInfo) -> tresult;
        fn getNoteExpressionStringByValue(bus: int32, channel: int16, id: u32, value: f64, text: *mut String128) -> tresult;
        fn getNoteExpressionValueByString(bus: int32, channel: int16, id: u32, text: *const TChar, value: *mut f64) -> tresult;
    }
}

impl IProcessContextRequirementsTrait for Vst3Plugin {
    pass_through! { IProcessContextRequirementsTrait:
        fn getProcessContextRequirements() -> uint32;
    }
}

impl IUnitInfoTrait for Vst3Plugin {
    pass_through! { IUnitInfoTrait:
        fn getUnitCount() -> int32;
        fn getUnitInfo(index: int32, info: *mut UnitInfo) -> tresult;
        fn getProgramListCount() -> int32;
        fn getProgramListInfo(index: int32, info: *mut ProgramListInfo) -> tresult;
        fn getProgramName(list: int32, program: int32, name: *mut String128) -> tresult;
        fn getProgramInfo(list: int32, program: int32, attribute: Vst::CString, value: *mut String128) -> tresult;
        fn hasProgramPitchNames(list: int32, program: int32) -> tresult;
        fn getProgramPitchName(list: int32, program: int32, key: int16, name: *mut String128) -> tresult;
        fn getSelectedUnit() -> UnitID;
        fn selectUnit(unit: UnitID) -> tresult;
        fn getUnitByBus(media: MediaType, direction: BusDirection, bus: int32, channel: int32, unit: *mut UnitID) -> tresult;
        fn setUnitProgramData(list: int32, program: int32, data: *mut IBStream) -> tresult;
    }
}
