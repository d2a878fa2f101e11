//! The public interface, as a program that depends on this crate uses it.

use bddscope::{Error, Manager, Operator, Stop, VarId, create, create_with_best_order};

#[test]
fn a_diagram_follows_its_order_and_checks_its_input() {
    let diagram = create("!a*b*c + c*d + e", &["e", "d"]).unwrap();
    assert_eq!(diagram.order(), ["e", "d", "a", "b", "c"]);
    assert_eq!(
        ["10000", "00011", "00111"].map(|bits| diagram.evaluate(bits)),
        [Ok(true), Ok(true), Ok(false)]
    );
    assert!(matches!(diagram.evaluate("0110"), Err(Error::Input(_))));
    assert!(matches!(create("a &", &[]), Err(Error::Formula(_))));
    assert!(matches!(create("a", &["a", "a"]), Err(Error::Formula(_))));
    assert!(matches!(create("load \"c.blif\"", &[]), Err(Error::Formula(_))));
}

#[test]
fn the_best_order_can_be_worked_on_further() {
    let diagram = create_with_best_order("a&!b&!c | b&!c&d&e | !b&c&d | e&d").unwrap();
    assert_eq!(diagram.node_count(), 5);
    let (mut manager, f, names) = diagram.into_parts();
    let d = VarId::new(names.iter().position(|name| name == "d").unwrap());
    let difference = manager.diff(&f, d).unwrap();
    assert_eq!(manager.probability(&difference), 0.5625);
}

#[test]
fn the_node_budget_is_an_ordinary_error() {
    let mut manager = Manager::new(2);
    manager.set_node_budget(2);
    let [a, b] = [0, 1].map(|index| manager.var(VarId::new(index)).unwrap());
    assert!(matches!(manager.apply(Operator::AND, &a, &b), Err(Stop::Limit(_))));
    assert_eq!(manager.apply(Operator::XOR, &a, &a).unwrap().constant(), Some(false));
}
