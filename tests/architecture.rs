//! Imports run in the direction that the table of folders in `docs/architecture.md` states.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use petgraph::graph::DiGraph;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A path from the crate's root, such as `["bdd", "store", "Manager"]`.
type ItemPath = Vec<String>;

/// The parts of each folder that has a stated sequence. The crate's root is the empty path.
fn stated_sequences() -> BTreeMap<ItemPath, Vec<String>> {
    let names = |cell: &str| -> Vec<String> {
        cell.split('`').skip(1).step_by(2).map(|name| name.replace(".rs", "")).collect()
    };
    let page = include_str!("../docs/architecture.md");
    let table = page.lines().skip_while(|line| !line.starts_with("| Folder |")).skip(2);
    let mut sequences = BTreeMap::<ItemPath, Vec<String>>::new();
    for row in table.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').collect();
        sequences.entry(Vec::new()).or_default().extend(names(cells[1]));
        sequences.insert(names(cells[1]), names(cells[2]));
    }
    sequences
}

/// The tokens without the items that only tests compile.
fn without_tests(tokens: TokenStream) -> Vec<TokenTree> {
    let (mut kept, mut is_skipping) = (Vec::new(), false);
    for token in tokens {
        let ends_item = match &token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            other => other.to_string() == ";",
        };
        is_skipping |= matches!(&token, TokenTree::Group(group)
            if group.delimiter() == Delimiter::Bracket
                && group.stream().to_string().replace(' ', "") == "cfg(test)");
        if !is_skipping {
            kept.push(token);
        }
        is_skipping &= !ends_item;
    }
    kept
}

/// Every path that `tokens` starts with. A group in braces holds several.
fn expand(mut prefix: ItemPath, tokens: &[TokenTree], paths: &mut Vec<ItemPath>) {
    match tokens {
        [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Brace => {
            let inner: Vec<TokenTree> = group.stream().into_iter().collect();
            for branch in inner.split(|token| token.to_string() == ",") {
                expand(prefix.clone(), branch, paths);
            }
        }
        [segment, rest @ ..] => {
            match segment.to_string().as_str() {
                "crate" => prefix.clear(),
                "super" => drop(prefix.pop()),
                "self" => {}
                name => prefix.push(name.to_owned()),
            }
            match rest {
                [TokenTree::Punct(colon), _, rest @ ..] if colon.as_char() == ':' => {
                    expand(prefix, rest, paths)
                }
                _ => paths.push(prefix),
            }
        }
        [] => {}
    }
}

/// The paths into this crate that a module names, in imports or anywhere else.
fn mentions(module: &ItemPath, tokens: TokenStream, paths: &mut Vec<ItemPath>) {
    let tokens = without_tests(tokens);
    for (at, token) in tokens.iter().enumerate() {
        let is_before = |back, text| at >= back && tokens[at - back].to_string() == text;
        match token {
            // A visibility such as `pub(in crate::bdd)` imports nothing.
            TokenTree::Group(_) if is_before(1, "pub") => {}
            TokenTree::Group(group) => mentions(module, group.stream(), paths),
            TokenTree::Ident(_) if is_before(1, ":") && is_before(2, ":") => {}
            TokenTree::Ident(word) if word == "crate" || word == "super" || is_before(1, "use") => {
                expand(module.clone(), &tokens[at..], paths);
            }
            _ => {}
        }
    }
}

#[derive(Default)]
struct Modules(BTreeMap<ItemPath, Vec<ItemPath>>);

impl Modules {
    fn add(&mut self, module: ItemPath, source: &str) {
        let mut paths = Vec::new();
        mentions(&module, source.parse().unwrap(), &mut paths);
        self.0.insert(module, paths);
    }

    fn read(&mut self, folder: &Path, parent: &ItemPath) {
        for entry in folder.read_dir().unwrap() {
            let path = entry.unwrap().path();
            let stem = path.file_stem().unwrap().to_str().unwrap();
            let module = match stem {
                "tests" | "testing" | "main" => continue,
                "mod" | "lib" => parent.clone(),
                name => [parent.as_slice(), &[name.to_owned()]].concat(),
            };
            if path.is_dir() {
                self.read(&path, &module);
            } else if path.extension().is_some_and(|ending| ending == "rs") {
                self.add(module, &std::fs::read_to_string(&path).unwrap());
            }
        }
    }

    /// The module that defines what `path` names, found through the re-exports of its folders.
    fn home(&self, path: &[String]) -> ItemPath {
        let known = (0..=path.len()).rfind(|&length| self.0.contains_key(&path[..length]));
        let (module, rest) = path.split_at(known.unwrap_or(0));
        let (Some(name), Some(imports)) = (rest.first(), self.0.get(module)) else {
            return module.to_vec();
        };
        let from_child = |import: &&ItemPath| {
            import.starts_with(module)
                && import.len() > module.len() + 1
                && self.0.contains_key(&import[..=module.len()])
        };
        let export = imports.iter().filter(from_child).find(|import| import.last() == Some(name));
        export.map_or(module.to_vec(), |export| self.home(export))
    }

    /// Each folder with two of its parts, of which the first imports the second.
    fn sibling_imports(&self) -> BTreeSet<(ItemPath, String, String)> {
        let mut imports = BTreeSet::new();
        for (module, paths) in &self.0 {
            for home in paths.iter().map(|path| self.home(path)) {
                if let Some(fork) = module.iter().zip(&home).position(|(a, b)| a != b) {
                    let folder = module[..fork].to_vec();
                    imports.insert((folder, module[fork].clone(), home[fork].clone()));
                }
            }
        }
        imports
    }

    fn against(&self, sequences: &BTreeMap<ItemPath, Vec<String>>) -> Vec<String> {
        let is_backward = |(folder, from, to): &(ItemPath, String, String)| {
            let rank = |part| sequences.get(folder)?.iter().position(|listed| listed == part);
            rank(from).zip(rank(to)).is_some_and(|(from, to)| from < to)
        };
        let describe = |(folder, from, to): (ItemPath, _, _)| {
            format!("in src/{}, {from} imports {to}", folder.join("/"))
        };
        self.sibling_imports().into_iter().filter(is_backward).map(describe).collect()
    }

    /// The groups of siblings, anywhere under `top`, that import each other.
    fn circles(&self, top: &str) -> Vec<Vec<String>> {
        let (mut graph, mut nodes) = (DiGraph::<String, ()>::new(), BTreeMap::new());
        for (folder, from, to) in self.sibling_imports() {
            if folder.first().is_some_and(|name| name == top) {
                let [from, to] = [from, to].map(|part| {
                    let name = format!("{}/{part}", folder.join("/"));
                    *nodes.entry(name.clone()).or_insert_with(|| graph.add_node(name))
                });
                graph.add_edge(from, to, ());
            }
        }
        let groups = petgraph::algo::tarjan_scc(&graph).into_iter().filter(|group| group.len() > 1);
        groups.map(|group| group.into_iter().map(|node| graph[node].clone()).collect()).collect()
    }
}

fn this_crate() -> Modules {
    let mut modules = Modules::default();
    modules.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new());
    modules
}

#[test]
fn no_import_runs_against_the_stated_direction() {
    assert_eq!(this_crate().against(&stated_sequences()), Vec::<String>::new());
}

#[test]
fn the_parts_of_the_app_import_each_other_in_no_circle() {
    assert_eq!(this_crate().circles("tui"), Vec::<Vec<String>>::new());
}

#[test]
fn the_table_lists_every_folder_and_only_those_that_exist() {
    let (modules, sequences) = (this_crate(), stated_sequences());
    for module in modules.0.keys().filter(|module| module.len() == 1) {
        assert!(sequences[&Vec::new()].contains(&module[0]), "{module:?} is not in the table");
    }
    for (folder, parts) in sequences {
        for part in parts {
            let module = [folder.as_slice(), &[part]].concat();
            assert!(modules.0.contains_key(&module), "{module:?} does not exist");
        }
    }
}

#[test]
fn a_backward_import_is_found_however_it_is_written() {
    let faults = |source: &str| {
        let mut modules = Modules::default();
        let files = [
            ("bdd", "pub(crate) use ops::apply::{Split, Other};"),
            ("bdd ops", ""),
            ("bdd ops apply", "use crate::bdd::store::Node;"),
            ("bdd store", source),
            ("tui", ""),
        ];
        for (module, source) in files {
            modules.add(module.split(' ').map(str::to_owned).collect(), source);
        }
        (modules.against(&stated_sequences()).len(), modules.circles("bdd").len())
    };
    assert_eq!(faults("use crate::{tui::App, bdd::store};"), (1, 0));
    assert_eq!(faults("fn f() { let x: Vec<crate::tui::App> = g(); }"), (1, 0));
    assert_eq!(faults("use super::ops::apply::Split;"), (1, 1));
    assert_eq!(faults("use crate::bdd::Split;"), (1, 1));
    assert_eq!(faults("#[cfg(test)] mod tests { use crate::tui::App; } // crate::tui"), (0, 0));
}
