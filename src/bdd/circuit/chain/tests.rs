use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::bdd::tests::assert_canonical;
use crate::bdd::{Gate, Literal, Netlist, Silent, VarId, Wire};

fn clause(manager: &mut Manager, literals: &[(usize, bool)]) -> Bdd {
    let denial: Vec<Literal> =
        literals.iter().map(|&(var, sign)| (VarId::new(var), !sign)).collect();
    let denial = manager.conjunction(&denial, &mut Silent).unwrap();
    manager.not(&denial).unwrap()
}

fn random_clause(manager: &mut Manager, width: usize, rng: &mut ChaCha8Rng) -> Bdd {
    let count = manager.order().len();
    let literals: Vec<_> = (0..width).map(|_| (rng.random_range(0..count), rng.random())).collect();
    clause(manager, &literals)
}

#[test]
fn long_chains_with_literals_and_signs_equal_a_plain_fold() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for op in [Operator::AND, Operator::OR, Operator::XOR].into_iter().cycle().take(300) {
        let mut manager = Manager::new(14);
        let mut wanted = manager.constant(op.identity());
        let mut operands = Vec::new();
        for at in 0..40 {
            let mut function =
                random_clause(&mut manager, [1, 2, 2, 2, 4][(at / 2).min(4)], &mut rng);
            if op == Operator::OR {
                function = manager.not(&function).unwrap();
            }
            wanted = manager.apply(op, &wanted, &function).unwrap();
            let negated = rng.random();
            let function = if negated { manager.not(&function).unwrap() } else { function };
            operands.push(SignedFunction { function, negated });
        }
        // Thirteen gates, each of which reads the last gate and three operands.
        let gate = [TreePart::Operand, TreePart::Operand, TreePart::Operand, TreePart::Gate(4)];
        let tree = [vec![TreePart::Operand], gate.repeat(13)].concat();
        let rivals = manager.rivals(op, &operands, Some(&tree));
        assert_eq!(rivals.len(), 3);
        for mut rival in rivals {
            while let Some((op, f, g)) = rival.next() {
                rival.accept(manager.apply(op, f, g).unwrap());
            }
            assert_eq!(rival.result(), wanted);
        }
        assert_eq!(manager.join_all(op, operands, None, |_, _| {}, &mut Silent).unwrap(), wanted);
    }
}

#[test]
fn literals_at_the_top_settle_what_would_blow_up_below() {
    let mut manager = Manager::new(200);
    manager.set_node_budget(5000);
    let mut clauses = Vec::new();
    for var in 0..100 {
        clauses.push(clause(&mut manager, &[(var, false), (100 + var, true)]));
    }
    clauses.extend((1..100).map(|var| clause(&mut manager, &[(var - 1, false), (var, true)])));
    clauses.push(clause(&mut manager, &[(0, true)]));
    let all = manager.combine(Operator::AND, clauses, &mut Silent).unwrap();
    assert_eq!((manager.node_count(&all), manager.model_count(&all)), (200, 1u8.into()));
}

#[test]
fn a_rival_finishes_what_blows_up_from_the_bottom() {
    // Each x equals its y, far below. The first two variables contradict each other, and tie in the last.
    let mut manager = Manager::new(82);
    manager.set_node_budget(2_000_000);
    let mut clauses = Vec::new();
    for sign in [false, true] {
        clauses.extend((2..42).map(|x| clause(&mut manager, &[(x, sign), (x + 40, !sign)])));
        clauses.extend([false, true].map(|other| clause(&mut manager, &[(0, sign), (1, other)])));
    }
    clauses.push(clause(&mut manager, &[(1, true), (81, true)]));
    let all = manager.combine(Operator::AND, clauses, &mut Silent).unwrap();
    assert_eq!(all.constant(), Some(false));
    assert_canonical(&manager);
}

#[test]
fn a_written_sequence_finishes_what_every_other_blows_up() {
    // Each x equals its y, far below. The text starts by ruling out every x that is 1.
    let (pairs, mut netlist) = (70, Netlist::default());
    let vars: Vec<VarId> = (0..2 * pairs).map(VarId::new).collect();
    let inputs: Vec<Wire> = vars.iter().map(|&var| netlist.add(Gate::Input(var))).collect();
    let any = netlist.add(Gate::Chain(Operator::OR, inputs[..pairs].into()));
    // An xor keeps the literals from being taken into the chain, where they would be propagated.
    let mut all = netlist.add(Gate::Chain(Operator::XOR, [!any].into()));
    for x in 0..pairs {
        let differ = netlist.add(Gate::Chain(Operator::XOR, [inputs[x], inputs[x + pairs]].into()));
        all = netlist.add(Gate::Chain(Operator::AND, [all, !differ].into()));
    }
    let mut manager = Manager::new(2 * pairs);
    let built = manager.build_wires(&netlist, &vars, &[all], &mut Silent).unwrap();
    assert_eq!(manager.model_count(&built[0]), 1u8.into());
    assert!(manager.rows() < 50_000, "{} rows were made", manager.rows());
}

#[test]
fn a_spent_allowance_is_told_apart_from_cancelling() {
    let mut manager = Manager::new(24);
    let mut pairs = |range: std::ops::Range<usize>| {
        let clauses =
            range.map(|at| clause(&mut manager, &[(at, true), (at + 12, true)])).collect();
        manager.combine(Operator::AND, clauses, &mut Silent).unwrap()
    };
    let (f, g) = (pairs(0..6), pairs(6..12));
    assert_eq!(manager.apply_within(10, Operator::AND, &f, &g), Ok(None));
    let whole = manager.apply(Operator::AND, &f, &g).unwrap();
    assert_eq!(manager.node_count(&whole), 8190);
    manager.control().cancel();
    assert_eq!(manager.apply_within(10, Operator::XOR, &f, &g), Err(Stop::Cancelled));
}
