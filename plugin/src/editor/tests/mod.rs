//! The editor, driven as a user would drive it, with the real session and audio side behind it.

mod coding;
mod files;
mod harness;
mod playing;
mod presets;
mod text;
mod timeline;
mod unsaved;
