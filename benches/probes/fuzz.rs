//! Entry points for the fuzzers. Each takes any bytes, and panics only where a promise is broken.

use rustc_hash::FxHashSet;

use crate::bdd::{Bdd, Control, Gate, Manager, Order, Silent, Wire};
use crate::formats::{self, Content, write};
use crate::limits::Limits;
use crate::script::{self, Circuit, LoadFailure, Named, NoFiles, Root};
use crate::text::is_control;
use crate::tui::{Settings, parse_lesson, strokes};

/// Low enough that every input is quick, and that the limits themselves are met.
fn limits() -> Limits {
    Limits {
        nodes: 2000,
        variables: 200,
        depth: 200,
        file_bytes: 1 << 17,
        expansion: 8,
        ..Limits::default()
    }
}

/// Reads a file called `name`. A circuit must keep its rules and survive every data format.
pub fn file(name: &str, bytes: &[u8]) {
    match formats::read(name, bytes, &limits()) {
        Ok(Content::Circuit(circuit)) => {
            check_names(&circuit);
            check_round_trips(&circuit);
        }
        Ok(Content::Script(text)) => assert!(!text.contains(['\r', '\0'])),
        Err(failure) => check_failure(name, &failure),
    }
}

/// Reads an order file, whose names must survive being written again.
pub fn order(bytes: &[u8]) {
    match formats::read_order("order", bytes) {
        Ok(names) => {
            let written = formats::write_order(&names);
            assert_eq!(formats::read_order("order", written.as_bytes()), Ok(names));
        }
        Err(failure) => check_failure("order", &failure),
    }
}

/// Parses a script. One that is well formed must not be taken for a circuit.
pub fn script(bytes: &[u8]) {
    let Ok(text) = formats::decode(bytes) else { return };
    let remarks = match script::parse(&text, &NoFiles, &limits()) {
        Err(error) => vec![error.remark],
        Ok(program) => {
            assert!(program.spans.iter().all(|span| text.get(span.clone()).is_some()));
            // `INPUT(a)` and `p cnf 1 0` also parse as products, and `0;1` as two statements. They
            // are rightly read as circuits.
            let lower = text.to_ascii_lowercase();
            let could_be_rows = text.lines().any(|line| {
                let code = line.split('#').next().and_then(|code| code.split("//").next());
                let cells = code.unwrap_or_default().split([';', '\t', ',']);
                let is_printed_row = |code: &str| {
                    code.contains(|c| "01TF".contains(c))
                        && code.chars().all(|c| "01TFxX-|: ".contains(c))
                };
                cells.filter(|cell| !cell.contains(['=', '&', '|', '(', ')'])).count() >= 2
                    || code.is_some_and(is_printed_row)
            });
            let could_be_equations = text.contains("INORDER") && text.contains("OUTORDER");
            if !could_be_rows
                && !could_be_equations
                && !["input", "cnf", "aag", "aig", "endmodule"]
                    .iter()
                    .any(|word| lower.contains(word))
            {
                assert!(matches!(formats::read("f.bdd", bytes, &limits()), Ok(Content::Script(_))));
            }
            let reversed: Vec<&str> = program.variables.iter().rev().map(String::as_str).collect();
            let refusal = script::with_order(&text, &reversed, &NoFiles, &limits()).err();
            program.notes.into_iter().chain(refusal.map(|error| error.remark)).collect()
        }
    };
    for remark in remarks {
        assert!(text.get(remark.span.clone()).is_some());
        assert!(!remark.render(&text, "script").contains(|c| c != '\n' && is_control(c)));
    }
}

/// Colours each line. The tokens must lie in sequence, on the boundaries of characters.
pub fn highlight(bytes: &[u8]) {
    for line in String::from_utf8_lossy(bytes).lines() {
        let mut end = 0;
        for (span, _) in script::highlight(line) {
            assert!(end <= span.start && line.get(span.clone()).is_some());
            end = span.end;
        }
    }
}

/// Reads the text as a lesson, as settings and as a key string. No refusal may act on a terminal.
pub fn app(bytes: &[u8]) {
    let Ok(text) = formats::decode(bytes) else { return };
    let refusals = [parse_lesson(&text).err(), Settings::parse(&text).err(), strokes(&text).err()];
    assert!(refusals.iter().flatten().all(|message| !message.contains(is_control)));
}

fn check_failure(name: &str, failure: &LoadFailure) {
    let message = &failure.message;
    assert!(message.starts_with(name) && !message.contains(is_control) && message.len() < 2000);
}

fn check_names(circuit: &Circuit) {
    let is_its_variable = |name: &String, wire: Wire| match circuit.netlist.gate(wire.gate) {
        Gate::Input(var) => !wire.negated && circuit.variables[var.index()] == *name,
        _ => false,
    };
    let mut names = FxHashSet::default();
    assert!(
        circuit.outputs.iter().chain(&circuit.internals).all(|signal| names.insert(&signal.name))
    );
    for output in circuit.outputs.iter().filter(|out| is_its_variable(&out.name, out.wire)) {
        names.remove(&output.name);
    }
    assert!(circuit.variables.iter().all(|name| names.insert(name)));
}

fn build(manager: &mut Manager, circuit: &Circuit) -> Option<Vec<Bdd>> {
    let vars = manager.graph().order.vars().to_vec();
    let wires: Vec<Wire> = circuit.outputs.iter().map(|output| output.wire).collect();
    manager.build_wires(&circuit.netlist, &vars, &wires, &mut Silent).ok()
}

fn check_round_trips(circuit: &Circuit) {
    let order = Order::identity(circuit.variables.len());
    let mut manager = Manager::with(order, limits(), Control::default());
    let Some(functions) = build(&mut manager, circuit) else { return };
    let roots = circuit.outputs.iter().zip(&functions);
    let roots: Vec<Root> =
        roots.map(|(out, f)| Root { name: out.name.clone(), id: f.id() }).collect();
    let named = Named { graph: manager.graph(), variables: &circuit.variables, roots: &roots };
    let program = script::parse(&write::script(named), &NoFiles, &limits());
    assert_eq!(program.map(|program| program.variables).as_ref(), Ok(&circuit.variables));
    for text in [write::json(named), write::dddmp(named), write::blif(named)] {
        let Ok(Content::Circuit(again)) =
            formats::read("again", text.as_bytes(), &Limits::default())
        else {
            panic!("not read back:\n{text}");
        };
        // DDDMP shortens very long names.
        let is_same = |(new, old): (&String, &String)| new == old || old.len() > 100;
        assert_eq!(again.variables.len(), circuit.variables.len());
        assert!(again.variables.iter().zip(&circuit.variables).all(is_same), "{text}");
        assert!(build(&mut manager, &again).is_none_or(|rebuilt| rebuilt == functions), "{text}");
    }
}
