//! The back end, on what source programs do not reach and on the shape of its output.

use std::fmt::Write;

use rstest::rstest;

use crate::harness::{Workspace, finish, repository};

#[rstest]
// 7001 turns leave a = 11 in the cell, c = 1001 in the array and 11 last, and flip bit 4.
#[case::raw_values("raw_values.il", format!("{}\n7003\n", 11 + 1001 + 11 + 0x100_0011))]
#[case::mixed_slots("mixed_slots.il", "DivSizeSizeDiv".to_owned())]
#[case::shared_registers("shared_registers.il", "1 2 2 0 0 5000000000 3 17 70 14 0 0 17 ".to_owned())]
fn runs_closed_code(#[case] name: &str, #[case] expected: String) {
    let workspace = Workspace::new();
    let mut run = workspace.notnot(&["run", "--check-il"]);
    run.arg(repository().join("tests/il").join(name)).env("NOTNOT_NURSERY", "1024");
    finish(&mut run).exits(0).prints(expected);
}

#[test]
fn raw_arithmetic_wraps_at_64_bits() {
    let x = 0xf234_5678_9abc_def1_u64;
    let y = 0x1_0000_0007_u64;
    let right = format!("{y:#x}");
    let cases = [
        ("add", &*right, x.wrapping_add(y)),
        ("sub", &right, x.wrapping_sub(y)),
        ("mul", &right, x.wrapping_mul(y)),
        ("mul", "0x2", x.wrapping_mul(2)),
        ("div", &right, x / y),
        ("mod", &right, x % y),
        ("and", &right, x & y),
        ("or", &right, x | y),
        ("xor", &right, x ^ y),
        ("shl", "0w63", x << 63),
        ("shl", "0w64", 0),
        ("shr", "0w63", x >> 63),
        ("shr", "0w64", 0),
        ("sar", "0w4", (x.cast_signed() >> 4).cast_unsigned()),
        ("sar", "0w99", u64::MAX),
    ];
    let mut text = "il closure v1\nlet label top = \\e:exn. uncaught e in\n".to_owned();
    for (n, (operation, right, expected)) in cases.into_iter().enumerate() {
        let edge = if matches!(operation, "div" | "mod") { "else top" } else { "" };
        let ty = if right.starts_with("0w") { "word" } else { "b64" };
        writeln!(text, "let r{n} = %ref_new[{ty}]({right}) in let v{n} = %ref_get[{ty}](r{n}) in")
            .unwrap();
        for (form, operand) in [("c", right.to_owned()), ("d", format!("v{n}"))] {
            writeln!(
                text,
                "let {form}{n} = %bits_{operation}({x:#x}, {operand}) {edge} in
                 let same = %bits_eq({form}{n}, {expected:#x}) in
                 case same of | false => let p = %print(\"{operation} {operand}\") in halt | true =>"
            )
            .unwrap();
        }
    }
    text += &format!("let p = %print(\"all agree\") in halt{}", " end".repeat(2 * cases.len()));
    let workspace = Workspace::new().with("bits.il", text);
    workspace.run(&["run", "--check-il", "bits.il"]).exits(0).prints("all agree");
}

/// The assembly of the function `f` in this program.
fn code_of_f(program: &str) -> String {
    let text = Workspace::new().run(&["emit", "asm", "-O1", "-e", program]).exits(0).text();
    let function = text.split_once("\nf.").expect(&text).1;
    function.split_once(".size").expect(function).0.to_owned()
}

#[test]
fn a_base_case_makes_no_frame() {
    let code = code_of_f("fun f n = if n < 2 then n else f (n - 1) + f (n - 2); f 30");
    let branch = code.find("\tjl ").expect(&code);
    let frame = code.find("%rsp").expect(&code);
    assert!(branch < frame, "{code}");
}

#[test]
fn a_self_tail_call_is_a_loop_and_a_constant_divisor_is_multiplied() {
    let code = code_of_f("fun f n = if n mod 7 = 0 then n else f (n div 10); (f 99, f 71)");
    assert!(code.contains("imul"), "{code}");
    assert!(
        ["idiv", "call", "jmp f.", "%rsp"].iter().all(|costly| !code.contains(costly)),
        "{code}"
    );
}

#[test]
fn names_and_strings_stay_in_their_place() {
    let program =
        r#"fun #\ 0 = "\"\n.byte 1 # \\" | #\ n = #\ (n - 1) ^ "\000\2551"; print (#\ 1)"#;
    let outcome = Workspace::new().run(&["run", "-O0", "-e", program]).exits(0);
    outcome.prints(b"\"\n.byte 1 # \\\0\xff1");
}

#[test]
fn a_loop_over_an_enumeration_compares_ranks_picks_and_raises_static_data() {
    let program = "datatype d = A | B | C | D | E | F | G | H | I | J exception Stop
         fun f (_ : d, [], n) = if n > 9 then raise Stop else if n < 2 then 2 else n
           | f (x, y :: rest, n) = f (x, rest, if x = y then n + 1 else n);
         (f (A, [A, B], 0), f (J, [C], 1))";
    let text = Workspace::new().run(&["emit", "tal", "-e", program]).exits(0).text();
    let function = text.split_once("code f(").expect(&text).1;
    let code = function.split_once("\ncode ").expect(function).0;
    for wanted in ["rank ", "pick ", " aligned", "= %make_exn[×[]](exception T"] {
        assert!(code.contains(wanted), "{wanted} is not in {code}");
    }
    assert!(["call ", "new ", "get "].iter().all(|costly| !code.contains(costly)), "{code}");
}

#[test]
fn a_loop_between_runtime_calls_neither_reloads_nor_loads_what_nothing_reads() {
    let program = "fun f (a, b, c, d, e, g, v : int vector) =
           let
             val made = Array.array (a, 0)
             fun fill i =
               if i >= a then ()
               else (Vector.sub (v, i); Array.update (made, i, i * b * c * d * e * g); fill (i + 1))
           in fill 0; (Array.array (a + b + c + d + e + g, made), v) end
         val kept = ref [f]
         val () = app (fn f => print (Int.toString (Vector.length (#2 (f (1, 2, 3, 4, 5, 6,
           Vector.tabulate (9, fn i => i))))))) (!kept)";
    let text = Workspace::new().run(&["emit", "tal", "-e", program]).exits(0).text();
    let is_fill = |block: &&str| block.contains(": aligned") && block.contains("%int_mul");
    let fill = text.split("\nL").find(is_fill).expect(&text);
    assert!(fill.contains("op %array_get"), "{fill}");
    assert!(!fill.lines().any(|line| line.starts_with("  mov") && line.contains("slot")), "{fill}");
}
