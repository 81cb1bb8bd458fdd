//! Internal to Endop: what compiled code and the opcodes run on. It knows neither how code is
//! compiled nor when notes start.
//!
//! Each module knows only those before it in this order: [`header`], [`error`], [`values`],
//! [`pitch`], [`storage`], [`ir`], [`files`], [`sound_files`], [`shared`], [`gens`], [`machine`],
//! [`opcode`], [`runner`] and [`prelude`].

pub mod error;
pub mod files;
pub mod gens;
pub mod header;
pub mod ir;
pub mod machine;
pub mod opcode;
pub mod pitch;
pub mod prelude;
pub mod pvoc_files;
pub mod runner;
pub mod shared;
pub mod sound_files;
pub mod storage;
pub mod table_files;
pub mod values;
