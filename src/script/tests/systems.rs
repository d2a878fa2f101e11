//! The forms of transition systems, against a checker that visits every state.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use crate::bdd::{Manager, Silent};
use crate::limits::Limits;
use crate::script::eval_tests::{manager_for, script};
use crate::script::{NoFiles, Script, Signals};

const COUNTER: &str = "state x y\ninit = !x & !y\ntrans = (x' <-> x ^ go) & (y' <-> y ^ x & go)\n";
const NAMES: [&str; 4] = ["w", "x", "y", "z"];
const STATES: usize = 1 << NAMES.len();

/// Bit `s` stands for the state in which variable `i` has bit `i` of `s`.
type States = u16;

fn states(is_in: impl Fn(usize) -> bool) -> States {
    (0..STATES).filter(|&state| is_in(state)).fold(0, |set, state| set | 1 << state)
}

fn has(set: States, state: usize) -> bool {
    set >> state & 1 == 1
}

fn formula(set: States, prime: &str) -> String {
    let cube = |state: usize| {
        let literal = |(bit, name)| format!("{}{name}{prime}", ["!", ""][state >> bit & 1]);
        NAMES.iter().enumerate().map(literal).collect::<Vec<_>>().join(" & ")
    };
    let cubes: String = (0..STATES).filter(|&it| has(set, it)).map(|it| cube(it) + " | ").collect();
    format!("({cubes}0)")
}

fn fixpoint(start: States, step: impl Fn(States) -> States) -> States {
    let next = |&set: &States| Some(step(set)).filter(|&next| next != set);
    std::iter::successors(Some(start), next).last().unwrap()
}

/// A system with one input, `go`. Some states may have no successor.
struct ExplicitSystem {
    /// For each state and each value of the input.
    successors: [[States; 2]; STATES],
    init: States,
}

impl ExplicitSystem {
    fn random(rng: &mut ChaCha8Rng) -> ExplicitSystem {
        let least = usize::from(rng.random_bool(0.7));
        let mut some = |least| {
            (0..rng.random_range(least..3)).fold(0, |set, _| set | 1 << rng.random_range(0..STATES))
        };
        ExplicitSystem {
            successors: std::array::from_fn(|_| [some(least), some(0)]),
            init: some(1),
        }
    }

    fn script(&self) -> String {
        let steps = |(state, [stay, go]): (usize, [States; 2])| {
            let [from, stay, go] =
                [(1 << state, ""), (stay, "'"), (go, "'")].map(|it| formula(it.0, it.1));
            format!("{from} & (go ? {go} : {stay})")
        };
        let steps: Vec<String> = self.successors.into_iter().enumerate().map(steps).collect();
        let (names, init) = (NAMES.join(" "), formula(self.init, ""));
        format!("state {names}\ninit = {init}\ntrans = {}\n", steps.join(" | "))
    }

    fn next(&self, state: usize) -> States {
        self.successors[state][0] | self.successors[state][1]
    }

    fn image(&self, set: States) -> States {
        states(|to| (0..STATES).any(|from| has(set, from) && has(self.next(from), to)))
    }

    fn step(&self, is_some_path: bool, set: States) -> States {
        states(|it| if is_some_path { self.next(it) & set != 0 } else { self.next(it) & !set == 0 })
    }

    /// A formula of CTL or the mu-calculus, and the states that satisfy it.
    fn property(&self, rng: &mut ChaCha8Rng, depth: usize) -> (String, States) {
        if depth == 0 {
            let set = rng.random::<States>() | rng.random::<States>() & rng.random::<States>();
            return (formula(set, ""), set);
        }
        let [(a, p), (b, q)] = [(); 2].map(|()| self.property(rng, depth - 1));
        let is_some_path = rng.random();
        let (paths, step) = (if is_some_path { "E" } else { "A" }, |z| self.step(is_some_path, z));
        let fair = |y| fixpoint(0, |z| p & step(y) | step(z));
        match rng.random_range(0..9) {
            0 => (format!("{paths}X {a}"), step(p)),
            1 => (format!("{paths}F !{a}"), fixpoint(0, |z| !p | step(z))),
            2 => (format!("{paths}G {a}"), fixpoint(!0, |z| p & step(z))),
            3 => (format!("{paths}[{a} U !{b}]"), fixpoint(0, |z| !q | p & step(z))),
            4 => (format!("(nu Y. mu Z. {a} & {paths}X Y | {paths}X Z)"), fixpoint(!0, fair)),
            5 => (format!("image({a})"), self.image(p)),
            6 => (format!("reach(!{a})"), fixpoint(!p, |z| z | self.image(z))),
            7 => (format!("(µZ. {a} -> !{paths}X !Z)"), fixpoint(0, |z| !p | !step(!z))),
            _ => (format!("({a} ^ {b})"), p ^ q),
        }
    }

    /// The states of a counterexample, which must be a run with the inputs that it names.
    fn run_of(&self, answer: &Value) -> Vec<usize> {
        let entries = answer["path"].as_array().unwrap();
        let bit = |entry: &Value, name: &str| entry[name].as_u64().unwrap() as usize;
        let state = |entry| NAMES.iter().rev().fold(0, |state, name| state << 1 | bit(entry, name));
        let run: Vec<usize> = entries.iter().map(state).collect();
        let back = answer["loop"].as_u64().map(|start| run[start as usize]);
        assert!(has(self.init, run[0]));
        for (at, next) in run[1..].iter().copied().chain(back).enumerate() {
            assert!(has(self.successors[run[at]][bit(&entries[at], "go")], next), "{answer}");
        }
        run
    }
}

fn last_value(text: &str) -> (Script, Manager, crate::script::Value) {
    let script = script(text);
    let mut manager = manager_for(&script, Limits::default());
    let subjects = [script.last_subject().unwrap()];
    let values = script.values(&subjects, &mut manager, &mut Signals::default(), &mut Silent);
    (script, manager, values.unwrap().remove(0))
}

fn answer(text: &str) -> Value {
    let (script, _, value) = last_value(text);
    value.answer().unwrap().json(&script.program.variables)
}

#[test]
fn every_formula_holds_in_the_states_that_an_explicit_checker_finds() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..200 {
        let system = ExplicitSystem::random(&mut rng);
        let (property, wanted) = system.property(&mut rng, 1 + round % 3);
        let text = system.script() + &property;
        let (script, manager, value) = last_value(&text);
        let bit = |var: crate::VarId| {
            NAMES.iter().position(|&name| name == script.program.variables[var.index()]).unwrap()
        };
        let found = states(|state| {
            manager.evaluate(value.function(), |var| has(state as States, bit(var)))
        });
        assert_eq!(found, wanted, "{text}");
    }
}

#[test]
fn a_counterexample_is_a_shortest_run_or_a_loop_that_avoids_the_goal() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let (mut longest, mut loops) = (0, 0);
    for _ in 0..150 {
        let system = ExplicitSystem::random(&mut rng);
        let rare: States = 1 << rng.random_range(0..STATES) | 1 << rng.random_range(0..STATES);
        let check = |operator| {
            answer(&format!("{}check({operator} {})", system.script(), formula(rare, "")))
        };

        let within = std::iter::successors(Some(system.init), |&set| Some(set | system.image(set)));
        let (distance, never) =
            (within.take(STATES).position(|set| set & rare != 0), check("AG !"));
        assert_eq!(never["holds"], distance.is_none());
        if let Some(distance) = distance {
            let run = system.run_of(&never);
            assert!(run.len() == distance + 1 && has(rare, run[distance]), "{never}");
            longest = longest.max(distance);
        }

        let (inevitable, always) = (fixpoint(0, |z| rare | system.step(false, z)), check("AF"));
        assert_eq!(always["holds"], system.init & !inevitable == 0);
        if always["holds"] == false {
            assert!(
                always["loop"].is_u64() && system.run_of(&always).iter().all(|&it| !has(rare, it))
            );
            loops += 1;
        }
    }
    assert!(longest > 3 && loops > 30, "{longest} {loops}");
}

#[test]
fn each_spelling_gives_the_same_set() {
    let pairs = [
        ("next(x) & !y", "x' & !y"),
        ("image(x)", "(exists x y go. x & trans)[x/x', y/y']"),
        ("preimage(x & y)", "exists x' y' go. trans & x' & y'"),
        ("exists(trans, x', y')", "1"),
        ("AGEF y", "AG (EF (y))"),
        ("EG[y]", "EG y"),
        ("E(!x U y)", "mu Z. y | !x & EX Z"),
        ("EX x & y", "(EX x) & y"),
        ("(x & y)'", "!(x & y)"),
    ];
    for (left, right) in pairs {
        let (_, _, same) = last_value(&format!("{COUNTER}({left}) <-> ({right})"));
        assert_eq!(same.function().constant(), Some(true), "{left}");
    }
}

#[test]
fn a_twin_stands_below_its_variable_in_any_order() {
    for order in ["order go y", "order go y' y x x'", "order go \"y'\""] {
        let variables = script(&format!("{order}\n{COUNTER}")).program.variables;
        assert_eq!(variables, ["go", "y", "y'", "x", "x'"]);
    }
}

#[test]
fn the_new_words_are_names_outside_a_system() {
    let variables = |text| script(text).program.variables;
    assert_eq!(variables("state | init"), ["init", "state"]);
    assert_eq!(variables("AG -> EX"), ["AG", "EX"]);
    assert_eq!(variables("order next a\nnext(a)"), ["next", "a"]);
    assert!(
        script("AG (p)")
            .program
            .notes
            .iter()
            .any(|note| note.message.contains("a line such as `state"))
    );
}

#[test]
fn a_faulty_system_is_refused_with_its_cause() {
    let counter = |line: &str| format!("{COUNTER}{line}");
    let cases = [
        (counter("mu Z. !Z"), "odd number of negations"),
        (counter("nu Z. x ^ Z"), "both negated and plain"),
        (counter("mu Z. nu Y. Y & (Z -> x)"), "`Z` stands under an odd"),
        (counter("check(G x)"), "write `AG p` for all paths"),
        (counter("x U y"), "write `A[p U q]`"),
        (counter("x''"), "no twin of its own"),
        (counter("next(go)"), "`go` is not a state variable"),
        (counter("x & AG"), "expected a formula after `AG`"),
        (counter("state x"), "already a state variable"),
        (counter("next(x) = y"), "cannot be defined by itself"),
        ("state x\nEF x".to_owned(), "needs the transitions"),
        ("state x\ntrans = x'\ncheck(x)".to_owned(), "needs the initial states"),
        ("state x\ntrans = x'\nreach(init)".to_owned(), "needs the initial states"),
        ("reach(a)".to_owned(), "needs a transition system"),
        ("order a'".to_owned(), "has no twin"),
    ];
    for (text, cause) in cases {
        let error = Script::parse(text.clone(), &NoFiles, &Limits::default()).unwrap_err();
        assert!(error.remark.message.contains(cause), "{text}: {}", error.remark.message);
    }
}

#[test]
fn a_reachable_state_without_a_successor_gets_a_note() {
    let note = |init: &str| {
        let (script, _, value) = last_value(&format!(
            "state x y\ninit = {init}\ntrans = !x & y & x' | !y & !y'\ncheck(1)"
        ));
        value.answer().unwrap().note(&script.program.variables)
    };
    assert!(note("!x & y").unwrap().contains("x=1, y=1 has no successor"));
    assert_eq!(note("!y"), None);
}
