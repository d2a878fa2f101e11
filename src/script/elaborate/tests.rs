//! The general forms of parameters, on rows that are made up for the purpose.

use super::*;
use crate::script::builtins::{
    BuiltIn, BuiltInBody, NumberKind, OperandKind, Parameter, ParameterKind,
};
use crate::script::circuit::NoFiles;
use crate::script::program::BuiltInId;
use crate::script::syntax::{PieceKind, StatementForm};

const NUMBER: OperandKind = OperandKind::Number(NumberKind {
    is_whole: false,
    least: -100.0,
    most: 100.0,
    expected: "expected a number",
});
const OVER: Parameter = Parameter { keyword: Some("over"), least: 0, ..Parameter::VARIABLES };
const GIVEN: Parameter = Parameter { keyword: Some("given"), ..Parameter::FORMULA };

/// The formulas, variables and numbers that `parameters` find in the brackets `text`, or the error.
fn read(parameters: &'static [Parameter], text: &str) -> String {
    let body = BuiltInBody::Runs(|_| unreachable!("nothing is evaluated"));
    let row = BuiltIn { name: "q", parameters, example: "..", help: "", body };
    let limits = Limits::default();
    let statements = syntax::lines(text).next().unwrap().parse(&limits).unwrap();
    let StatementForm::Formula(formula) = &statements[0].form else { panic!("{text}") };
    let PieceKind::Brackets(brackets) = &formula[0].kind else { panic!("{text}") };
    let mut elaborator = Elaborator::new(text, &NoFiles, &limits);
    let id = match elaborator.built_in(BuiltInId(0), &row, &brackets.arguments, 0..text.len()) {
        Ok(id) => id,
        Err(error) => return error.remark.message,
    };
    let Elaborator { program, names, .. } = elaborator;
    let Expr::Call(call) = program.expr(id) else { panic!("{text}") };
    let formulas: Vec<_> = call.formulas.iter().map(|&id| &text[program.span(id)]).collect();
    let vars: Vec<_> = call.vars.iter().map(|var| &*names.variables()[var.index()].name).collect();
    format!("{}; {}; {:?}", formulas.join(", "), vars.join(", "), call.numbers)
}

#[test]
fn a_keyword_starts_a_clause_only_between_operands() {
    let over = |text| read(&[Parameter::FORMULA, OVER], text);
    assert_eq!(over("(a | b OVER a b, c)"), "a | b; a, b, c; []");
    assert_eq!(over("(a | over b)"), "a | over b; ; []");
    assert_eq!(over("(a over !b)"), "expected a variable, but found `!`");
    let given = |text| read(&[Parameter::FORMULA, GIVEN], text);
    assert_eq!(given("(a' given (b) | c)"), "a', (b) | c; ; []");
    assert_eq!(given("(a, b)"), "`q` needs `given`, as in `q(..)`");
    assert_eq!(given("(a given b, c)"), "`q` takes 1 argument after `given`, as in `q(..)`");
}

#[test]
fn numbers_stand_alone_or_after_a_variable() {
    const WEIGHTS: Parameter =
        Parameter { least: 0, ..Parameter::many(ParameterKind::Bound(NUMBER)) };
    const BOUND: Parameter = Parameter::one(ParameterKind::Plain(NUMBER));
    const FORMULAS: Parameter = Parameter { most: usize::MAX, ..Parameter::FORMULA };
    let weighted = |text| read(&[Parameter::FORMULA, WEIGHTS], text);
    assert_eq!(weighted("(f, a=0.3, b=12)"), "f; a, b; [0.3, 12.0]");
    assert_eq!(
        weighted("(f, a=-2, b=1/4, c=.5, d=1e-2)"),
        "f; a, b, c, d; [-2.0, 0.25, 0.5, 0.01]"
    );
    assert_eq!(
        weighted("(f, x{i}=2*i-3 for i in 1..2, y1..y2=7)"),
        "f; x1, x2, y1, y2; [-1.0, 1.0, 7.0, 7.0]"
    );
    assert_eq!(weighted("(f)"), "f; ; []");
    assert_eq!(weighted("(f, a=b)"), "expected a number");
    assert_eq!(read(&[BOUND, FORMULAS], "(2, a, b & c)"), "a, b & c; ; [2.0]");
}
