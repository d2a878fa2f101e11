//! Operations that hold operations.

use super::{MAJORITY, record};
use crate::bdd::{Manager, Operation, Operator, Style, VarId};
use crate::trace::Direction::{Backward, Forward};
use crate::trace::{Folds, Recorder, StepId, Stride, Trace, TracedOperation};

fn first_and_last(operation: &TracedOperation) -> (StepId, StepId) {
    (operation.steps.start, operation.steps.end.previous())
}

/// The steps that repeating one move stops at.
fn stops(trace: &Trace, from: StepId, stride: Stride) -> Vec<StepId> {
    std::iter::successors(Some(from), |&at| trace.stride(at, stride, Forward)).skip(1).collect()
}

#[test]
fn influence_holds_a_difference_which_holds_three_operations() {
    let trace = record(&format!("{MAJORITY}influence(f, b)")).trace;
    let [influence, difference, low, high, xor, pass] = &trace.operations[..] else { panic!() };
    let around: Vec<_> = trace.open_operations(high.steps.start).map(first_and_last).collect();
    assert_eq!(around, [high, difference, influence].map(first_and_last));
    assert_eq!(difference.steps, low.steps.start..xor.steps.end);
    assert_eq!((difference.result, influence.result), (xor.result, xor.result));

    let last = |operation| first_and_last(operation).1;
    let ends = [last(low), last(high), last(xor), last(pass), trace.last()];
    assert_eq!(stops(&trace, StepId(0), Stride::Over), ends);
    let outwards = [last(high), last(difference), last(influence), trace.last()];
    assert_eq!(stops(&trace, high.steps.start.next(), Stride::Out), outwards);
    assert_eq!(trace.stride(last(xor), Stride::Over, Backward), Some(xor.steps.start));
    assert_eq!(trace.stride(xor.steps.start, Stride::Out, Backward), Some(StepId(0)));
}

/// Two rounds of two applies each, all announced, as a fixpoint of images would be.
fn three_levels() -> Trace {
    let mut manager = Manager::new(3);
    let [a, b, c] = [0, 1, 2].map(|index| manager.var(VarId::new(index)).unwrap());
    let mut recorder = Recorder::new(Style::default(), &manager);
    let announced = || Operation::Not;
    let rounds = manager.run_parts(&mut recorder, &[&a], announced, |manager, recorder| {
        (0..2).try_fold(a.clone(), |set, _| {
            manager.run_parts(recorder, &[&set], announced, |manager, recorder| {
                let joined = manager.apply_observed(Operator::XOR, &set, &b, recorder)?;
                manager.apply_observed(Operator::OR, &joined, &c, recorder)
            })
        })
    });
    rounds.unwrap();
    recorder.finish(manager.graph())
}

#[test]
fn stepping_over_into_and_out_works_at_each_level() {
    let trace = three_levels();
    let spans: Vec<_> = trace.operations.iter().map(first_and_last).collect();
    let [whole, round_1, xor_1, or_1, round_2, xor_2, _] = spans[..] else { panic!() };
    assert_eq!([whole.0, round_1.0, xor_1.0], [0, 1, 2].map(StepId));
    // The outermost operation is the whole line, so it is entered and not passed over.
    assert_eq!(stops(&trace, whole.0, Stride::Over), [round_1.1, round_2.1, trace.last()]);
    assert_eq!(stops(&trace, round_1.0, Stride::Over), [round_1.1, round_2.1, trace.last()]);
    assert_eq!(stops(&trace, xor_1.0, Stride::Over)[..3], [xor_1.1, or_1.1, round_2.1]);
    assert_eq!(stops(&trace, xor_1.0, Stride::Out), [xor_1.1, round_1.1, whole.1, trace.last()]);
    assert_eq!(trace.stride(round_2.0, Stride::Over, Backward), Some(round_1.0));
    assert_eq!(trace.stride(xor_2.0, Stride::Out, Backward), Some(round_2.0));
}

#[test]
fn the_call_tree_indents_each_level_and_keeps_the_open_ones_in_view() {
    let trace = three_levels();
    let depths: Vec<usize> = (0..4).map(|at| trace.row(StepId(at)).unwrap().depth).collect();
    assert_eq!(depths, [0, 1, 2, 3]);
    let at = trace.last().previous();
    let rows = trace.window(at, &Folds::default(), 8);
    for open in trace.open_operations(at) {
        assert!(rows.iter().any(|row| row.step == open.steps.start));
    }
}
