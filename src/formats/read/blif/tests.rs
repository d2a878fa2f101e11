use crate::formats::Files;
use crate::formats::read::testing::*;
use crate::limits::Limits;
use crate::script::Loader;

const GATES: &str =
    ".model gates\n.inputs a b\n.outputs y z\n.names a y\n0 1\n.names b z\n1 1\n.end\n";
const CALLER: &str = ".model top\n.inputs p\n.outputs r\n.subckt gates a=p y=r z=spare\n.end\n";

#[test]
fn the_top_is_the_model_that_nothing_calls() {
    let read = circuit(format!("{GATES}{CALLER}"));
    assert_eq!((tables(&read), read.notes.len()), (vec!["r=10".to_owned()], 0));
    let two = circuit(format!("{GATES}.model other\n.end\n"));
    assert_eq!(two.notes, ["`gates` is read as the circuit; `other` is not part of it"]);
}

#[test]
fn an_open_pin_is_a_fault_only_if_an_output_needs_it() {
    let needed = format!("{GATES}{}", CALLER.replace(".outputs r", ".outputs spare"));
    assert_refused("f.blif", &[(&needed, "nothing defines `b`")]);
}

#[test]
fn a_signal_with_no_driver_that_no_output_needs_gets_a_note() {
    let read = circuit(".inputs a\n.outputs y\n.names a y\n0 1\n.names gone alias\n1 1\n");
    assert_eq!((tables(&read), read.internals.len()), (vec!["y=10".to_owned()], 0));
    assert!(read.notes.concat().contains("nothing defines `gone`, which line 5 reads"));
}

#[test]
fn a_state_table_is_encoded_where_there_is_no_logic() {
    let machine = ".inputs t\n.outputs y\n.latch dp p 0\n.latch dq q 0\n.start_kiss\n.i 1\n.o 1\n\
        1 idle busy 0\n- busy idle 1\n.end_kiss\n.latch_order q p\n.code idle 00\n.code busy 10\n";
    assert_eq!(tables(&circuit(machine)), ["y=01000100", "p_next=00000000", "q_next=00001000"]);
    let logic = ".names q y\n1 1\n.names dp\n.names t q dq\n10 1\n";
    assert_eq!(tables(&circuit(format!("{machine}{logic}")))[0], "y=01010101");
}

#[test]
fn searched_files_are_read_once_and_never_in_a_loop_or_a_kiosk() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("lib")).unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("top.blif", &format!(".search lib/all.blif\n{CALLER}.search lib/gates.blif\n"));
    write("lib/all.blif", ".search gates.blif\n");
    write("lib/gates.blif", GATES);
    let (mut files, top) = (Files::new(Limits::default()), folder.path().join("top.blif"));
    let load = |files: &Files| files.load(top.to_str().unwrap()).map_err(|failure| failure.message);
    assert_eq!(tables(&load(&files).unwrap()), ["r=10"]);
    write("lib/gates.blif", ".model gates\n.names a y\n7 1\n");
    assert!(load(&files).unwrap_err().contains("in `gates.blif`, line 3: `7` cannot stand"));
    write("lib/gates.blif", ".search ../top.blif\n");
    assert!(load(&files).unwrap_err().contains("searches itself through a loop"));
    files.confine();
    assert!(
        files.open(&top).unwrap_err().message.contains("line 1: files are turned off in kiosk")
    );
}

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
            (".names a b s c\n01 10\n", "line 2: `.names` has one output"),
            (".model m\n.subckt $_SDFFE_PP0P_ C=c\n", "dffunmap; write_blif flat.blif' f.blif`"),
            (
                ".model m\n.start_kiss\n0 a b 1\n.end_kiss\n",
                "line 3: this state table has no encoding",
            ),
            (".model m\n.start_kiss\n0 a b 1\n.end\n", "`.end_kiss` must close"),
            (".model m\n.subckt m\n", "line 2: the model `m` contains itself"),
            (".model m\n.subckt b\n.end\n.model b\n.blackbox\n.end\n", "logic of the model `b`"),
            (".model m\n.subckt b x=y\n.end\n.model b\n.end\n", "has no port `x`"),
        ],
    );
}

#[test]
fn a_state_table_may_not_contradict_itself() {
    let machine = |row: &str, code: &str| {
        format!(
            ".model m\n.inputs i\n.outputs o\n.latch d q 0\n.start_kiss\n0 A A 0\n1 A B 0\n- B A 1\n{row}\n\
             .end_kiss\n.code A 0\n.code B {code}\n.end\n"
        )
    };
    assert_eq!(tables(&circuit(machine("1 B A 1", "1")))[0], "o=0101");
    for text in [machine("1 B B 1", "1"), machine("", "0")] {
        assert!(refusal("m.blif", &text).contains("another next state or output"), "{text}");
    }
}
