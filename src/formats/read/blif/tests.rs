use crate::formats::read::testing::*;

#[test]
fn covers_constants_and_continuations() {
    let read = circuit(
        ".MODEL m\n.inputs a \\\n b # two\n.outputs y one zero a\n.names t y\n0 1\n\
         .names a b t\n1\\\n1 0\n.names one\n1\n.names zero\n.wire_load_slope 0.00\n.end\n",
    );
    assert_eq!(tables(&read), ["y=0001", "one=1111", "zero=0000", "a=0011"]);
    assert_eq!(read.internals.iter().map(|s| &s.name).collect::<Vec<_>>(), ["t"]);
    assert!(read.notes.is_empty());
}

#[test]
fn latches_become_variables_and_next_states() {
    let read =
        circuit(".latch d q re clk 0\n.inputs t\n.outputs q\n.names t q d\n10 1\n01 1\n.end");
    assert_eq!(read.variables, ["t", "q"]);
    assert_eq!(tables(&read), ["q=0101", "q_next=0110"]);
}

#[test]
fn dont_cares_are_ignored_with_a_note() {
    let read = circuit(".inputs a\n.outputs y\n.names a y\n1 1\n.exdc\n.names a y\n0 1\n.end\n");
    assert_eq!((tables(&read).concat(), read.notes.len()), ("y=01".to_owned(), 1));
}

#[test]
fn what_yosys_adds_is_understood() {
    let read = circuit(
        ".inputs a\n.outputs y z\n.names a $true t\n11 1\n.cname g\n.attr src \"a.v:1\"\n\
         .conn t y\n.conn $false z\n.end\n",
    );
    assert_eq!(tables(&read), ["y=01", "z=00"]);
}

#[test]
fn each_call_gets_its_own_copy() {
    let read = circuit(
        ".model top\n.inputs a b\n.outputs y\n.subckt nand p=a q=b r=t\n.subckt hold d=t q=y\n.end\n\
         .model hold\n.inputs d\n.outputs q\n.subckt nand p=d q=d r=t\n.latch t q\n.end\n\
         .model nand\n.inputs p q\n.outputs r\n.names p q r\n11 0\n.end\n",
    );
    assert_eq!(read.variables, ["a", "b", "hold2.q"]);
    assert_eq!(tables(&read), ["y=01010101", "hold2.q_next=00000011"]);
}

#[test]
fn calls_that_double_are_refused_before_they_are_copied() {
    let model = |at| format!(".model m{at}\n.subckt m{0}\n.subckt m{0}\n.end\n", at + 1);
    assert_over_limit(&((0..80).map(model).collect::<String>() + ".model m80\n.end\n"));
}

#[test]
fn broken_files_are_refused() {
    assert_refused(
        "f.blif",
        &[
            (".inputs a\n.outputs y\n.names a y y\n11 1\n", "line 3: `y` depends on itself"),
            (".outputs y\n.names y\n.names y\n", "line 3: `y` is defined twice"),
            (".outputs y\n.names a y\n1 1\n", "line 2: nothing defines `a`"),
            (".names a b y\n11 1\n00 0\n", "line 3: the rows of one"),
            (".names a b y\n11 1\n1", "line 3: a row needs one character for each of 2 inputs"),
            (".inputs a\n1 1\n", "must follow a `.names`"),
            (".model m\n.gate inv A=a O=y\n", "needs a cell library"),
            (".search cells.blif\n", "put all the models in one file"),
            (".model m\n.subckt m\n", "line 2: the model `m` contains itself"),
            (".model m\n.subckt b\n.end\n.model b\n.blackbox\n.end\n", "logic of the model `b`"),
            (".model m\n.subckt b x=y\n.end\n.model b\n.end\n", "has no port `x`"),
        ],
    );
}
