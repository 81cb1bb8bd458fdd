//! What a key means in the X server's keyboard layout.

use std::ptr::{self, NonNull};

use egui::Key;
use x11rb::xcb_ffi::XCBConnection;
use xkbcommon_dl::x11::xkb_x11_setup_xkb_extension_flags::XKB_X11_SETUP_XKB_EXTENSION_NO_FLAGS;
use xkbcommon_dl::xkb_context_flags::XKB_CONTEXT_NO_DEFAULT_INCLUDES;
use xkbcommon_dl::xkb_keymap_compile_flags::XKB_KEYMAP_COMPILE_NO_FLAGS;
use xkbcommon_dl::{XkbCommon, keysyms, xkb_state};

const SHIFT: u32 = 1;
const MOST_LAYOUTS: u32 = 4;
/// The letters of a US keyboard, each row with the code of its first key.
const US_ROWS: [(u8, &str); 3] = [(24, "qwertyuiop"), (38, "asdfghjkl"), (52, "zxcvbnm")];

pub struct Keymap {
    library: &'static XkbCommon,
    state: NonNull<xkb_state>,
}

// SAFETY: it is the only owner of its state, which it uses only through `&mut self`.
unsafe impl Send for Keymap {}
// SAFETY: as above.
unsafe impl Sync for Keymap {}

pub struct KeyStroke {
    /// As X11 numbers it.
    pub symbol: u32,
    /// What it types.
    pub letter: Option<char>,
    pub key: Option<Key>,
}

impl Keymap {
    pub fn read(connection: &XCBConnection) -> Option<Self> {
        let (library, x11) =
            (xkbcommon_dl::xkbcommon_option()?, xkbcommon_dl::x11::xkbcommon_x11_option()?);
        let (connection, none) = (connection.get_raw_xcb_connection(), ptr::null_mut::<u8>());
        // SAFETY: the connection is open, each result is checked before its use, and a state holds its keymap.
        unsafe {
            let flags = XKB_X11_SETUP_XKB_EXTENSION_NO_FLAGS;
            (x11.xkb_x11_setup_xkb_extension)(
                connection,
                1,
                0,
                flags,
                none.cast(),
                none.cast(),
                none,
                none,
            );
            let device = Some((x11.xkb_x11_get_core_keyboard_device_id)(connection))
                .filter(|device| *device >= 0)?;
            let context =
                NonNull::new((library.xkb_context_new)(XKB_CONTEXT_NO_DEFAULT_INCLUDES))?.as_ptr();
            let keymap = (x11.xkb_x11_keymap_new_from_device)(
                context,
                connection,
                device,
                XKB_KEYMAP_COMPILE_NO_FLAGS,
            );
            (library.xkb_context_unref)(context);
            let state = (library.xkb_state_new)(NonNull::new(keymap)?.as_ptr());
            (library.xkb_keymap_unref)(keymap);
            Some(Self { library, state: NonNull::new(state)? })
        }
    }

    fn symbol(&mut self, code: u8, modifiers: u32, layout: u32) -> (u32, Option<char>) {
        // SAFETY: the state is this one's own, and the library takes any numbers.
        let (symbol, letter) = unsafe {
            (self.library.xkb_state_update_mask)(
                self.state.as_ptr(),
                modifiers,
                0,
                0,
                0,
                0,
                layout,
            );
            let symbol = (self.library.xkb_state_key_get_one_sym)(self.state.as_ptr(), code.into());
            (symbol, (self.library.xkb_keysym_to_utf32)(symbol))
        };
        (symbol, char::from_u32(letter).filter(|letter| !letter.is_control()))
    }

    /// `state` is that of the key's event, with the modifiers and the layout.
    pub fn look_up(&mut self, code: u8, state: u16, is_shortcut: bool) -> KeyStroke {
        let layout = u32::from(state >> 13 & 3);
        let (symbol, letter) = self.symbol(code, u32::from(state & 0xFF), layout);
        let key = match letter {
            Some(' ') => Some(Key::Space),
            Some(letter) if letter.is_ascii_alphanumeric() => key_of_letter(letter),
            Some(letter) if is_shortcut => self.shortcut_key(code, layout, letter),
            _ => named_key(symbol),
        };
        KeyStroke { symbol, letter, key }
    }

    /// For a key whose digit needs Shift, as in French, or whose letter is not Latin, as in Russian.
    fn shortcut_key(&mut self, code: u8, layout: u32, letter: char) -> Option<Key> {
        let digit = self.symbol(code, SHIFT, layout).1.filter(char::is_ascii_digit);
        let latin = || {
            let in_layouts = (0..MOST_LAYOUTS)
                .find_map(|other| self.symbol(code, 0, other).1.filter(char::is_ascii_alphabetic));
            let by_position = || {
                US_ROWS
                    .iter()
                    .find_map(|(first, row)| row.chars().nth(code.checked_sub(*first)?.into()))
            };
            in_layouts.or_else(by_position).filter(|_| letter.is_alphabetic())
        };
        key_of_letter(digit.or_else(latin)?)
    }
}

impl Drop for Keymap {
    fn drop(&mut self) {
        // SAFETY: the state is this one's own.
        unsafe { (self.library.xkb_state_unref)(self.state.as_ptr()) }
    }
}

fn key_of_letter(letter: char) -> Option<Key> {
    Key::from_name(letter.to_ascii_uppercase().encode_utf8(&mut [0; 4]))
}

fn named_key(symbol: u32) -> Option<Key> {
    Some(match symbol {
        keysyms::Left | keysyms::KP_Left => Key::ArrowLeft,
        keysyms::Right | keysyms::KP_Right => Key::ArrowRight,
        keysyms::Up | keysyms::KP_Up => Key::ArrowUp,
        keysyms::Down | keysyms::KP_Down => Key::ArrowDown,
        keysyms::Home | keysyms::KP_Home => Key::Home,
        keysyms::End | keysyms::KP_End => Key::End,
        keysyms::Page_Up | keysyms::KP_Page_Up => Key::PageUp,
        keysyms::Page_Down | keysyms::KP_Page_Down => Key::PageDown,
        keysyms::Insert | keysyms::KP_Insert => Key::Insert,
        keysyms::Delete | keysyms::KP_Delete => Key::Delete,
        keysyms::Return | keysyms::KP_Enter => Key::Enter,
        keysyms::Tab | keysyms::ISO_Left_Tab => Key::Tab,
        keysyms::BackSpace => Key::Backspace,
        keysyms::Escape => Key::Escape,
        _ => return None,
    })
}
