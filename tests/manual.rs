//! Every script and command in the manual runs, and prints what the page says.
//!
//! The blocks of a page run in sequence in one empty folder:
//!
//! - A `bdd` block is a script, which must evaluate. If its first line is `# NAME.bdd`, it is saved
//!   under that name.
//! - A `text NAME` block is saved under that name.
//! - In a `console` block, each line that starts with `$ ` is run by the shell. The lines after it
//!   are its output and its messages, and a line `...` stands for any number of lines.
//!
//! The last cell of each row of a table whose last column is `Try` is a script too.
#![cfg(all(unix, feature = "program"))]

use std::path::{Path, PathBuf};
use std::process::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_bddscope");

struct Block<'a> {
    info: &'a str,
    lines: Vec<&'a str>,
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut lines) = (Vec::new(), page.lines());
    while let Some(info) = lines.find_map(|line| line.strip_prefix("```")) {
        let lines = lines.by_ref().take_while(|line| *line != "```").collect();
        blocks.push(Block { info, lines });
    }
    blocks
}

fn matches(wanted: &[&str], printed: &[&str]) -> bool {
    match (wanted, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        ([first, rest @ ..], [line, later @ ..]) => {
            first.trim_end() == line.trim_end() && matches(rest, later)
        }
        _ => wanted.is_empty() && printed.is_empty(),
    }
}

/// The exit status, and the output with the messages in their place.
fn shell(command: &str, folder: &Path) -> (Option<i32>, String) {
    let programs = Path::new(BINARY).parent().unwrap().display();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .current_dir(folder)
        .env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap()))
        .envs(["HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME"].map(|name| (name, folder)))
        .env("LC_ALL", "C.UTF-8")
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stdout).into_owned())
}

fn save(name: &str, lines: &[&str], folder: &Path) {
    let path = folder.join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, lines.join("\n") + "\n").unwrap();
}

fn script_faults(lines: &[&str], folder: &Path) -> Vec<String> {
    let named = lines[0].strip_prefix("# ").filter(|name| name.ends_with(".bdd"));
    let name = named.unwrap_or("unnamed.bdd");
    save(name, lines, folder);
    match shell(&format!("bddscope stats {name}"), folder) {
        (Some(0), _) => Vec::new(),
        (_, printed) => vec![format!("{}\n{printed}", lines.join("\n"))],
    }
}

fn command_faults(lines: &[&str], folder: &Path) -> Vec<String> {
    let fault = |exchange: &[&str]| {
        let command = exchange[0].strip_prefix("$ ").expect("a console block starts with `$ `");
        let (status, printed) = shell(command, folder);
        // A command that is refused must show its message on the page.
        let hides_failure =
            status > Some(1) && !exchange.iter().any(|line| line.starts_with("error"));
        let is_right =
            !hides_failure && matches(&exchange[1..], &printed.lines().collect::<Vec<_>>());
        (!is_right).then(|| format!("$ {command}\n{printed}"))
    };
    lines.chunk_by(|_, next| !next.starts_with("$ ")).filter_map(fault).collect()
}

fn scripts_to_try(page: &str) -> Vec<String> {
    let tables = page
        .split("\n\n")
        .filter(|table| table.lines().next().is_some_and(|head| head.ends_with("| Try |")));
    let rows = tables.flat_map(|table| table.lines().skip(2));
    rows.filter_map(|row| Some(row.rsplit('`').nth(1)?.replace("\\|", "|"))).collect()
}

fn faults(page: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let of_block = |Block { info, lines }| match (info, info.strip_prefix("text ")) {
        ("bdd", _) => script_faults(&lines, folder.path()),
        ("console", _) => command_faults(&lines, folder.path()),
        (_, Some(name)) => {
            save(name, &lines, folder.path());
            Vec::new()
        }
        _ => Vec::new(),
    };
    let of_row = |script: String| script_faults(&[&script], folder.path());
    let in_tables = scripts_to_try(page).into_iter().flat_map(of_row);
    blocks(page).into_iter().flat_map(of_block).chain(in_tables).collect()
}

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    docs.chain([root.join("README.md")]).collect()
}

#[test]
fn every_script_and_command_does_what_its_page_says() {
    let mut report = String::new();
    for path in pages() {
        for fault in faults(&std::fs::read_to_string(&path).unwrap()) {
            report += &format!("\nIn {}:\n{fault}", path.display());
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn a_wrong_script_and_a_wrong_output_are_found() {
    let page = |script: &str, value: &str| {
        format!(
            "```bdd\n# f.bdd\n{script}\n```\n```console\n$ bddscope eval f.bdd --input 11\n{value}\n```\n"
        )
    };
    let counts = [("a & b", "1"), ("a & b", "...\n1"), ("a & b", "0"), ("a &", "1")]
        .map(|(script, value)| faults(&page(script, value)).len());
    assert_eq!(counts, [0, 0, 1, 2]);
    assert_eq!(faults("| Name | Try |\n|---|---|\n| `&` | `a & b` |\n| or | `a \\|` |").len(), 1);
}

#[test]
fn the_tutorials_keys_lead_to_the_screens_that_it_describes() {
    let review =
        "e<Enter>mine = nodes(2: c 0 1, 3: c 0 1, 4: b 3 1, 5: a 2 4)<Enter>review(mine, f)<Esc>";
    let stages = [
        ("<Ctrl-n>f = a&b | c<Esc>", "(a:7)"),
        ("W", "A satisfying assignment"),
        ("<Esc><Tab><Tab><Down><Down>K", "f · 4 nodes"),
        ("J", "f · 3 nodes"),
        ("e<Enter>reduce(f)<Esc><Home>", "step 1 of"),
        ("<Right>", "×"),
        ("e<Enter>g = a ^ c<Enter>h = f & g<Esc><Home>h", "the cache answers"),
        ("V", "Calls"),
        ("V<End>e<Enter>count(h)<Esc>", "is 3."),
        (review, "node 3 is a duplicate"),
        ("E", "png"),
    ];
    let (folder, mut pressed) = (tempfile::tempdir().unwrap(), String::new());
    for (keys, wanted) in stages {
        pressed += keys;
        let (_, screen) =
            shell(&format!("bddscope frame --size 80x24 --keys '{pressed}'"), folder.path());
        assert!(screen.contains(wanted), "{keys}\n{screen}");
    }
}
