//! Everything that the program writes can be shown in DejaVu Sans Mono, many terminals' default.

#![cfg(feature = "program")]

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

/// These name the signs that other people's files use. The program reads them and never writes them.
const READERS: [&str; 4] = [
    "src/script/syntax/spelling.rs",
    "src/script/syntax/grammar",
    "src/formats/read/table/grid.rs",
    "src/formats/escape.rs",
];

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_test = |path: &Path| {
        let name = path.file_stem().unwrap().to_string_lossy();
        name.ends_with("tests") || name == "snapshots"
    };
    let paths =
        entries.filter(|path| !is_test(path) && !READERS.iter().any(|name| path.ends_with(name)));
    paths.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect()
}

/// The text of the literals in some code, apart from its unit tests.
fn literals(code: TokenStream) -> String {
    let tokens = code
        .into_iter()
        .take_while(|token| !matches!(token, TokenTree::Ident(name) if name == "tests"));
    let text = |token| match token {
        TokenTree::Group(group) if group.stream().to_string().starts_with("doc =") => String::new(),
        TokenTree::Group(group) => literals(group.stream()),
        TokenTree::Literal(literal) => literal.to_string(),
        _ => String::new(),
    };
    tokens.map(text).collect()
}

#[test]
fn no_text_of_ours_has_a_glyph_that_the_font_lacks() {
    let font = ttf_parser::Face::parse(dejavu::sans_mono::regular(), 0).unwrap();
    let is_missing = |&c: &char| !c.is_ascii() && font.glyph_index(c).is_none();
    assert!(is_missing(&'⋮') && !is_missing(&'╌'));
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut missing = Vec::new();
    for path in ["src", "assets"].into_iter().flat_map(|folder| files_below(&root.join(folder))) {
        let Ok(mut text) = fs::read_to_string(&path) else { continue };
        if path.extension().is_some_and(|ending| ending == "rs") {
            text = literals(text.parse().unwrap());
        }
        missing
            .extend(text.chars().filter(is_missing).map(|c| format!("{c} in {}", path.display())));
    }
    assert!(missing.is_empty(), "{missing:#?}");
}
