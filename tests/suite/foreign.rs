//! `_import`, and linking with C.

use std::fs;

use rstest::rstest;

use crate::harness::{Outcome, Workspace, finish, repository};

const ALLOWED: [&str; 2] = ["--default-ann", "allowFFI true"];

const TWICE: &str = "int twice(int n) { return FACTOR * n; }";
const CALLS_TWICE: &str = r#"val () = print (Int.toString (_import "twice" : int -> int; 21))"#;

fn with_ffi(workspace: &Workspace, arguments: &[&str]) -> Outcome {
    finish(workspace.notnot(arguments).args(ALLOWED).env("NOTNOT_NURSERY", "1"))
}

fn with_calls() -> Workspace {
    let copy = |workspace: Workspace, name: &str| {
        workspace.with(name, fs::read(repository().join("tests/foreign").join(name)).unwrap())
    };
    ["calls.sml", "calls.c", "calls.out"].into_iter().fold(Workspace::new(), copy)
}

#[rstest]
#[case::optimised(&[])]
#[case::interpreted(&["--interpret=direct"])]
#[case::plain(&["-O0", "--continuations=heap"])]
fn c_sees_each_type_in_its_own_layout(#[case] options: &[&str]) {
    let workspace = with_calls();
    let arguments = [&["run", "--check-il", "calls.sml", "calls.c"], options].concat();
    with_ffi(&workspace, &arguments).exits(0).prints(workspace.read("calls.out"));
}

#[test]
fn an_import_survives_json() {
    let workspace = Workspace::new().with("twice.c", TWICE).with("main.sml", CALLS_TWICE);
    let json = with_ffi(&workspace, &["emit", "opt", "--json", "main.sml"]).exits(0).text();
    assert!(json.contains(r#""import[\"twice\" : (b64) -> b64]""#), "{json}");
    let workspace = workspace.with("main.il", json);
    workspace.run(&["run", "main.il", "twice.c", "--cc-opt", "-DFACTOR=2"]).exits(0).prints("42");
}

#[test]
fn objects_and_libraries_are_found_from_the_current_directory() {
    let workspace = Workspace::new().with("twice.c", TWICE).with("main.sml", CALLS_TWICE);
    fs::create_dir(workspace.path("lib")).unwrap();
    let script = "cc -DFACTOR=2 -fPIC -c twice.c && ar rc lib/libtwice.a twice.o \
                  && cc -shared twice.o -o lib/libshared.so";
    finish(workspace.command("sh").args(["-c", script])).exits(0);
    for linked in [&["twice.o"][..], &["lib/libshared.so"], &["-link-opt", "-Llib -ltwice"]] {
        with_ffi(&workspace, &[&["build", "main.sml"], linked].concat()).exits(0);
        let mut program = workspace.command(workspace.path("main"));
        finish(program.current_dir(workspace.path("lib"))).exits(0).prints("42");
    }
    for linked in ["lib/libtwice.a", "lib/libshared.so"] {
        with_ffi(&workspace, &["run", "--interpret=cps", "main.sml", linked]).exits(0).prints("42");
    }
}

#[test]
fn the_header_has_the_names_of_types() {
    let c = "#include \"export.h\"\nPUBLIC Int32 twice(Int32_t n) { return 2 * n; }";
    let workspace = Workspace::new().with("twice.c", c).with("main.sml", CALLS_TWICE);
    let run =
        |header| with_ffi(&workspace, &["run", "-export-header", header, "main.sml", "twice.c"]);
    run("twice.c").exits(2).says("it is an input");
    run("export.h").exits(0).prints("42");
}

#[test]
fn a_failure_to_link_is_the_users_and_writes_nothing() {
    let workspace = Workspace::new().with("twice.c", TWICE).with("main.sml", CALLS_TWICE);
    for (arguments, reason) in [
        (&["main.sml"][..], "imports `twice`, which nothing defines"),
        (&["main.sml", "twice.c"], "`cc` cannot compile `twice.c`"),
        (&["main.sml", "absent.o"], "cannot read `absent.o`"),
        (&["main.sml", "--link-opt", "-labsent"], "-labsent"),
        (&["main.sml", "twice.c", "-o", "twice.c"], "it is an input"),
        (&["twice.c"], "name the program's source"),
    ] {
        with_ffi(&workspace, &[&["build"], arguments].concat()).exits(2).says(reason);
    }
    with_ffi(&workspace, &["run", "--interpret=cps", "main.sml"]).exits(2).says("imports `twice`");
    assert_eq!(workspace.files(), ["main.sml", "twice.c"]);
}

#[test]
fn what_c_cannot_have_is_refused_by_name() {
    let workspace = Workspace::new();
    workspace.run(&["check", "-e", CALLS_TWICE]).exits(1).says("needs the annotation `allowFFI`");
    for (text, reason) in [
        (r#"_import "f" : int list -> int;"#, "cannot take a value of type `int list`"),
        (r#"_import "f" : string array -> int;"#, "cannot take a value of type `string array`"),
        (r#"val f = _import "f" : 'a -> int;"#, "cannot take a value of type `'a`"),
        (r#"_import "f" : int -> string;"#, "cannot give a value of type `string`"),
        (r#"_import "f" : int;"#, "expected a type such as"),
        (r#"_import * : int -> int -> int;"#, "MLton.Pointer.t"),
        (r#"_symbol "x" : (unit -> int) * (real -> unit);"#, "(unit -> t) * (t -> unit)"),
        (r#"_import "f; ret" : int -> int;"#, "only letters, digits and `_`"),
        (r#"_import "notnot_halt" : int -> int;"#, "belong to the runtime"),
        (r#"_import "f" fastcall : int -> int;"#, "`fastcall` is no attribute"),
        (r#"_symbol "x" alloc : (unit -> int) * (int -> unit);"#, "`alloc` is not provided"),
        (r#"val e = _export "f" : (int -> int) -> unit;"#, "`_export` is not provided"),
        (r#"type t = absent val f = _import "f" : t ref -> t;"#, "`absent`"),
    ] {
        let outcome = with_ffi(&workspace, &["check", "-e", text]).exits(1).says(reason);
        assert_eq!(outcome.count_errors(), 1, "{}", outcome.stderr);
    }
    for (declaration, reason) in [
        (r#"%import["f" : (int) → b64](1)"#, "a parameter of an import"),
        (r#"%import["f" : () → string]()"#, "the result of an import"),
        (r#"%import["f.1" : () → b64]()"#, "only letters, digits and `_`"),
        ("%import_pointer[(f64) → b64](1.0)", "the address of the function"),
    ] {
        let text = format!("il cps v1 let x = {declaration} in halt");
        workspace.run(&["check", "-e", &text]).exits(1).says(reason);
    }
}

#[test]
fn an_int_that_c_cannot_hold_overflows() {
    let text = r#"(_import "abs" : int -> int; 2147483648) handle Overflow => ~1"#;
    with_ffi(&Workspace::new(), &["run", "-e", text]).exits(0).prints("~1\n");
}

#[test]
fn verify_checks_the_types_and_says_that_it_cannot_compare() {
    let workspace = Workspace::new().with("main.sml", CALLS_TWICE);
    let report = with_ffi(&workspace, &["verify", "main.sml"]).exits(1).text();
    assert!(report.contains("inconclusive: the program calls C"), "{report}");
    assert!(!report.contains("ILL TYPED"), "{report}");
}
