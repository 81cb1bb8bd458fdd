//! The editor, driven as a user would drive it, with the real session and audio side behind it.

mod coding;
mod files;
mod playing;
mod presets;
mod rig;
mod text;
mod timeline;
