//! The Yosys command that turns a design which is not read here into one that is.

/// It flattens the design, and leaves only gates and plain flip-flops.
const SCRIPT: &str = "synth -flatten -auto-top; async2sync; dffunmap; write_blif flat.blif";

/// The advice for the file at `path`. `ending` tells Yosys the format where `path` does not.
pub(super) fn advice(path: &str, ending: &str) -> String {
    // The command is there to be pasted, so it holds nothing that a shell would interpret.
    let is_plain = path.chars().all(|c| c.is_alphanumeric() || "._-/".contains(c));
    let has_ending = path.ends_with(ending) || ending == ".v" && path.ends_with(".sv");
    let file = match is_plain && has_ending && !path.starts_with('-') {
        true => path.to_owned(),
        false => format!("design{ending}"),
    };
    // BLIF does not say how wide a cell such as `$add` is, so Yosys cannot read that back.
    let source =
        if ending == ".v" { "" } else { "; if Yosys cannot read it, give it the Verilog source" };
    format!("run `yosys -p '{SCRIPT}' {file}` and open flat.blif{source}")
}
