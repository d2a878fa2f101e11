//! The library's released interface. A change of signature fails to compile here.

use std::fmt::Debug;
use std::hash::Hash;

use bddscope::{Bdd, BigUint, Breach, Diagram, Error, Manager, Operator, Stop, VarId};

fn is_error<T: std::error::Error + Clone + PartialEq + Send + Sync + 'static>() {}
fn is_value<T: Clone + Debug + Eq + Send + Sync>() {}
fn is_key<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
fn is_sendable<T: Debug + Send>() {}

#[test]
fn diagrams_keep_their_interface() -> Result<(), Error> {
    let _ = (is_error::<Error>, is_error::<Stop>, is_error::<Breach>, is_sendable::<Diagram>);
    let given: Diagram = bddscope::create("p&r | q&s", &["p", "q", "r", "s"])?;
    let (order, nodes, value): (Vec<&str>, usize, bool) =
        (given.order(), given.node_count(), given.evaluate("0101")?);
    assert_eq!((order, nodes, value), (vec!["p", "q", "r", "s"], 6, true));
    assert!(matches!(given.evaluate("2"), Err(Error::Input(_))));
    assert!(matches!(bddscope::create("(", &[]), Err(Error::Formula(_))));
    assert!(matches!(bddscope::create(&"(".repeat(30_000), &[]), Err(Error::Limit(_))));
    let (manager, function, names): (Manager, Bdd, Vec<String>) =
        bddscope::create_with_best_order("p&r | q&s")?.into_parts();
    assert_eq!((manager.node_count(&function), names.len()), (4, 4));
    Ok(())
}

#[test]
fn managers_keep_their_interface() -> Result<(), Stop> {
    let _ = (is_value::<Bdd>, is_key::<VarId>, is_key::<Operator>, is_sendable::<Manager>);
    let mut manager = Manager::new(2);
    let &[first, second]: &[VarId] = manager.order() else { panic!("there are two variables") };
    assert_eq!((first, second.index()), (VarId::new(0), 1usize));
    let (p, q): (Bdd, Bdd) = (manager.var(first)?, manager.var(second)?);
    let (zero, one) = (manager.constant(false), manager.constant(true));
    assert_eq!((p.constant(), zero.constant()), (None, Some(false)));

    let operators = [
        (Operator::AND, 1u8),
        (Operator::OR, 3),
        (Operator::XOR, 2),
        (Operator::IMPLIES, 3),
        (Operator::IFF, 2),
        (Operator::NAND, 3),
        (Operator::NOR, 1),
    ];
    for (operator, models) in operators {
        assert_eq!(Operator::from_fn(|left, right| operator.evaluate(left, right)), operator);
        let function = manager.apply(operator, &p, &q)?;
        assert_eq!(manager.model_count(&function), BigUint::from(models));
    }

    let both = manager.ite(&p, &q, &zero)?;
    assert_eq!(manager.restrict(&both, &[(second, true)])?, p);
    assert_eq!(manager.exists(&both, &[first, second])?, one);
    assert_eq!(manager.forall(&both, &[second])?, zero);
    assert_eq!(manager.diff(&both, second)?, p);
    let not_p = manager.not(&p)?;
    assert_eq!(manager.compose(&both, &[(second, not_p)])?, zero);
    assert!(!manager.evaluate(&both, |var: VarId| var == first));
    assert_eq!(manager.path_count(&both), BigUint::from(1u8));
    assert_eq!(manager.support(&both), vec![first, second]);
    assert_eq!(manager.probability(&both), 0.25f64);
    assert_eq!(manager.reduction_rate(&both), 3.0 / 7.0f64);

    manager.set_node_budget(1);
    match manager.apply(Operator::XOR, &both, &q) {
        Err(Stop::Limit(breach)) => assert!(Breach::to_string(&breach).contains("node")),
        Err(Stop::Cancelled) => panic!("nothing cancels this manager"),
        other => panic!("the budget was passed: {other:?}"),
    }
    Ok(())
}
