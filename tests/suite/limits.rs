//! The limits of `docs/limits.md`. Past one, the refusal needs little memory.

use std::fs::File;

use rstest::rstest;

use crate::harness::{Outcome, Workspace, finish};

/// In KiB of address space.
const CAP: u32 = 1_000_000;

fn under_cap(workspace: &Workspace, cap: u32, arguments: &str) -> Outcome {
    let script = format!("ulimit -v {cap}; exec \"$0\" {arguments}");
    let mut shell = workspace.command("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_notnot")]).env_remove("RUST_BACKTRACE");
    finish(&mut shell)
}

fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (1..=count).map(|this| line(this, this - 1) + "\n").collect()
}

fn nested(depth: usize) -> String {
    format!("val x = {}1{}", "(".repeat(depth), ")".repeat(depth))
}

fn doubling_functions(count: usize) -> String {
    let rest = lines(count, |this, last| format!("fun f{this} x = f{last} (f{last} x)"));
    format!("fun f0 x = (x, x)\n{rest}")
}

fn doubling_abbreviations(count: usize) -> String {
    let rest = lines(count, |this, last| format!("type 'a t{this} = 'a t{last} t{last}"));
    format!("type 'a t0 = 'a * 'a\n{rest}fun f (x : int t{count}) = x")
}

/// Each type is small for inference, which does not see through the one before it.
fn doubling_opaque_types(count: usize, usage: &str) -> String {
    let rest = lines(count, |this, last| {
        format!("structure A{this} :> S = struct type 'a t = 'a A{last}.t A{last}.t end")
    });
    let first =
        "signature S = sig eqtype 'a t end structure A0 :> S = struct type 'a t = 'a * 'a end";
    format!("{first}\n{rest}open A{count}\n{usage}")
}

fn doubling_variables(count: usize) -> String {
    let rest = lines(count, |this, last| format!("val x{this} = (x{last}, x{last})"));
    format!("val x0 = fn x => x\n{rest}")
}

/// The comment makes each application count for much, at little cost.
fn doubling_functors(count: usize) -> String {
    let rest = lines(count, |this, last| {
        format!("functor F{this} () = struct structure A = F{last} () structure B = F{last} () end")
    });
    format!("functor F0 () = struct val x = 1 (* {} *) end\n{rest}", " ".repeat(10_000))
}

fn values_alive(count: usize) -> String {
    let calls = lines(count, |this, _| format!("val x{this} = g z"));
    let sum = lines(count, |this, _| format!("+ x{this}"));
    format!("val kept = ref [fn (g, z : int) => let {calls} in 0 {sum} end]")
}

/// Each `C` of the pattern doubles a type that only the checker of the direct IL spells out.
#[test]
fn a_type_that_doubles_within_a_pattern_is_refused() {
    let pattern = format!("{}_{}", "C (".repeat(60), ")".repeat(60));
    let text = format!(
        "datatype ('f : Type -> Type) t = C of (fn 'a => 'a 'f 'f) t | N
         fun g (x : list t) = case x of {pattern} => 1 | _ => 0"
    );
    let outcome = under_cap(&Workspace::new().with("a.sf", text), CAP, "build a.sf");
    outcome.exits(1).says("a.sf:2:").says("more than 100000 parts");
}

#[rstest]
#[case::nesting(nested(10_001), "nested more than 10000 deep")]
#[case::digits(format!("val x : IntInf.int = {}", "9".repeat(100_001)), "100000 digits")]
#[case::inferred_type(doubling_functions(60), "more than 100000 parts")]
#[case::written_type(doubling_abbreviations(60), "more than 100000 parts")]
#[case::opaque_type(doubling_opaque_types(60, "fun f (x : int t) = x"), "100000 parts")]
#[case::opaque_field(
    doubling_opaque_types(60, "datatype d = D of int t val f = D"),
    "100000 parts"
)]
#[case::opaque_equality(
    doubling_opaque_types(60, "val f = fn () => [] = ([] : int t list)"),
    "100000 parts"
)]
#[case::type_variables(doubling_variables(60), "more than 1000 type variables")]
#[case::fields(format!("val x = (0{})", ", 0".repeat(32_768)), "the limit is 32768")]
#[case::functors(doubling_functors(60), "more than 32 MiB")]
#[case::values_alive(values_alive(8_000), "too many values are alive")]
fn past_a_limit_there_is_one_located_error(#[case] text: String, #[case] reason: &str) {
    let outcome = under_cap(&Workspace::new().with("a.sml", text), CAP, "build -O0 a.sml");
    let outcome = outcome.exits(1).says("a.sml:").says(reason);
    assert!(outcome.count_errors() == 1 && outcome.stderr.len() < 2000, "{}", outcome.stderr);
}

#[rstest]
#[case::nesting(nested(10_000))]
#[case::inferred_type(doubling_functions(10))]
#[case::written_type(doubling_abbreviations(10))]
#[case::opaque_type(doubling_opaque_types(8, "fun f (x : int t) = x = x"))]
#[case::type_variables(doubling_variables(7))]
#[case::functors(doubling_functors(8))]
fn within_a_limit_there_is_none(#[case] text: String) {
    under_cap(&Workspace::new().with("a.sml", text), CAP, "check --check-il a.sml").exits(0);
}

#[rstest]
#[case("large.sml", "32 MiB")]
#[case("large.il", "1024 MiB")]
#[case("- < /dev/zero", "32 MiB")]
fn a_file_that_is_too_large_is_not_read(#[case] input: &str, #[case] limit: &str) {
    let workspace = Workspace::new();
    for name in ["large.sml", "large.il"] {
        File::create(workspace.path(name)).unwrap().set_len(2 << 30).unwrap();
    }
    under_cap(&workspace, CAP / 2, &format!("check {input}")).exits(2).says(limit);
}

#[test]
fn an_object_that_is_too_large_is_refused() {
    let text = format!("il closure v1 let t = ⟨0{}⟩ in halt", ", 0".repeat(60_000));
    let outcome = under_cap(&Workspace::new().with("a.il", text), CAP, "build a.il");
    outcome.exits(1).says("a.il:1:").says("the limit is 60000");
}

#[test]
fn running_out_of_memory_within_the_limits_is_no_signal() {
    let workspace =
        Workspace::new().with("a.sml", format!("val x = {}1", "1 + ".repeat(3_000_000)));
    under_cap(&workspace, CAP / 4, "check a.sml").exits(2).says("memory");
}
