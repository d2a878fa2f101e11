//! The settings file: theme and keys.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

use super::commands::default_keymap;
use crate::formats::{decode, read_bytes};
use crate::limits::Limits;
use crate::text::printable;
use crate::tui::component::Keymap;
use crate::tui::theme::Theme;

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SettingsFile {
    version: u32,
    theme: Theme,
    ascii: bool,
    mouse: bool,
    keys: BTreeMap<String, Vec<String>>,
}

impl Default for SettingsFile {
    fn default() -> SettingsFile {
        SettingsFile {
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
    pub(crate) mouse: bool,
    pub(crate) keymap: Keymap,
}

impl Default for Settings {
    fn default() -> Settings {
        let SettingsFile { theme, ascii, mouse, .. } = SettingsFile::default();
        Settings { theme, ascii, mouse, keymap: default_keymap() }
    }
}

/// Our folder under the one that `variable` names, or else under the system's usual one.
pub(crate) fn user_folder(variable: &str, usual: Option<PathBuf>) -> Option<PathBuf> {
    let chosen = std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or(usual)?.join("bddscope"))
}

impl Settings {
    /// The user's settings, or the defaults if there is no file.
    pub(crate) fn load() -> Result<Settings, String> {
        let path = user_folder("XDG_CONFIG_HOME", dirs::config_dir())
            .map(|folder| folder.join("settings.toml"));
        let Some(path) = path.filter(|path| path.exists()) else { return Ok(Settings::default()) };
        let bytes = read_bytes(&path, &Limits::default()).map_err(|failure| failure.message)?;
        let parsed = decode(&bytes)
            .map_err(|error| error.to_string())
            .and_then(|text| Settings::parse(&text));
        parsed.map_err(|cause| printable(&format!("{}: {cause}", path.display())).into_owned())
    }

    pub(crate) fn parse(text: &str) -> Result<Settings, String> {
        let file: SettingsFile = toml::from_str(text).map_err(|error| {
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
        let mut keymap = default_keymap();
        for (command, keys) in &file.keys {
            keymap
                .rebind(command, keys)
                .map_err(|cause| format!("[keys] {}: {cause}", printable(command)))?;
        }
        Ok(Settings { theme: file.theme, ascii: file.ascii, mouse: file.mouse, keymap })
    }
}
