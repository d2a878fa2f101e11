use crate::formats::read::testing::*;

/// The value of the 4-bit `expression` for each value of the 2-bit `a` and `b`, with `a` outermost.
fn values(expression: &str) -> Vec<i64> {
    let read = circuit(format!(
        "module m(input [1:0] a, b, output [3:0] y); assign y = {expression}; endmodule"
    ));
    let tables = tables(&read);
    let swapped = |two_bits: usize| two_bits >> 1 | (two_bits & 1) << 1;
    let value = |row: usize| {
        let bit = |table: &String| i64::from(table.as_bytes()["y[0]=".len() + row] == b'1');
        tables.iter().rev().fold(0, |value, table| 2 * value + bit(table))
    };
    (0..16).map(|ab| value(swapped(ab >> 2) << 2 | swapped(ab & 3))).collect()
}

#[test]
fn operators_follow_the_rules_for_widths_and_signs() {
    type Meaning = fn(i64, i64) -> i64;
    let cases: &[(&str, Meaning)] = &[
        ("~a", |a, _| !a),
        ("{~a}", |a, _| !a & 3),
        ("a | b ^ a & 1", |a, b| a | (b ^ (a & 1))),
        ("a ~^ b", |a, b| !(a ^ b)),
        ("a + b", |a, b| a + b),
        ("{a + b}", |a, b| (a + b) & 3),
        ("a - b - 1", |a, b| a - b - 1),
        ("-a * b", |a, b| -a * b),
        ("{a, b}", |a, b| 4 * a + b),
        ("{2{b[0], a[1]}}", |a, b| 10 * (b & 1) + 5 * (a >> 1)),
        ("{a == b, a != 2'd2, !a, a && b}", |a, b| {
            [a == b, a != 2, a == 0, a * b > 0].iter().fold(0, |n, &c| 2 * n + i64::from(c))
        }),
        ("{a < b, a <= b, a > b, a >= b}", |a, b| {
            [a < b, a <= b, a > b, a >= b].iter().fold(0, |n, &c| 2 * n + i64::from(c))
        }),
        ("$signed(a) < $signed(b)", |a, b| i64::from(a ^ 2 < b ^ 2)),
        ("{&a, ~|a, ^b}", |a, b| 4 * i64::from(a == 3) + 2 * i64::from(a == 0) + (b ^ b >> 1) % 2),
        ("a << b", |a, b| a << b),
        ("$signed(a) >>> b", |a, b| ((a ^ 2) - 2) >> b),
        ("a == 0 ? 4'hA : b[0] ? '1 : 4'b00_11", |a, b| if a == 0 { 10 } else { 3 + 12 * (b & 1) }),
        ("a[b]", |a, b| a >> b & 1),
        ("a[0 +: 2] + b[1 -: 1]", |a, b| a + (b >> 1)),
        ("2 ** 3 + 7 / 2 - 9 % 4 + $clog2(5)", |_, _| 13),
    ];
    for (expression, meaning) in cases {
        let wanted: Vec<i64> = (0..16).map(|ab| meaning(ab >> 2, ab & 3) & 15).collect();
        assert_eq!(values(expression), wanted, "{expression}");
    }
}

#[test]
fn gates_attributes_and_escaped_names() {
    let read = circuit(
        "`timescale 1ns/1ps\n/* head; */ (* src = \"a*)\" *) module m(y, \\b(0) , a, z); // ports\n\
         input a, \\b(0) ; output y, z; wire a; supply1 on;\n\
         nand (strong0, pull1) #(1, 2) g1 (t, a, \\b(0) , on), (y, t, 1);\n not (z, u, a);\nendmodule",
    );
    assert_eq!(read.variables, ["b(0)", "a"]);
    assert_eq!(tables(&read), ["y=0001", "z=1010"]);
    assert!(read.internals.iter().any(|signal| signal.name == "t") && read.notes.is_empty());
}

#[test]
fn instances_take_parameters_and_leave_pins_open() {
    let read = circuit(
        "module inv #(parameter W = 1, parameter [3:0] MASK = 1) (input [W-1:0] i, input spare, output [W-1:0] o, output echo);\n\
           assign o = i ^ MASK, echo = spare; endmodule\n\
         module top(input [0:1] a, output [1:0] y, output z, output [1:0] w); localparam N = 2;\n\
           inv #(.W(N), .MASK(2)) u (.o(y), .i(a), .echo(unused)); inv v (a[0], , z);\n\
           and g[1:0] (w, a, z); endmodule\n\
         module bench; reg a; initial begin $display(\"endmodule\"); end endmodule",
    );
    assert_eq!(read.variables, ["a[1]", "a[0]"]);
    assert_eq!(tables(&read), ["y[0]=0011", "y[1]=1010", "z=1010", "w[0]=0010", "w[1]=0000"]);
    assert_eq!(read.notes, ["the module `bench` has no ports, so it is left out as a test bench"]);
}

#[test]
fn broken_and_behavioural_modules_are_refused() {
    let cases = [
        (
            "always @(*) y = a[0];",
            "line 2: `always` is not read, only structural Verilog is; run `yosys -p",
        ),
        ("assign y = `ONE;", "the directive or macro `ONE`"),
        ("assign y = a / 3;", "write_blif flat.blif' f.v`"),
        ("wire [1:0] m [0:3];", "an array is not read"),
        ("assign y = a[0]\nassign z = 1;", "line 3: expected `;` or an operator at `assign`"),
        ("assign y = (a[0] & ;", "line 2: expected an expression at `;`"),
        ("assign y = a[2];", "`a` is declared as [1:0], so it has no [2]"),
        ("assign y = a[0] & q;", "line 2: nothing defines `q`"),
        ("", "nothing defines `y`"),
        ("assign y = ~y;", "`y` depends on itself"),
        ("assign y = 0;\nbuf (y, a[0]);", "line 3: `y` is defined twice, here and on line 2"),
        ("assign y = 1'bz;", "floating bit"),
        ("assign y = 2'b12;", "is no number in base 2"),
        ("and (y, a, a);", "a signal of 2 bits does not fit 1 gate"),
        ("NAND2X1 g (y, a[0], a[1]);", "the file has no module `NAND2X1`"),
        ("m again (a, y);", "the module `m` contains itself"),
        ("input b;", "`b` is not in the module's list of ports"),
        ("wire [99999:0] w;", "at most 65,536 bits"),
    ];
    for (body, words) in cases {
        let text = format!("module m(input [1:0] a, output y);\n{body}\nendmodule");
        assert_refused("f.v", &[(&text, words)]);
    }
    assert_refused("f.v", &[("module m(input a, output y);\nassign y = a;", "looks cut off")]);
}

#[test]
fn size_and_nesting_are_limited() {
    let module =
        |value: String| format!("module m(input a, output y); assign y = {value}; endmodule");
    assert_over_limit(&module("(/*)*/".repeat(30_000)));
    assert_over_limit(&module("a ? a : ".repeat(30_000) + "a"));
    assert_over_limit(&module("{65536{a}} * {65536{a}}".to_owned()));
    let doubling = |at| format!("module m{at}(input a); m{0} u(a), v(a); endmodule\n", at + 1);
    assert_over_limit(
        &((0..80).map(doubling).collect::<String>() + "module m80(input a); endmodule"),
    );
    for deep in ["{".repeat(19_000) + "a" + &"}".repeat(19_000), "a & ".repeat(50_000) + "a"] {
        assert_eq!(tables(&circuit(module(deep))), ["y=01"]);
    }
}
