//! ML Basis files, as `specs/mlb.md` defines them.

use std::fs;
use std::os::unix::fs::symlink;

use rstest::rstest;

use crate::harness::{Outcome, Workspace, finish};

/// Each file is a line `NAME: TEXT`, in which `BASIS` stands for the path of `basis.mlb`.
fn project(files: &str) -> Workspace {
    files.lines().filter_map(|line| line.trim().split_once(": ")).fold(
        Workspace::new(),
        |workspace, (name, text)| {
            fs::create_dir_all(workspace.path(name).parent().unwrap()).unwrap();
            workspace.with(name, text.replace("BASIS", "$(SML_LIB)/basis/basis.mlb"))
        },
    )
}

fn run(workspace: &Workspace) -> Outcome {
    workspace.run(&["run", "--interpret", "direct", "main.mlb"])
}

fn count(outcome: &Outcome, code: &str) -> usize {
    outcome.stderr.matches(&format!("code: {code}")).count()
}

#[test]
fn a_basis_file_runs_once_by_any_path_and_a_source_file_each_time() {
    let workspace = project(
        r#"
        lib/once.mlb: BASIS once.sml
        lib/once.sml: val () = print "once "
        my files/each.sml: val () = print "each "
        main.mlb: lib/once.mlb ./lib/../lib/once.mlb soft/once.mlb hard.mlb; "my files/each.sml" (* a (* b *) *) "my\032files/each.sml" (*) c"#,
    );
    symlink("lib", workspace.path("soft")).unwrap();
    fs::hard_link(workspace.path("lib/once.mlb"), workspace.path("hard.mlb")).unwrap();
    run(&workspace).exits(0).prints("once each each ");
}

#[test]
fn names_and_fixities_go_where_the_declarations_send_them() {
    let workspace = project(
        r#"
        ab.sml: structure A = struct val x = "a" end structure B = struct val x = "b" end
        secret.sml: val secret = "s" infix 5 ++ fun a ++ b = a ^ b signature S = sig val x : string end
        functor.sml: functor F (X : S) = struct val x = X.x ++ secret ++ Int.toString 1 end
        lib.mlb: local BASIS ab.sml secret.sml functor.sml in structure A = B and B = A and L = List functor G = F signature S end
        shadow.sml: structure Int = struct end structure Effect = struct val x = "e" end nonfix + fun map x = x val secret = 0
        prefix.sml: val three = + (1, 2) val ++ = String.concatWith "," structure C = G (A)
        again.sml: infix 5 ++
        show.sml: val () = print (++ [A.x, B.x, C.x, Effect.x, Int.toString (three + L.length (map ~ [1]))])
        main.mlb: basis Std = bas BASIS end and Own = let lib.mlb basis In = bas lib.mlb end in In end open Std Own shadow.sml prefix.sml local again.sml in end open Std show.sml"#,
    );
    run(&workspace).exits(0).prints("b,a,bs1,e,4");
}

#[rstest]
#[case::hidden("local a.sml in end b.sml", "b.sml:1:9", "`a.sml` declares it")]
#[case::starts_empty("a.sml b.mlb", "b.sml:1:9", "unbound value `secret`")]
#[case::no_library("c.sml", "c.sml:1:11", "basis/basis.mlb")]
#[case::no_extras("BASIS structure Unsafe", "main.mlb:1:38", "basis/unsafe.mlb")]
#[case::missing("a.sml absent.sml", "main.mlb:1:7", "cannot read `absent.sml`")]
#[case::cycle("a.sml back.mlb", "back.mlb:1:1", "`main.mlb` imports itself")]
#[case::unset("$(NOT_SET)/a.sml", "main.mlb:1:1", "--mlb-path-var 'NOT_SET VALUE'")]
#[case::extension("a.cm", "main.mlb:1:1", "neither Standard ML nor")]
#[case::unclosed("local a.sml in", "main.mlb:1:13", "expected `end`")]
#[case::comment("a.sml (* (* *)", "main.mlb:1:7", "unclosed comment")]
#[case::basis("local basis B = bas end in end open B", "main.mlb:1:37", "unbound basis `B`")]
#[case::duplicate("functor F and F", "main.mlb:1:15", "duplicate functor `F`")]
fn a_mistake_is_reported_at_its_place(#[case] main: &str, #[case] at: &str, #[case] words: &str) {
    let files = "
        a.sml: val secret = 1
        b.sml: val x = secret
        c.sml: val say = print
        b.mlb: b.sml
        back.mlb: main.mlb";
    let workspace = project(&format!("{files}\nmain.mlb: {main}"));
    let outcome = workspace.run(&["check", "main.mlb"]).exits(1).says(at).says(words);
    assert_eq!(outcome.count_errors(), 1);
}

#[test]
fn the_last_option_sets_a_variable_and_then_the_environment() {
    let workspace = project("one/linux.sml: ;\ntwo/linux.sml: ;\nmain.mlb: $(D)/$(TARGET_OS).sml")
        .with("map", "E two\n\nD $(E)\n");
    let files = |options: &[&str]| {
        let arguments = [&["build", "-stop", "f"], options, &["main.mlb"]].concat();
        finish(workspace.notnot(&arguments).env("D", "one"))
    };
    files(&[]).prints("main.mlb\none/linux.sml\n");
    files(&["-mlb-path-var", "D one", "-mlb-path-map", "map"]).prints("main.mlb\ntwo/linux.sml\n");
    files(&["--mlb-path-map", "map", "--mlb-path-var", "E one"])
        .prints("main.mlb\none/linux.sml\n");
    files(&["--mlb-path-var", "D $(D)"]).exits(1).says("leads back");
    files(&["-default-type", "intinf", "-mlb-path-var", "D $(DEFAULT_INT)"]).says("`intinf/linux");
    files(&["--mlb-path-var", "D"]).exits(2).says("a name and a value");
}

#[test]
fn a_library_is_found_beside_mlton_and_gives_no_warnings() {
    let workspace = project(
        r#"
        tools/bin/mlton: not run
        tools/lib/mlton/sml/one/one.mlb: ../basis/basis.mlb ann "unheardOf" in one.sml end
        tools/lib/mlton/sml/one/one.sml: fun one 1 = 1
        main.mlb: $(SML_LIB)/one/one.mlb"#,
    );
    let mut check = workspace.notnot(&["check", "--types", "main.mlb"]);
    check.env_remove("SML_LIB").env("PATH", workspace.path("tools/bin"));
    assert_eq!(finish(&mut check).exits(0).prints("val one : int -> int\n").stderr, "");
    finish(check.env("SML_LIB", "elsewhere")).exits(1).says("--mlb-path-var 'SML_LIB DIRECTORY'");
}

#[rstest]
#[case("forceUsed", "fun f 1 = 1", 0, "W0301", 1)]
#[case("nonexhaustiveMatch ignore", "fun f 1 = 1", 0, "W0301", 0)]
#[case("mlton: nonexhaustiveMatch error", "fun f 1 = 1", 1, "W0301", 1)]
#[case("nonexhaustiveBind ignore", "fun f 1 = let val 1 = 1 in 1 end", 0, "W0301", 1)]
#[case("nonexhaustiveExnMatch ignore", "fun f Div = 1 fun g (Fail \"\") = 1", 0, "W0301", 1)]
#[case("nonexhaustiveRaise warn", "1 handle Div => 1; 1 handle Fail \"\" => 1", 0, "W0301", 1)]
#[case("redundantMatch ignore", "fn _ => (1 handle _ => 1 | _ => 2) | _ => 1", 0, "W0302", 1)]
#[case("sequenceNonUnit warn", "fun f () = (1; (); raise Div; 2)", 0, "W0304", 1)]
#[case("warnUnused true", "fun f (x, y) = let open Int val z = x in 1 end", 0, "W0306", 2)]
#[case("unheardOf true", "", 0, "W0305", 1)]
#[case("warnUnused perhaps", "", 0, "W0305", 1)]
#[case("another: unheardOf", "", 0, "W0305", 0)]
fn an_annotation_governs_its_warning(
    #[case] annotation: &str,
    #[case] text: &str,
    #[case] status: i32,
    #[case] code: &str,
    #[case] expected: usize,
) {
    let workspace =
        project(&format!("main.mlb: BASIS ann \"{annotation}\" in a.sml end")).with("a.sml", text);
    let by_file = workspace.run(&["check", "main.mlb"]).exits(status);
    let by_option = workspace.run(&["check", "-default-ann", annotation, "a.sml"]).exits(status);
    assert_eq!([count(&by_file, code), count(&by_option, code)], [expected; 2]);
}

#[test]
fn an_annotation_stops_at_another_basis_file_and_can_be_disabled() {
    let workspace = project(
        r#"
        a.sml: fun f 1 = 1
        a.mlb: a.sml
        main.mlb: ann "nonexhaustiveMatch ignore" in a.sml a.mlb end"#,
    );
    assert_eq!(count(&workspace.run(&["check", "main.mlb"]), "W0301"), 1);
    let all = workspace.run(&["check", "-disable-ann", "nonexhaustiveMatch", "main.mlb"]);
    assert_eq!(count(&all, "W0301"), 2);
}

#[test]
fn many_warnings_are_grouped_and_counted() {
    let text = "fun f 1 = 1\n".repeat(30) + "fun g _ = 1 | g _ = 2";
    let outcome = Workspace::new().with("a.sml", text).run(&["check", "a.sml"]).exits(0);
    assert_eq!([count(&outcome, "W0301"), count(&outcome, "W0302")], [5, 1]);
    outcome.says("warnings W0301 not shown: 25, in 1 file");
}

#[test]
fn build_takes_the_options_of_mlton_and_spares_the_files_of_the_project() {
    let workspace = project("a.sml: print \"a\";\nlib.mlb: BASIS a.sml\nmain.mlb: lib.mlb");
    for file in ["a.sml", "lib.mlb", "main.mlb"] {
        workspace.run(&["build", "-output", file, "main.mlb"]).exits(2).says("it is an input");
    }
    workspace.run(&["build", "-stop", "tc", "main.mlb"]).exits(0);
    assert_eq!(workspace.files(), ["a.sml", "lib.mlb", "main.mlb"]);
    let options = ["@MLton", "ram-slop", "0.7", "--", "-verbose", "1", "-output", "app"];
    workspace.run(&[&["build"], &options[..], &["main.mlb"]].concat()).exits(0);
    finish(&mut workspace.command(workspace.path("app"))).exits(0).prints("a");
}
