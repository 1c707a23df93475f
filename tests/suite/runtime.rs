//! The runtime: the collector, the limits on memory, and the ways out of a program.

use std::fs;

use notnot_common::container;
use rstest::rstest;

use crate::harness::{Outcome, Workspace, finish};

const MIB: u64 = 1 << 20;

/// A program that has been built.
struct Executable(Workspace);

impl Executable {
    fn of(source: &str) -> Executable {
        let workspace = Workspace::new().with("program.sml", source);
        workspace.run(&["build", "--check-il", "-o", "program", "program.sml"]).exits(0);
        Executable(workspace)
    }

    fn run(&self, settings: &[(&str, &str)]) -> Outcome {
        finish(self.0.command(self.0.path("program")).envs(settings.iter().copied()))
    }

    /// The script runs the program as `./program`.
    fn run_in_shell(&self, script: &str) -> Outcome {
        finish(self.0.command("sh").args(["-c", script]))
    }

    /// It prints the same whether it collects seldom, often or all the time.
    fn always_prints(&self, expected: &str) {
        for nursery in ["", "64k", "1000", "1"] {
            self.run(&[("NOTNOT_NURSERY", nursery)]).exits(0).prints(expected);
        }
    }
}

const ENDLESS_RECURSION: &str =
    "fun down n = 1 + down (n + 1) val _ = print (Int.toString (down 0))";

const HOARD: &str = "
    fun grow (0, list) = list | grow (n, list) = grow (n - 1, n :: list)
    val () = print (Int.toString (foldl op+ 0 (grow (100000000, []))))";

#[rstest]
#[case::halt("", 0, "")]
#[case::exit("val () = OS.Process.exit OS.Process.failure", 1, "")]
#[case::uncaught("val () = raise Fail \"why\"", 1, "uncaught exception Fail: why\n")]
#[case::failed_primitive("val _ = 1 div length []", 1, "uncaught exception Div\n")]
#[case::stack(ENDLESS_RECURSION, 1, "stack overflow")]
#[case::heap(HOARD, 1, "out of memory")]
#[case::one_array(
    "val _ = print (Array.sub (Array.array (50000000, \"\"), 7))",
    1,
    "out of memory"
)]
fn every_way_out_flushes(#[case] ending: &str, #[case] status: i32, #[case] message: &str) {
    let program = Executable::of(&format!(
        "val () = print \"screen\"
         val () = TextIO.output (TextIO.openOut \"written\", \"file\")
         {ending}"
    ));
    let outcome = program.run(&[("NOTNOT_MAX_HEAP", "32m"), ("NOTNOT_MAX_STACK", "8m")]);
    outcome.exits(status).prints("screen").says(message);
    assert_eq!(program.0.read("written"), "file");
}

#[test]
fn an_uncaught_exception_names_the_place_of_its_raise() {
    let outcome = Executable::of("exception Oops of int\nval () =\n  raise Oops 1").run(&[]);
    assert_eq!(outcome.exits(1).stderr, "uncaught exception Oops\n  raised at program.sml:3:3\n");
}

#[test]
fn output_that_is_lost_is_an_error() {
    let program = Executable::of("val () = print \"lost\"");
    let outcome = program.run_in_shell("./program >/dev/full").exits(1);
    outcome.says("uncaught exception Io: print \"<stdOut>\" failed with SysErr: No space left");
    let buffered = program.run_in_shell("NOTNOT_BUFFER_PRINT=1 ./program >/dev/full");
    buffered.exits(1).says("cannot write output");
}

#[rstest]
#[case("val () = print \"small\"", 0, "")]
#[case(ENDLESS_RECURSION, 1, "stack overflow")]
#[case(HOARD, 1, "out of memory")]
fn a_cap_on_address_space_is_no_signal(#[case] text: &str, #[case] status: i32, #[case] why: &str) {
    Executable::of(text).run_in_shell("ulimit -v 100000; exec ./program").exits(status).says(why);
}

#[test]
fn a_setting_that_is_no_size_is_refused() {
    let program = Executable::of("val () = print \"ran\"");
    for name in ["NOTNOT_NURSERY", "NOTNOT_MAX_HEAP", "NOTNOT_MAX_STACK"] {
        program.run(&[(name, "lots")]).exits(2).prints("").says(name);
        program.run(&[(name, "99999999999999999999999g")]).exits(0).prints("ran");
    }
}

#[test]
fn garbage_takes_little_room() {
    let program = Executable::of(
        "val recent = Array.array (100, [0])
         fun churn 0 = ()
           | churn n = (Array.update (recent, n mod 100, List.tabulate (100, fn i => i + n));
                        churn (n - 1))
         val () = churn 500000
         val () = print (Int.toString (List.last (Array.sub (recent, 1))))",
    );
    let outcome = program.run(&[("NOTNOT_STATS", "1")]).exits(0).prints("100");
    assert!(outcome.figure("allocated") > 1000 * MIB, "{}", outcome.stderr);
    assert!(outcome.figure("peak heap") < 64 * MIB, "{}", outcome.stderr);
}

#[test]
fn a_dead_cell_of_a_stream_does_not_keep_the_young_ones() {
    let program = Executable::of(
        "datatype stream = Cons of int * stream option ref
         fun next (Cons (_, ref (SOME s))) = s
           | next (Cons (n, rest)) = let val s = Cons (n + 1, ref NONE) in rest := SOME s; s end
         fun nth (Cons (n, _), 0) = n | nth (s, i) = nth (next s, i - 1)
         val () = print (Int.toString (nth (Cons (0, ref NONE), 5000000)))",
    );
    let outcome = program.run(&[("NOTNOT_STATS", "1")]).exits(0).prints("5000000");
    let [minor, major] = ["minor collections", "major collections"].map(|it| outcome.figure(it));
    assert!(10 * minor < major, "{}", outcome.stderr);
}

#[test]
fn large_objects_are_freed_and_come_back_clean() {
    let program = Executable::of(
        "fun turn (n, sum) =
           let val numbers = Array.array (50000 * n, 0)
               val sum = Array.foldl op+ (sum + 1) numbers
           in Array.modify (fn _ => n) numbers; sum + Array.sub (numbers, n) end
         val () = print (Int.toString (foldl turn 0 (List.tabulate (60, fn n => 1 + n mod 20))))",
    );
    program.run(&[("NOTNOT_MAX_HEAP", "64m")]).exits(0).prints("690");
}

#[test]
fn a_tiny_nursery_brings_major_collections() {
    let program =
        Executable::of("val () = print (Int.toString (length (List.tabulate (999, ref))))");
    let outcome = program.run(&[("NOTNOT_NURSERY", "1"), ("NOTNOT_STATS", "1")]).prints("999");
    let [minor, major] = ["minor collections", "major collections"].map(|it| outcome.figure(it));
    assert!(minor + major >= 999 && major >= 2, "{}", outcome.stderr);
}

#[test]
fn old_arrays_keep_what_is_put_in_them() {
    Executable::of(
        "fun box n = [Int.toString n]
         fun digits array = Array.foldl (fn (box, sum) => sum + size (hd box)) 0 array
         val filled = Array.array (300000, box (length (CommandLine.arguments ()) + 10))
         val written = Array.array (300000, [\"\"])
         val () = Array.modifyi (fn (i, old) => if i mod 3 = 0 then box i else old) written
         val copied = Array.array (300000, [\"\"])
         val () = List.app
           (fn i => Array.copy {src = Array.fromList [box i, box 7], dst = copied, di = 1000 * i})
           (List.tabulate (300, fn i => i))
         val () = app (fn a => print (Int.toString (digits a) ^ \" \")) [filled, written, copied]",
    )
    .always_prints("600000 562960 1090 ");
}

/// A collector that scanned the whole array each time would make 10¹¹ steps.
#[test]
fn a_large_array_costs_only_its_written_part() {
    let program = Executable::of(
        "val cells = Array.array (2000000, [1])
         fun write 0 = () | write n = (Array.update (cells, 37 * n, [n]); write (n - 1))
         val () = write 50000
         val () = print (Int.toString (Array.foldl (fn (cell, sum) => sum + hd cell) 0 cells))",
    );
    program.run(&[("NOTNOT_NURSERY", "1")]).exits(0).prints("1251975000");
}

/// Without its repeats dropped, the remembered set would take 400 MB.
#[test]
fn writing_without_allocating_takes_no_memory() {
    let program = Executable::of(
        "val cells = Array.array (100000, [0])
         val young = [Array.length cells + length (CommandLine.arguments ())]
         fun write 0 = () | write n = (Array.update (cells, n mod 1000, young); write (n - 1))
         val () = write 50000000
         val () = print (Int.toString (hd (Array.sub (cells, 5))))",
    );
    program.run_in_shell("ulimit -v 100000; exec ./program").exits(0).prints("100000");
}

/// A collector that scanned the whole stack each time would make 10¹² steps.
#[test]
fn a_deep_stack_costs_only_its_new_part() {
    let program = Executable::of(
        "fun down 0 = []
           | down n = let val text = Int.toString n in let val rest = down (n - 1) in
                        text :: rest end end
         val () = print (Int.toString (foldl (fn (s, sum) => sum + size s) 0 (down 1000000)))",
    );
    program.always_prints("5888896");
}

#[test]
fn a_raise_may_jump_past_the_part_of_the_stack_that_was_scanned() {
    Executable::of(
        "exception Up of int * int
         (* Each raise passes some hundreds of frames, and the handler goes down again. *)
         fun down (depth, fuel) =
           let val mine = Int.toString depth
               val below =
                 if depth = 5000 then raise Up (fuel * 613 mod 5000, fuel)
                 else if depth mod 500 <> 0 then down (depth + 1, fuel)
                 else down (depth + 1, fuel)
                      handle up as Up (wanted, left) =>
                        if wanted < depth then raise up
                        else if left = 0 then 0
                        else again (depth, left - 1)
           in if mine = Int.toString depth then below + 1 else raise Fail \"a frame was lost\" end
         and again (depth, fuel) = down (depth, fuel) - 1
         val () = print (Int.toString (down (0, 200)))",
    )
    .always_prints("1");
}

#[test]
fn raw_words_are_never_taken_for_pointers() {
    // The bits of these reals are those of pointers to all parts of the nursery.
    Executable::of(
        "fun tiny n = real (4194305 + 4096 * n) * 4.9406564584124654E~324
         val pairs = List.tabulate (5000, fn n => (tiny n, [n]))
         val array = Array.tabulate (5000, tiny)
         fun intact (x, list) = Real.== (x, tiny (hd list)) andalso Real.== (x, Array.sub (array, hd list))
         val () = print (Bool.toString (List.all intact pairs))",
    )
    .always_prints("true");
}

#[test]
fn the_same_program_gives_the_same_executable() {
    let bytes = |program: Executable| fs::read(program.0.path("program")).unwrap();
    let [first, second] = [(); 2].map(|()| Executable::of("val () = print \"same\""));
    assert_eq!(first.0.files(), ["program", "program.sml"]);
    assert!(bytes(first) == bytes(second));
}

#[test]
fn only_a_program_that_calls_libm_loads_it() {
    for (function, result, loads) in [("Math.sqrt", "4", false), ("Math.ln", "2", true)] {
        let program = Executable::of(&format!(
            "val x = real (16 + length (CommandLine.arguments ()))
             val () = print (Int.toString (trunc ({function} x)))"
        ));
        program.run(&[]).exits(0).prints(result);
        let bytes = fs::read(program.0.path("program")).unwrap();
        assert_eq!(bytes.windows(7).any(|window| window == b"libm.so"), loads);
    }
}

#[test]
fn streams_that_are_done_with_are_freed() {
    let program = Executable::of(
        "structure S = TextIO.StreamIO
         fun out () = S.mkOutstream (TextPrimIO.nullWr (), IO.BLOCK_BUF)
         fun inp () = S.mkInstream (TextPrimIO.nullRd (), \"\")
         fun loop (0, _) = print \"done\"
           | loop (n, older) =
               let val newer = out ()
               in S.closeOut older; S.getWriter (out ()); S.closeIn (inp ()); S.getReader (inp ());
                  TextIO.openString \"text\"; loop (n - 1, newer) end
         val () = loop (300000, out ())",
    );
    program.run(&[("NOTNOT_MAX_HEAP", "4m")]).exits(0).prints("done");
}

#[test]
fn the_collector_is_timed_apart() {
    let program = Executable::of(
        "val timer = Timer.startCPUTimer ()
         fun total {usr, sys} = Time.+ (usr, sys)
         fun grow list =
           if total (#gc (Timer.checkCPUTimes timer)) <> Time.zeroTime then length list
           else grow (List.tabulate (1000, fn n => n) :: list)
         val count = grow []
         val {gc, nongc} = Timer.checkCPUTimes timer
         val all = total (Timer.checkCPUTimer timer)
         val () = print (Bool.toString (count > 0 andalso Time.<= (Time.+ (total gc, total nongc), all)))",
    );
    program.run(&[("NOTNOT_MAX_HEAP", "256m")]).exits(0).prints("true");
}

/// With musl there is no such function.
#[test]
fn the_runtime_can_do_without_mallopt() {
    let symbols = Executable::of("").run_in_shell("readelf --syms program | grep mallopt").text();
    assert!(!symbols.is_empty() && symbols.lines().all(|line| line.contains("WEAK")), "{symbols}");
}

const VERSION_2_ELSEWHERE: &str = "9 1 0:1 / /run/my\\040groups rw shared:4 - cgroup2 none rw";
const PART_OF_VERSION_1: &str = "8 1 0:1 /box /sys/fs/cgroup/cpu rw - cgroup none rw,cpu\n\
                                 9 1 0:2 /box /sys/fs/cgroup/memory rw - cgroup none rw,memory";

#[rstest]
#[case::no_limit("0::/a", "", &[("/sys/fs/cgroup/a/memory.max", "max")], usize::MAX)]
#[case::own_namespace("0::/", "", &[("/sys/fs/cgroup/memory.max", "7")], 7)]
#[case::no_proc("", "", &[("/sys/fs/cgroup/memory.max", "7")], 7)]
#[case::outer_group("0::/a/b:c/d", "", &[
    ("/sys/fs/cgroup/a/b:c/d/memory.max", "max"),
    ("/sys/fs/cgroup/a/b:c/memory.max", "7"),
    ("/sys/fs/cgroup/a/memory.max", "9"),
    ("/sys/fs/cgroup/other/memory.max", "1"),
], 7)]
#[case::version_1("5:cpu:/other\n4:blkio,memory:/a\n0::/", "", &[
    ("/sys/fs/cgroup/memory/a/memory.limit_in_bytes", "7"),
    ("/sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1"),
    ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712"),
], 7)]
#[case::group_out_of_sight("4:memory:/", "", &[
    ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9"),
    ("/sys/fs/cgroup/memory/memory.stat", "cache 1\nhierarchical_memory_limit 7"),
], 7)]
#[case::mounted_elsewhere("0::/a", VERSION_2_ELSEWHERE, &[("/run/my groups/a/memory.max", "7")], 7)]
#[case::mounted_in_part("4:memory:/box/inner", PART_OF_VERSION_1, &[
    ("/sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "7"),
    ("/sys/fs/cgroup/cpu/inner/memory.limit_in_bytes", "1"),
], 7)]
fn the_least_limit_of_a_container_is_found(
    #[case] groups: &str,
    #[case] mounts: &str,
    #[case] limits: &[(&str, &str)],
    #[case] expected: usize,
) {
    let files =
        [&[("/proc/self/cgroup", groups), ("/proc/self/mountinfo", mounts)], limits].concat();
    let found = container::memory_limit(&|path, visit| {
        let file = files.iter().filter(|(name, _)| name.as_bytes() == path);
        file.flat_map(|(_, text)| text.lines()).for_each(|line| visit(line.as_bytes()));
    });
    assert_eq!(found, expected);
}

const WEAK_POINTERS: &str = r#"
structure Weak = MLton.Weak and F = MLton.Finalizable
val strong = Array.tabulate (3000, fn i => SOME (Array.array (if i < 2 then 99999 else 1, i)))
val weak = Vector.tabulate (3000, fn i => Weak.new (valOf (Array.sub (strong, i))))
val () = Array.modifyi (fn (i, x) => if i mod 2 = 0 then x else NONE) strong
val () = (MLton.GC.collect (); MLton.GC.collect ())
val () = print (Bool.toString (Array.foldli (fn (i, x, ok) => ok andalso Weak.get (Vector.sub (weak, i)) = x) true strong))
fun named name = let val it = F.new name in F.addFinalizer (it, print); it end
val kept = named " last"
val () = (F.finalizeBefore (named " first", named " second"); MLton.GC.collect (); print ","; MLton.GC.collect ())
val () = (print ";"; F.touch kept)
"#;

#[test]
fn a_collection_clears_weak_pointers_and_runs_finalizers() {
    let program = Executable::of(WEAK_POINTERS);
    for nursery in ["", "1024"] {
        program.run(&[("NOTNOT_NURSERY", nursery)]).exits(0).prints("true first, second; last");
    }
}
