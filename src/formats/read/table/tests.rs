use crate::formats::read::testing::*;

#[test]
fn every_way_of_saving_gives_the_same_function() {
    let sheets = [
        "x,d,f\n0,0,0\n0,1,1\n1,0,0\n1,1,0\n",
        "sep=;\nMy table;;\n\nx;d;f;\n0,0;0;0;\n;;;\n0;1,0;1;\n1;0;0;\n1;1;0;\n;;;\n",
        "x\td\tf\nFALSE\tFALSE\tFALSE\nfalse\ttrue\tTrue\nWAHR\tFALSCH\tFALSCH\n1\t1\t0",
        "\"x\", \"d\", \"f\"\nT, T, F\nT, F, F\nF, T, T\nF, F, F\n",
        "#,x,d,f,remark\n0,0,0,0,idle\n1,0,1,1,\n2,1,0,0,\n3,1,1,0,both\n",
        "#,x,d,f\n0,0,0,0\n1,0,1,1\n2.0,1,-,0\n",
        "f,x,d\n0,0,0\n1,0,1\n0,1,0\n0,1,1\n",
        "x,d,f\n0,0,0\n0,1,1\n1,-,0\n0,1,1\n",
    ];
    for sheet in sheets {
        let read = circuit(sheet);
        assert_eq!(read.variables, ["x", "d"], "{sheet}");
        assert_eq!(tables(&read), ["f=0100"], "{sheet}");
    }
}

#[test]
fn the_inputs_are_the_fewest_columns_that_decide_the_rest() {
    let read = circuit("a,b,sum,carry\n0,0,0,0\n0,1,1,0\n1,0,1,x\n1,1,0,1\n");
    assert_eq!(tables(&read), ["sum=0110", "carry=0001"]);
    assert!(
        read.notes[0].starts_with("the inputs are taken to be a, b and the outputs sum, carry")
    );
    assert!(read.notes[1].contains("don't-cares count as 0"));
}

#[test]
fn the_sheet_can_mark_where_the_outputs_start() {
    for sheet in ["a,b,,f\n0,1,,1\n1,0,,1\n", "Inputs,,Output\na,b,f\n0,1,1\n1,0,1\n"] {
        let read = circuit(sheet);
        assert_eq!(tables(&read), ["f=0110"]);
        assert_eq!(read.notes, ["some combinations of the inputs have no row; they count as 0"]);
    }
}

#[test]
fn broken_tables_are_refused() {
    assert_refused(
        "f.csv",
        &[
            ("a,f\n0,0\n1,1\n\n\n0,1\n", "line 6: line 2 gives `f` the other value"),
            ("a,b,f\n0,0,0\n1,0,1\nx,0,1\n0,1,0\n1,1,0\n", "line 4: line 2 gives `f`"),
            ("a,b,f\n0,0,0\n0,1\n", "line 3: `f` has no value"),
            ("a,b,f\n0,0,0\n0,7,1\n", "`7` under `b` is not a truth value"),
            ("a,f\n0,0\n1,0,1\n", "line 3: this row has more values"),
            ("a,b,f\n0,0,\n0,1,\n1,0,\n1,1,\n", "such as `f`, are ignored"),
            ("name,age\nAda,36\n", "there is no row of 0 and 1"),
        ],
    );
}
