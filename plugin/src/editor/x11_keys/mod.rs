//! Reads the window's keys from the X server a second time, by the user's layout.
//!
//! The window library goes by US positions while Ctrl is down, drops dead keys, and mistakes the key beside the left
//! Shift. Its key events are replaced, but for those that a host has sent straight to it.

mod dead_keys;
mod keymap;

use std::time::{Duration, Instant};

use copypasta::{ClipboardContext, ClipboardProvider};
use egui::{Event, Key, Modifiers, RawInput};
use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use x11rb::connection::Connection;
use x11rb::protocol::Event as XEvent;
use x11rb::protocol::xproto::{
    ChangeWindowAttributesAux, ConnectionExt, EventMask, KeyButMask, KeyPressEvent,
};
use x11rb::xcb_ffi::XCBConnection;

use self::dead_keys::Composer;
use self::keymap::Keymap;

/// After such a pause in typing, the user may have chosen another layout.
const PAUSE: Duration = Duration::from_secs(1);

pub struct X11Keys {
    connection: XCBConnection,
    keymap: Keymap,
    last_key: Option<Instant>,
    composer: Composer,
    clipboard: Option<ClipboardContext>,
    /// The library's copy of a key can come a frame later, however long that takes.
    had_keys_last_frame: bool,
}

impl X11Keys {
    pub fn listen(window: &impl HasWindowHandle) -> Option<Self> {
        let window = match window.window_handle().ok()?.as_raw() {
            RawWindowHandle::Xlib(handle) => handle.window as u32,
            RawWindowHandle::Xcb(handle) => handle.window.get(),
            _ => return None,
        };
        let (connection, _) = XCBConnection::connect(None).ok()?;
        let keymap = Keymap::read(&connection)?;
        let keys = ChangeWindowAttributesAux::new()
            .event_mask(EventMask::KEY_PRESS | EventMask::KEY_RELEASE);
        connection.change_window_attributes(window, &keys).ok()?.check().ok()?;
        let (last_key, composer, clipboard) =
            (None, Composer::default(), ClipboardContext::new().ok());
        Some(Self { connection, keymap, last_key, composer, clipboard, had_keys_last_frame: false })
    }

    fn translate(&mut self, event: KeyPressEvent, pressed: bool, events: &mut Vec<Event>) {
        if self.last_key.replace(Instant::now()).is_none_or(|last| last.elapsed() > PAUSE)
            && let Some(keymap) = Keymap::read(&self.connection)
        {
            self.keymap = keymap;
        }
        let [alt, ctrl, shift] = [KeyButMask::MOD1, KeyButMask::CONTROL, KeyButMask::SHIFT]
            .map(|mask| event.state.contains(mask));
        let modifiers = Modifiers { alt, ctrl, shift, mac_cmd: false, command: ctrl };
        let stroke = self.keymap.look_up(event.detail, event.state.into(), ctrl);
        if let Some(key) = stroke.key {
            events.push(Event::Key { key, physical_key: None, pressed, repeat: false, modifiers });
        }
        match stroke.key {
            _ if !pressed => {}
            Some(Key::X) if ctrl => events.push(Event::Cut),
            Some(Key::C) if ctrl => events.push(Event::Copy),
            Some(Key::V) if ctrl => {
                let text =
                    self.clipboard.as_mut().and_then(|clipboard| clipboard.get_contents().ok());
                events.extend(text.map(Event::Text));
            }
            key => match self.composer.press(stroke.symbol, stroke.letter).filter(|_| !ctrl) {
                Some(text) => events.extend(text.chars().map(|letter| Event::Text(letter.into()))),
                None if key.is_some() => self.composer = Composer::default(),
                None => {}
            },
        }
    }
}

impl egui::Plugin for X11Keys {
    fn debug_name(&self) -> &'static str {
        "X11 keys"
    }

    fn input_hook(&mut self, _: &egui::Context, input: &mut RawInput) {
        let is_typing = |event: &Event| {
            matches!(event, Event::Key { .. } | Event::Text(_) | Event::Cut | Event::Copy)
        };
        let place = input.events.iter().position(is_typing);
        if place.is_some() {
            // Once the server has answered, every key that the library has had is here too.
            let _ = self.connection.get_input_focus().map(|question| question.reply());
        }
        let (mut events, mut has_keys) = (Vec::new(), false);
        while let Ok(Some(event)) = self.connection.poll_for_event() {
            if let XEvent::KeyPress(key) | XEvent::KeyRelease(key) = event {
                self.translate(key, matches!(event, XEvent::KeyPress(_)), &mut events);
                has_keys = true;
            }
        }
        let is_typing_here = has_keys || self.last_key.is_some_and(|last| last.elapsed() < PAUSE);
        if std::mem::replace(&mut self.had_keys_last_frame, has_keys) || is_typing_here {
            input.events.retain(|event| !is_typing(event));
            let place = place.unwrap_or(input.events.len());
            input.events.splice(place..place, events);
        }
    }
}
