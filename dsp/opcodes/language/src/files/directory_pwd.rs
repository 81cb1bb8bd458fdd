//! `directory` and `pwd`: the files in a folder, and the working directory.

use std::path::PathBuf;

use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;

declare! {
    /// The paths of what is in `Sfolder`, in the order of their bytes, at init.
    ///
    /// With an `Sextension` such as `".wav"` it gives only the names that end so. Without one it has `.` and `..` too.
    /// The folder is looked for where files are, and is read only once. If it is missing, the array is empty.
    ///
    /// ```csound
    /// instr 1
    ///   Sfiles[] directory ".", ".wav"
    ///   prints "%d sounds in %s\n", lenarray(Sfiles), pwd()
    ///   aTone = oscili(0.2, 440)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Directory => ["Spaths[] = directory(Sfolder, Sextension?) @i"];
    /// The working directory of the command or the host, at init.
    opcode Pwd => ["Sfolder = pwd() @i"];
}

const MAX_ENTRIES: usize = 1 << 17;

/// The names in a folder, sorted, or `None` if there is no such folder.
struct FolderListing(Option<Vec<String>>);

impl Load for FolderListing {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        let written = PathBuf::from(name.replace('\\', "/"));
        let beside_piece = folders.searched.iter().map(|folder| folder.join(&written));
        let mut places = std::iter::once(written.clone()).chain(beside_piece);
        let Some(entries) = places.find_map(|place| place.read_dir().ok()) else {
            return Ok(Self(None));
        };
        let names = entries.flatten().filter_map(|entry| entry.file_name().into_string().ok());
        let mut names: Vec<_> = names.take(MAX_ENTRIES + 1).collect();
        if names.len() > MAX_ENTRIES {
            return Err(format!("\"{name}\" holds more than the limit of {MAX_ENTRIES} files"));
        }
        names.extend([".", ".."].map(String::from));
        names.sort_unstable();
        Ok(Self(Some(names)))
    }
}

#[derive(Default)]
struct Directory {
    entries: usize,
}

impl Opcode for Directory {
    type Args<'a> = (&'a mut Array<Text>, &'a str, Option<&'a str>, Files);
    const COST: Cost<Self> = Cost::PerCall(|own| own.entries * 30);

    fn perform(
        &mut self,
        (paths, folder, extension, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let listing = files.fetch::<FolderListing>(Key::Name(folder), [0; 4], cx)?;
        if listing.0.is_none() {
            cx.warn(format_args!("there is no folder \"{folder}\""));
        }
        let (names, wanted) = (listing.0.as_deref().unwrap_or_default(), extension.unwrap_or(""));
        self.entries = names.len();
        let has_extension =
            |name: &&String| name.rfind('.').is_some_and(|dot| name[dot..] == *wanted);
        let names = names.iter().filter(|name| wanted.is_empty() || has_extension(name));
        paths.resize(cx.pool(), names.clone().count())?;
        for (path, name) in paths.iter_mut().zip(names) {
            path.clear();
            path.push_fmt(cx.pool(), format_args!("{folder}/{name}"))?;
        }
        Ok(())
    }
}

struct WorkingDirectory(String);

impl Load for WorkingDirectory {
    fn load(_: &str, _: [u32; 4], _: &Folders) -> Result<Self, String> {
        let path = std::env::current_dir()
            .map_err(|error| format!("there is no working directory: {error}"))?;
        Ok(Self(path.to_string_lossy().into_owned()))
    }
}

#[derive(Default)]
struct Pwd;

impl Opcode for Pwd {
    type Args<'a> = (&'a mut Text, Files);

    fn perform(&mut self, (out, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let folder = files.fetch::<WorkingDirectory>(Key::Name(""), [0; 4], cx)?;
        out.set(cx.pool(), &folder.0)
    }
}
