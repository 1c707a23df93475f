//! The ways in which a raise finds its handler on the stack.

use rstest::rstest;

use crate::harness::{Workspace, finish};

/// Raises from code, from a primitive and from the runtime, with and without a frame, across frames
/// that the collector has marked. The handlers use values that it has moved.
const RAISES: &str = r#"
    exception Stop of int list
    fun range n = List.tabulate (n, fn i => i + 1)
    val sum = foldl op+ 0
    fun down (0, last) = last ()
      | down (n, last) =
          let val kept = range 3 in
            if n mod 1000 = 0
            then (1 + down (n - 1, last)) handle Stop ns => raise Stop (sum kept :: ns)
            else down (n - 1, last) + sum kept
          end
    fun show last =
      let val kept = range 4 in
        print (Int.toString (down (5000, last))
               handle Stop ns => Int.toString (sum ns + sum kept) | e => exnName e);
        print " "
      end
    val zero = length (CommandLine.arguments ())
    val () = app show
      [fn () => raise Stop (range 2), fn () => 1 div zero, fn () => 0,
       fn () => let val ns = range 2 in sum ns div zero + sum ns end,
       fn () => let val ns = range 2 in Array.length (Array.array (zero - 1, ns)) + sum ns end,
       fn () => down (3000, fn () => raise Stop []) handle Stop ns => sum ns]
    val _ = down (2500, fn () => raise Fail "last")
"#;

#[rstest]
fn a_raise_crosses_frames_and_collections(
    #[values("tables", "handler")] exceptions: &str,
    #[values("-O0", "-O2")] level: &str,
) {
    let workspace = Workspace::new().with("p.sml", RAISES);
    let mut run = workspace.notnot(&["run", level, "--continuations=stack", "p.sml"]);
    finish(run.args(["--exceptions", exceptions]).env("NOTNOT_NURSERY", "16k"))
        .exits(1)
        .prints("43 Div 29975 Div Size 29993 ")
        .says("uncaught exception Fail: last");
}

#[rstest]
#[case("tables", "unwind tables", "notnot_unwind")]
#[case("handler", "unwind cell", ".Lhandler")]
fn a_dump_keeps_its_way_of_unwinding(
    #[case] exceptions: &str,
    #[case] line: &str,
    #[case] symbol: &str,
) {
    let source = "fun f 0 = raise Div | f n = 1 + f (n - 1) val _ = f 9 handle Div => 0";
    let workspace = Workspace::new();
    let options = ["--exceptions", exceptions, "--continuations=stack", "-e", source];
    for stage in ["cps", "opt", "closure", "tal"] {
        let dump = workspace.run(&[&["emit", stage], &options[..]].concat()).exits(0).text();
        assert!(dump.lines().any(|each| each == line), "{dump}");
        let later = Workspace::new().with("p.il", dump);
        let assembly = later.run(&["emit", "asm", "p.il"]).exits(0).text();
        assert!(assembly.contains(symbol) && !assembly.contains("%r14"), "{assembly}");
    }
}

#[test]
fn left_to_itself_handler_takes_the_stack_if_it_can() {
    let has_frames = |arguments: &[&str], source: &str| {
        let emit = [&["emit"], arguments, &["-O0", "--exceptions=handler", "-e", source]].concat();
        let dump = Workspace::new().run(&emit).exits(0).text();
        assert_ne!(dump.contains("unwind cell"), dump.contains("%ref_new[¬exn]"), "{dump}");
        dump.contains("unwind cell")
    };
    let plain = "fun f x = 1 div x handle Div => 0";
    assert!(has_frames(&["opt"], plain));
    assert!(has_frames(&["opt"], "fun f x = Cont.callcc (fn k => Cont.throw k x)"));
    for arguments in [&["cps"][..], &["opt", "--cps=naive"], &["opt", "--skip=stack"]] {
        assert!(!has_frames(arguments, plain), "{arguments:?}");
    }
}

#[test]
fn an_unknown_way_of_unwinding_is_refused() {
    let workspace = Workspace::new().with("p.il", "il cps v1 unwind somehow halt");
    workspace.run(&["run", "p.il"]).exits(1).says("`register`, `cell` or `tables`");
}

#[test]
fn with_tables_a_handler_adds_no_instruction_to_a_call() {
    let instructions = |unwinding: &str, handler: &str| {
        let text = format!(
            "il tal v1 unwind {unwinding} main start code start() L0: halt
             code twice(; ¬(), ¬exn) L0: call twice else {handler} call twice else {handler} ret
             L1: ret"
        );
        let workspace = Workspace::new().with("p.il", text);
        let assembly = workspace.run(&["emit", "asm", "p.il"]).exits(0).text();
        let code = assembly.lines().skip_while(|line| !line.starts_with("twice."));
        let code = code.take_while(|line| *line != "\tret");
        let code = code.filter(|line| line.starts_with('\t') && !line.starts_with("\t."));
        code.map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!(instructions("tables", "L1"), ["\tcall twice.1"; 2]);
    assert_eq!(instructions("tables", "raise"), ["\tcall twice.1"; 2]);
    assert!(instructions("register", "L1").len() > 2);
}

#[test]
fn with_tables_no_padding_lies_where_a_handler_comes_back() {
    let text = "il closure v1 unwind tables code risky = λ⟨; k:¬(), h:¬exn⟩. k ⟨⟩
        let rec label turn = λ⟨⟩.
          let label done = λ⟨⟩. let u = %print(\"turn\") in turn ⟨⟩ in
          let label failed = λe:exn. done ⟨⟩ in
          risky ⟨done, failed⟩
        in let u = %print(\"start\") in turn ⟨⟩";
    let assembly =
        Workspace::new().with("p.il", text).run(&["emit", "asm", "p.il"]).exits(0).text();
    assert_eq!(assembly.matches(",,").count(), 1, "only the loop is aligned in {assembly}");
}

#[test]
fn compare_shows_the_costs_of_every_strategy() {
    let workspace = Workspace::new();
    let text = workspace.run(&["compare", "--costs=1", "--runs=1"]).exits(0).text();
    let (table, chart) = text.split_once("\n\n").expect(&text);
    let figures = |strategy: &str| -> Vec<f64> {
        let row = table.lines().find(|row| row.split_whitespace().take(2).eq([strategy, "stack"]));
        row.expect(table).split_whitespace().filter_map(|word| word.parse().ok()).collect()
    };
    for strategy in ["double-barrelled", "handler", "result", "tables"] {
        let [_, _, _, _, _, code, tables] = figures(strategy)[..] else { panic!("{table}") };
        assert!(code > 0.0 && (tables > 0.0) == (strategy == "tables"), "{table}");
    }
    assert_eq!(figures("none").len(), 1, "{table}");
    assert_eq!(chart.matches("  tables  ").count(), 7, "{chart}");
    workspace.run(&["compare", "--costs", "-e", "1"]).exits(2).says("--costs");
    workspace.run(&["compare"]).exits(2).says("FILE");
}
