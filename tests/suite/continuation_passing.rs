//! `--translate`, with `plotkin-value`, `plotkin-name`, `shift-reset` and `defunctionalise`.

use rstest::rstest;

use crate::harness::Workspace;

const ORDINARY: &str = r#"
datatype 'a stream = More of 'a * (unit -> 'a stream)
fun from n = More (n, fn () => from (n + 1))
fun take (0, _) = [] | take (n, More (x, rest)) = x :: take (n - 1, rest ())
exception Found of int -> int
fun count (0, sum) = sum | count (n, sum) = count (n - 1, sum + 1)
val cell = ref (fn x : int => x)
val () = (raise Found (fn x => x * 2)) handle Found f => cell := (f o f);
(map (!cell) (take (3, from 1)), 1 div 0 handle Div => 7, count (100000, 0),
 1 + Cont.callcc (fn k => 10 + Cont.throw k 100), map size ["ab"], floor (1.5 * 3.0))
"#;

const CONTROL: &str = "structure Control = ShiftReset (type answer = int) open Control;";

#[rstest]
#[case("plotkin-value")]
#[case("plotkin-name")]
#[case("defunctionalise")]
#[case("plotkin-value,defunctionalise")]
fn an_ordinary_program_runs_natively(#[case] names: &str) {
    let outcome = Workspace::new().run(&["run", "-O0", "--translate", names, "-e", ORDINARY]);
    outcome.exits(0).prints("([4, 8, 12], 7, 100000, 101, [2], 4)\n");
}

#[test]
fn an_uncaught_exception_keeps_its_name_and_place() {
    let text = "(1 div 0 handle Div => 2); raise Fail \"late\"";
    let outcome = Workspace::new().run(&["run", "--translate", "plotkin-value", "-e", text]);
    outcome.exits(1).says("uncaught exception Fail: late").says("<argument>:1:28");
}

#[test]
fn a_continuation_that_is_resumed_twice_runs_natively() {
    let text = format!("{CONTROL} 1 + reset (fn () => 10 + shift (fn c => c (c 100)))");
    let outcome = Workspace::new().run(&["run", "--translate", "shift-reset", "-e", &text]);
    outcome.exits(0).prints("121\n");
}

/// The body of this `Λ` is serious, and the function and the packages are first class.
#[rstest]
fn quantifiers_and_raw_values_pass_through(
    #[values("plotkin-value", "plotkin-name", "defunctionalise")] name: &str,
) {
    let text = r#"il direct v1
        let say = λs:string. %print(s) in
        let id = Λa. let _ = say "i" in λx:a. x in
        let both = λf:∀a. a → a. say (f[string] (%int_to_string(f[int] 1))) in
        let use = λp:∃a. ×[a, a → string]. unpack [a, x] = p in say ((π₁ x) (π₀ x)) in
        let _ = both id in
        let _ = use (pack [int, ⟨2, λn:int. %int_to_string(n)⟩] as ∃a. ×[a, a → string]) in
        let _ = use (pack [string, ⟨"3", id[string]⟩] as ∃a. ×[a, a → string]) in
        let n = try %bits_div(0x8, 0x2) handle e ⇒ 0x0 in
        say %int_to_string(%word_to_int(%bits_to_word(n)))"#;
    let arguments = ["run", "--interpret", "direct", "--translate", name, "-e", text];
    Workspace::new().run(&arguments).exits(0).prints("ii12i34");
}

#[rstest]
#[case("shift-reset", "reset (fn () => Cont.callcc (fn _ => 1))", "`callcc`, `Prompt` or `Effect`")]
#[case(
    "shift-reset",
    "structure B = ShiftReset (type answer = bool); B.reset (fn () => true)",
    "a second application"
)]
#[case(
    "defunctionalise",
    "il direct v1 let rec f : ∀a. a → int = Λa. λx:a. f[×[a, a]] ⟨x, x⟩ in f[int] 1",
    "polymorphic recursion, which uses `f`"
)]
#[case(
    "defunctionalise",
    "il direct v1 datatype n[a] = Z | S(n[×[a, a]]) Z[int]",
    "a datatype with thousands of instances"
)]
#[case(
    "defunctionalise",
    "il direct v1 assume f : int → int let x = 1 in f x",
    "assumed variable `f`"
)]
fn the_rest_is_refused_by_name(#[case] name: &str, #[case] text: &str, #[case] what: &str) {
    let text = if name == "shift-reset" { format!("{CONTROL} {text}") } else { text.to_owned() };
    let outcome = Workspace::new().run(&["emit", "direct", "--translate", name, "-e", &text]);
    outcome.exits(1).says(&format!("`{name}` does not cover")).says(what).says("<argument>:1:");
}

#[test]
fn a_long_program_passes_through() {
    let lets = "let x = f x in ".repeat(3_000);
    let text = format!(
        "il direct v1 let f = λn:int. %int_add(n, 1) in let x = 0 in {lets} %print(%int_to_string(x))"
    );
    let names = "plotkin-value,defunctionalise";
    let arguments = ["run", "--interpret", "direct", "--translate", names, "long.il"];
    Workspace::new().with("long.il", text).run(&arguments).exits(0).prints("3000");
}
