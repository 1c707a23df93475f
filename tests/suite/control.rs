//! What `Cont`, `Prompt` and `Effect` cost. What they mean is in `tests/cases/control`.

use rstest::rstest;

use crate::harness::{Workspace, finish};
use crate::strategies::LITTLE_MEMORY;

/// Makes a number of captures and throws, below a number of calls and as many prompts. In the end it
/// enters one of them again, so that no pass can do without them.
const CAPTURES_AT_A_DEPTH: &str = "
    val [depth, captures] = map (valOf o Int.fromString) (CommandLine.arguments ())
    val kept : int Cont.cont option array = Array.array (2, NONE)
    fun keep n k = (Array.update (kept, n mod 2, SOME k); Cont.throw k 1)
    fun capture 0 = 0 | capture n = capture (n - Cont.callcc (keep n))
    val prompt : int Prompt.prompt = Prompt.new ()
    fun down 0 = capture captures | down n = 1 + Prompt.reset prompt (fn () => down (n - 1))
    val result = down depth;
    case Array.sub (kept, 0) of
      SOME k => (Array.update (kept, 0, NONE); Cont.throw k 2)
    | NONE => result";

#[rstest]
fn callcc_costs_the_same_at_any_depth(
    #[values("double-barrelled", "handler", "result", "tables")] exceptions: &str,
) {
    let workspace = Workspace::new().with("p.sf", CAPTURES_AT_A_DEPTH);
    workspace.run(&["build", "--exceptions", exceptions, "-o", "program", "p.sf"]).exits(0);
    let allocated = |depth: &str, captures: &str| {
        let mut program = workspace.command(workspace.path("program"));
        let outcome = finish(program.args([depth, captures]).env("NOTNOT_STATS", "1"));
        outcome.exits(0).prints(format!("{depth}\n")).figure("allocated")
    };
    let [shallow, deep] =
        ["1", "50000"].map(|depth| allocated(depth, "2000") - allocated(depth, "1000"));
    assert!(shallow > 0);
    assert_eq!(shallow, deep);
}

const LONG_RUNS: &str = r#"
    val times = 300000
    datatype stream = Next of int * (unit -> stream)
    fun naturals () =
      let
        val p = Prompt.new ()
        fun from n = (Prompt.shift p (fn k => Next (n, k)); from (n + 1))
      in Prompt.reset p (fn () => from 0) end
    fun nth (Next (item, rest), n) = if n = 0 then item else nth (rest (), n - 1)

    (* Each generator starts under a handler that holds the one before it. *)
    fun relay (stream, 0) = nth (stream, 1)
      | relay (stream, n) = relay (naturals () handle Div => stream, n - 1)

    val tick : (int, int) Effect.effect = Effect.new ()
    fun count n = if n = times then n else count (Effect.perform tick n)
    fun resumed () = Effect.try tick (fn () => count 0) (fn (n, k) => k (n + 1))

    (* Each thread starts the next, and ends. *)
    val spawn : (unit -> int, unit) Effect.effect = Effect.new ()
    fun thread n () = (if n < times then Effect.perform spawn (thread (n + 1)) else (); n)
    fun run thread = Effect.try spawn thread (fn (child, k) => (k (); run child))

    val other : unit Cont.cont option ref = ref NONE
    fun switch () =
      Cont.callcc (fn k => case !other of SOME next => (other := SOME k; Cont.throw next ()) | NONE => ())
    fun forever () : unit = (switch (); forever ())
    fun switches n = if n = times then n else (switch (); switches (n + 1))
    fun coroutines () = (Cont.callcc (fn k => (other := SOME k; forever ())); switches 0);

    (nth (naturals (), times), relay (naturals (), times), resumed (), run (thread 0), coroutines ())
"#;

#[rstest]
fn generators_and_threads_do_not_leak(
    #[values("double-barrelled", "handler", "result")] exceptions: &str,
    #[values(("one-pass", "2"), ("naive", "0"))] passes: (&str, &str),
) {
    let workspace = Workspace::new().with("p.sf", LONG_RUNS);
    let (conversion, level) = passes;
    let mut run = workspace.notnot(&["run", "--check-il", "--exceptions", exceptions, "p.sf"]);
    finish(run.args(["--cps", conversion, "-O", level]).envs(LITTLE_MEMORY))
        .exits(0)
        .prints("(300000, 1, 300000, 300000, 300000)\n");
}

/// Uses `map` and one datatype with functions that capture and with functions that do not.
const BESIDE_A_CAPTURE: &str = r#"
    val [size] = map (valOf o Int.fromString) (CommandLine.arguments ())
    datatype 'a job = Job of unit -> 'a
    fun runAll [] = 0 | runAll (Job job :: rest) = job () + runAll rest
    fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
    fun sum (f, n) = if n < 2 then f n else sum (f, n - 1) + sum (f, n - 2)
    val kept : int Cont.cont list ref = ref []
    fun keep n = Cont.callcc (fn k => (kept := k :: !kept; n))
    val captured = runAll (map (fn n => Job (fn () => sum (keep, n))) [1, 2])
    val flip : (unit, int) Effect.effect = Effect.new ()
    fun work () =
      Effect.perform flip () + runAll (map (fn n => Job (fn () => sum (fib, n))) [size, 1])
    val result = Effect.try flip work (fn ((), resume) => resume 0)
    val () = case !kept of k :: _ => if size < 0 then Cont.throw k 0 else () | [] => ();
    result + captured
"#;

#[test]
fn code_that_captures_nothing_allocates_no_continuation() {
    let workspace = Workspace::new().with("p.sf", BESIDE_A_CAPTURE);
    workspace.run(&["build", "--check-il", "-o", "program", "p.sf"]).exits(0);
    let [small, large] = [("5", "8\n"), ("25", "75028\n")].map(|(size, result)| {
        let mut program = workspace.command(workspace.path("program"));
        finish(program.arg(size).env("NOTNOT_STATS", "1"))
            .exits(0)
            .prints(result)
            .figure("allocated")
    });
    assert_eq!(small, large);
}

/// Abandons 300,000 stacks, and then drops a large global while its continuation is kept.
const ABANDONS: &str = r#"
    fun dive (k, 0) = Cont.throw k 1
      | dive (k, n) = (n + dive (k, n - 1)) handle Div => 0
    fun repeat (0, total) = total
      | repeat (n, total) = repeat (n - 1, total + Cont.callcc (fn k => dive (k, 20)))
    val thrown = repeat (300000, 0)
    datatype chain = Link of chain option ref
    val kept : int Cont.cont option ref = ref NONE
    val round = Cont.callcc (fn k => (kept := SOME k; 1))
    val head = Link (ref NONE)
    fun grow (Link rest, n) =
      case !rest of
        SOME next => if n = 0 then () else grow (next, n - 1)
      | NONE => (rest := SOME (Link (ref NONE)); grow (Link rest, n))
    fun pick 0 = (head, 0) | pick n = let val (link, depth) = pick (n - 1) in (link, depth + 1) end
    val (link, depth) = pick round
    val () = grow (link, 1000000);
    if round < 2 then Cont.throw (valOf (!kept)) (round + 1) else (thrown, depth)
"#;

#[test]
fn nothing_abandoned_is_kept() {
    let workspace = Workspace::new().with("p.sf", ABANDONS);
    finish(workspace.notnot(&["run", "--check-il", "p.sf"]).envs(LITTLE_MEMORY))
        .exits(0)
        .prints("(300000, 2)\n");
}

#[test]
fn a_program_that_only_names_them_pays_nothing() {
    let emit = |text| Workspace::new().run(&["emit", "cps", "-e", text]).exits(0).stdout;
    let named = emit("structure C = Cont structure P = Prompt structure E = Effect; 1");
    assert_eq!(named, emit("1"));
}

#[test]
fn an_exception_keeps_its_place_through_a_prompt() {
    let text = "val () = Prompt.reset (Prompt.new ()) (fn () =>\n  raise Fail \"inside\")";
    let outcome = Workspace::new().with("p.sml", text).run(&["run", "p.sml"]);
    outcome.exits(1).says("uncaught exception Fail: inside").says("p.sml:2:3");
}
