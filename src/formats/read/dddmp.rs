//! DDDMP dumps in text mode, as CUDD and OxiDD write them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{CircuitBuilder, negated_if};
use super::keyword;
use crate::bdd::Wire;
use crate::formats::fault::{FileFault, FilePlace, numbered_lines, quoted};
use crate::text::{counted, grouped};

/// The words after each keyword above `.nodes`.
#[derive(Default)]
struct Header<'a>(FxHashMap<String, (FilePlace, Vec<&'a str>)>);

impl<'a> Header<'a> {
    fn read(
        text: &str,
        lines: &mut impl Iterator<Item = (FilePlace, &'a str)>,
    ) -> Result<Self, FileFault> {
        let mut header = Header::default();
        let mut last = None;
        for (place, line) in lines {
            let (word, rest) = keyword(line);
            match &*word {
                ".nodes" => return Ok(header),
                ".add" => return Err(place.fault(NOT_BOOLEAN)),
                ".mode" if !rest.eq_ignore_ascii_case("a") => {
                    return Err(place.fault("binary dumps are not read; save it in text mode"));
                }
                _ if word.starts_with('.') => {
                    header.0.insert(word.clone(), (place, rest.split_whitespace().collect()));
                    last = Some(word);
                }
                _ => match last.as_ref().and_then(|last| header.0.get_mut(last)) {
                    Some((_, words)) => words.extend(line.split_whitespace()),
                    None => return Err(place.fault("a dump starts with `.ver`")),
                },
            }
        }
        Err(FileFault::cut_off(text, "before `.nodes`"))
    }

    fn entry(&self, key: &str) -> Result<(FilePlace, &[&'a str]), FileFault> {
        let missing = || FileFault::of_file(format!("the header has no `{key}` line"));
        self.0.get(key).map(|(place, words)| (*place, &words[..])).ok_or_else(missing)
    }

    fn count(&self, key: &str) -> Result<(FilePlace, usize), FileFault> {
        let (place, words) = self.entry(key)?;
        Ok((place, place.number(&words.join(" "))?))
    }

    /// A list with one distinct number below `.nvars` for each variable of the support.
    fn positions(&self, key: &str) -> Result<Vec<usize>, FileFault> {
        let ((_, variables), (_, support)) = (self.count(".nvars")?, self.count(".nsuppvars")?);
        let (place, words) = self.entry(key)?;
        let numbers = words.iter().map(|word| place.number(word)).collect::<Result<Vec<_>, _>>()?;
        let mut seen = FxHashSet::default();
        if numbers.len() != support || !numbers.iter().all(|&n| n < variables && seen.insert(n)) {
            let wanted = counted(support, "different number");
            return Err(place.fault(format!("`{key}` needs {wanted} below {variables}")));
        }
        Ok(numbers)
    }

    /// The names under `key`, if there are `count` of them.
    fn names(&self, key: &str, count: usize) -> Option<&[&'a str]> {
        self.entry(key).ok().map(|(_, names)| names).filter(|names| names.len() == count)
    }
}

const NOT_BOOLEAN: &str = "this is an ADD, whose leaves are numbers; only BDDs are read";

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    builder.adopt_spelling(text);
    let mut lines =
        numbered_lines(text).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let header = Header::read(text, &mut lines)?;
    let support = variables(&header, builder)?;
    // Unless `.varinfo` is 4, a column that repeats the header follows each node's id.
    let has_info = !matches!(header.count(".varinfo"), Ok((_, 4)));

    let (_, declared) = header.count(".nnodes")?;
    let mut nodes = Vec::new();
    while nodes.len() < declared {
        let Some((place, line)) = lines.next().filter(|(_, line)| !line.starts_with('.')) else {
            let (found, wanted) = (grouped(nodes.len()), counted(declared, "node"));
            return Err(FileFault::cut_off(text, format_args!("after {found} of its {wanted}")));
        };
        let words: Vec<&str> = line.split_whitespace().collect();
        let fields = match words[..] {
            [id, ref info @ .., var, high, low] if has_info || info.is_empty() => {
                [id, var, high, low]
            }
            _ => return Err(place.fault("a BDD node is its id, a variable and two children")),
        };
        nodes.push(node(place, fields, &support, &nodes, builder)?);
    }
    match lines.next() {
        Some((_, line)) if line.eq_ignore_ascii_case(".end") => roots(&header, &nodes, builder),
        Some((place, _)) => Err(place.fault("`.end` must follow the nodes that `.nnodes` counts")),
        None => Err(FileFault::cut_off(text, "without `.end`")),
    }
}

/// Declares every variable by level, and returns the support from the top down, which is how
/// nodes number it.
fn variables(header: &Header, builder: &mut CircuitBuilder) -> Result<Vec<Wire>, FileFault> {
    let (place, count) = header.count(".nvars")?;
    let count = builder.admit(count, place)?;
    let ids = header.positions(".ids")?;
    let mut levels = header.positions(".permids")?;
    let is_miscounted =
        |key, wanted| header.entry(key).is_ok_and(|(_, names)| names.len() != wanted);
    if is_miscounted(".orderedvarnames", count) || is_miscounted(".suppvarnames", ids.len()) {
        builder.note("a list of names that does not match the number of variables is ignored");
    }
    let wires = match header.names(".orderedvarnames", count) {
        Some(names) => builder.variables(names),
        None => builder.variables(names_by_level(header, count, &ids, &levels)),
    }?;
    levels.sort_unstable();
    Ok(levels.into_iter().map(|level| wires[level]).collect())
}

/// The file does not place the variables outside the support, so they fill the gaps by rising id.
fn names_by_level(header: &Header, count: usize, ids: &[usize], levels: &[usize]) -> Vec<String> {
    // `.varnames` lists the support in version 1.0, and all variables in version 3.0.
    let of_support =
        header.names(".suppvarnames", ids.len()).or(header.names(".varnames", ids.len()));
    let by_id = |id: usize| match header.names(".varnames", count) {
        Some(names) => names[id].to_owned(),
        None => format!("x{id}"),
    };
    let mut names = vec![None; count];
    for (at, (&id, &level)) in ids.iter().zip(levels).enumerate() {
        names[level] = Some(of_support.map_or_else(|| by_id(id), |names| names[at].to_owned()));
    }
    let placed: FxHashSet<usize> = ids.iter().copied().collect();
    let mut others = (0..count).filter(|id| !placed.contains(id)).map(by_id);
    names.into_iter().filter_map(|name| name.or_else(|| others.next())).collect()
}

fn edge(place: FilePlace, word: &str, nodes: &[Wire]) -> Result<Wire, FileFault> {
    let (id, negated) = place.signed(word)?;
    let target = id.checked_sub(1).and_then(|index| nodes.get(index));
    let cause = || place.fault(format!("{} is not among the nodes so far", quoted(word)));
    target.map(|&wire| negated_if(negated, wire)).ok_or_else(cause)
}

fn node(
    place: FilePlace,
    [id, var, high, low]: [&str; 4],
    support: &[Wire],
    nodes: &[Wire],
    builder: &mut CircuitBuilder,
) -> Result<Wire, FileFault> {
    if place.number(id)? != nodes.len() + 1 {
        return Err(place.fault(format!("node {} should come next", nodes.len() + 1)));
    }
    if (high, low) == ("0", "0") {
        return match &*var.to_ascii_lowercase() {
            "1" | "t" | "true" | "⊤" => Ok(builder.constant(true)),
            "0" | "f" | "false" | "⊥" => Ok(builder.constant(false)),
            "e" | "b" | "∅" | "{∅}" => Err(place.fault("this is a ZDD; only BDDs are read")),
            _ => Err(place.fault(NOT_BOOLEAN)),
        };
    }
    let outside = || place.fault(format!("the support has no variable {}", quoted(var)));
    let &test = support.get(place.number(var)?).ok_or_else(outside)?;
    Ok(builder.ite(test, edge(place, high, nodes)?, edge(place, low, nodes)?))
}

fn roots(header: &Header, nodes: &[Wire], builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let (place, ids) = header.entry(".rootids")?;
    if header.count(".nroots")?.1 != ids.len() {
        return Err(place.fault("`.rootids` must list as many roots as `.nroots` counts"));
    }
    let names = header.names(".rootnames", ids.len());
    for (at, id) in ids.iter().enumerate() {
        let name = match names {
            Some(names) => names[at].to_owned(),
            None if ids.len() == 1 => "f".to_owned(),
            None => format!("f{at}"),
        };
        builder.output(&name, edge(place, id, nodes)?);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    const CUDD: &str = "# b and not a\n.ver DDDMP-1.0\n.mode A\n.varinfo 0\n.nnodes 3\n.nvars 3\n\
        .nsuppvars 2\n.varnames a b\n.ids 0 1\n.permids 2 0\n.nroots 2\n.rootids 3 -3\n.nodes\n\
        1 T 1 0 0\n2 0 1 1 -1\n3 1 0 -2 -1\n.end\n";
    const OXIDD: &str = ".ver DDDMP-3.0\n.mode A\n.varinfo 4\n.nnodes 3\n.nvars 2\n.nsuppvars 1\n\
        .varnames p q\n.suppvarnames p\n.orderedvarnames q\n p\n.ids 0\n.permids 1\n.nroots 1\n\
        .rootids 3\n.rootnames g\n.nodes\n1 F 0 0\n2 T 0 0\n3 0 1 2\n.end\n";

    #[test]
    fn levels_come_from_permids_and_edges_may_be_complemented() {
        let read = circuit(CUDD);
        assert_eq!(read.variables, ["b", "x2", "a"]);
        assert_eq!(tables(&read), ["f0=00001010", "f1=11110101"]);
    }

    #[test]
    fn oxidd_has_two_terminals_and_no_info_column() {
        for text in [OXIDD, &OXIDD.replace(".orderedvarnames q\n p\n", "")] {
            let read = circuit(text);
            assert_eq!(read.variables, ["q", "p"]);
            assert_eq!(tables(&read), ["g=1010"]);
        }
    }

    #[test]
    fn other_diagrams_and_broken_dumps_are_refused() {
        assert_refused(
            "f.bdd",
            &[
                (&CUDD.replace(".mode A", ".add\n.mode A"), "line 3: this is an ADD"),
                (&(CUDD.replace(".mode A", ".mode B") + "\0"), "binary dumps are not read"),
                (&OXIDD.replace("1 F", "1 E"), "this is a ZDD"),
                (&OXIDD.replace("2 T", "2 7"), "this is an ADD"),
                (&OXIDD.replace("3 0 1 2", "3 0 1 2 1"), "a BDD node is"),
                (&CUDD.replace("0 -2", "0 -3"), "line 16: `-3` is not among the nodes"),
                (&CUDD.replace("2 0\n.nroots", "2 2\n.nroots"), "2 different numbers below 3"),
                (&CUDD.replace("3 1 0 -2 -1\n", ""), "after 2 of its 3 nodes"),
                (&CUDD.replace(".end", ""), "without `.end`"),
            ],
        );
        assert_over_limit(&CUDD.replace(".nvars 3", ".nvars 2000000000"));
    }
}
