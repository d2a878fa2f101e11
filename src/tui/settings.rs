//! The settings file: theme and keys.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

use super::commands::Keymap;
use super::theme::Theme;
use crate::formats::{decode, read_bytes};
use crate::limits::Limits;
use crate::text::printable;

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    version: u32,
    theme: Theme,
    ascii: bool,
    mouse: bool,
    keys: BTreeMap<String, Vec<String>>,
}

impl Default for File {
    fn default() -> File {
        File {
            version: VERSION,
            theme: Theme::Auto,
            ascii: false,
            mouse: true,
            keys: BTreeMap::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) theme: Theme,
    pub(crate) ascii: bool,
    pub(super) mouse: bool,
    pub(super) keymap: Keymap,
}

impl Default for Settings {
    fn default() -> Settings {
        let File { theme, ascii, mouse, .. } = File::default();
        Settings { theme, ascii, mouse, keymap: Keymap::default() }
    }
}

/// Our folder under the one that `variable` names, or else under the system's usual one.
pub(super) fn folder(variable: &str, usual: Option<PathBuf>) -> Option<PathBuf> {
    let chosen = std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or(usual)?.join("bddscope"))
}

impl Settings {
    /// The user's settings, or the defaults if there is no file.
    pub(crate) fn load() -> Result<Settings, String> {
        let path = folder("XDG_CONFIG_HOME", dirs::config_dir())
            .map(|folder| folder.join("settings.toml"));
        let Some(path) = path.filter(|path| path.exists()) else { return Ok(Settings::default()) };
        let bytes = read_bytes(&path, &Limits::default()).map_err(|failure| failure.message)?;
        let parsed = decode(&bytes)
            .map_err(|error| error.to_string())
            .and_then(|text| Settings::parse(&text));
        parsed.map_err(|cause| printable(&format!("{}: {cause}", path.display())).into_owned())
    }

    pub(crate) fn parse(text: &str) -> Result<Settings, String> {
        let file: File = toml::from_str(text).map_err(|error| {
            let (line, _) =
                crate::script::position(text, error.span().map_or(0, |span| span.start));
            format!("line {line}: {}", printable(error.message()))
        })?;
        if file.version > VERSION {
            return Err(format!(
                "version {} is newer than this bddscope, which reads {VERSION}",
                file.version
            ));
        }
        let mut keymap = Keymap::default();
        for (command, keys) in &file.keys {
            keymap
                .rebind(command, keys)
                .map_err(|cause| format!("[keys] {}: {cause}", printable(command)))?;
        }
        Ok(Settings { theme: file.theme, ascii: file.ascii, mouse: file.mouse, keymap })
    }
}
