//! The built-ins that work on a diagram as it was given, and not only on its function.

use std::sync::Arc;

use super::{Computed, Invocation, constructions};
use crate::bdd::{GivenDiagram, Observer};
use crate::script::program::{BuiltInCall, Program};

fn diagram<'a>(program: &'a Program, call: &BuiltInCall) -> &'a Arc<GivenDiagram> {
    program.given(call.formulas[0]).expect("elaboration found the diagram")
}

/// Starts from the drawing of a given diagram, and from the decision tree of anything else.
pub(super) fn reduce(call: Invocation<impl Observer>) -> Computed {
    let argument = call.arguments.formulas[0];
    let Some(diagram) = call.program.given_rows(argument) else {
        return constructions::reduce(call);
    };
    let function = call.term_parts[&argument].function();
    Ok(call.manager.reduce_given(diagram, function, call.observer)?.into())
}

pub(super) fn label(mut call: Invocation<impl Observer>) -> Computed {
    let (function, diagram) = (call.function(), diagram(call.program, call.arguments));
    Ok(call.manager.label_given(diagram, &function, call.observer)?.into())
}

pub(super) fn review(mut call: Invocation<impl Observer>) -> Computed {
    let (drawn, right) = (call.function(), call.function());
    let diagram = diagram(call.program, call.arguments);
    call.answer(drawn, |call, drawn| {
        Ok(call.manager.review(diagram, [drawn, &right], call.observer))
    })
}
