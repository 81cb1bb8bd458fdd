//! Memory for the audio thread: a constant-time pool, and containers that live in it.

mod boxed;
mod buffer;
mod chunk;
mod feeder;
mod pool;
mod shared;

pub use boxed::Boxed;
pub use buffer::Buffer;
pub use feeder::Feeder;
pub use pool::Pool;
pub use shared::{ReadOnly, Shared, SharedByType};
