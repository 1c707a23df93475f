//! Inference against expected types and messages, and lowering against the checker of the IL.

mod matches;
mod modules;

use super::{Elaborated, elaborate};
use crate::basis::{SHORTCUTS, UNITS};
use crate::direct;
use crate::project::{Annotations, Project};
use crate::source::{FileId, Origin, Severity, Sources};
use crate::syntax::Dialect;
use crate::types::{Spelling, Store};
use cranelift_entity::EntityRef;
use rstest::rstest;

struct Outcome {
    elaborated: Elaborated,
    sources: Sources,
    store: Store,
}

/// Elaborates the files, and checks the IL if there is any.
fn run_files(texts: &[&str]) -> Outcome {
    run_annotated(texts, Annotations::default())
}

fn run_annotated(texts: &[&str], annotations: Annotations) -> Outcome {
    let mut sources = Sources::default();
    let mut store = Store::default();
    let mut add = |text: &&str| sources.add("test.sf".to_owned(), (*text).to_owned(), Origin::User);
    let files: Vec<_> = texts.iter().map(|text| (add(text), Dialect::SystemF)).collect();
    let project = Project::of_files(&files, annotations);
    let elaborated = elaborate(&mut sources, &project, &Default::default(), &mut store);
    if let Some(Err(violation)) =
        elaborated.program.as_ref().map(|il| direct::check(il, &mut store))
    {
        panic!("{violation:?}");
    }
    Outcome { elaborated, sources, store }
}

fn run(text: &str) -> Outcome {
    run_files(&[text])
}

impl Outcome {
    /// Each with its labels and its help.
    fn reports(&self, severity: Severity) -> Vec<String> {
        let reports = self.elaborated.diagnostics.iter().filter(|each| each.severity == severity);
        let text = |report: &crate::source::Diagnostic| {
            let remarks = report.labels.iter().map(|label| &label.1).chain(&report.help);
            remarks.fold(report.message.clone(), |text, remark| format!("{text}; {remark}"))
        };
        reports.map(text).collect()
    }

    fn accepted(self) -> Self {
        assert_eq!(self.reports(Severity::Error), [""; 0]);
        self
    }

    fn il(mut self) -> String {
        let mut program = self.elaborated.program.expect("there is no error");
        direct::prune(&mut direct::Context {
            program: &mut program,
            store: &mut self.store,
            sources: &self.sources,
        });
        direct::print(&program, &mut self.store, Spelling::Ascii)
    }
}

#[rstest]
#[case("fun compose f g x = f (g x)", "val compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b")]
#[case("fun same a b = a = b", "val same : ''a -> ''a -> bool")]
#[case("val r = ref []", "val r : '_a list ref")]
#[case("fun double x = x + x", "val double : int -> int")]
#[case("fun next n = Int.toLarge n + 1", "val next : int -> IntInf.int")]
#[case("fun byte n = 0w2 * Word8.fromInt n", "val byte : int -> Word8.word")]
#[case("fun half x = x / 2.0", "val half : real -> real")]
#[case("type 'a pair = 'a * 'a val p : int pair = (1, 2)", "val p : int pair")]
#[case("type 'a none = int fun f (x : 'a none) = x", "val f : int -> int")]
#[case("val r = {10 = 1, b = 2, 9 = 3, a = 4}", "val r : {9 : int, 10 : int, a : int, b : int}")]
#[case("val id = Fn 'a => fn (x : 'a) => x", "val id : forall 'a. 'a -> 'a")]
#[case("val f = Fn 'a => fn x => x", "val f : forall 'a. 'b -> 'b")]
#[case("val id = Fn 'a => fn (x : 'a) => x val l = [id]", "val l : (forall 'a. 'a -> 'a) list")]
#[case("fun ('b, 'a) f (x : 'a, y : 'b) = x val g = f[int]", "val g : 'a * int -> 'a")]
#[case("val get = #a val n = get {a = 1, b = 2} val g = get", "val g : {a : 'a, b : 'b} -> 'a")]
#[case("structure S = struct datatype t = A end val a = S.A", "val a : S.t")]
#[case("datatype 'a t = A | B of 'a * 'a t", "datatype 'a t = A | B of 'a * 'a t")]
#[case("exception E of int list", "exception E of int list")]
fn the_last_binding_is(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(run(text).accepted().elaborated.bindings().last().unwrap(), expected);
}

#[rstest]
#[case("val x = 4611686018427387904", "does not fit")]
#[case("val x = 0wx8000000000000000", "does not fit")]
#[case("val x : Int8.int = 128", "the 8 bits of `Int8.int`")]
#[case("val x : Int64.int = ~9223372036854775809", "the 64 bits of `Int64.int`")]
#[case("fun f (0w256 : Word8.word) = 1 | f _ = 2", "the 8 bits of `Word8.word`")]
#[case("val x = (1 : Int32.int) + (2 : int)", "expected `Int32.int`, found `int`")]
#[case("val x : Word64.word = 1", "expected `Word64.word`, found `int`")]
#[case("val x = List.nothing", "the structure `List` has no value `nothing`")]
#[case("val x = Primitive.int_add", "unbound structure `Primitive`")]
#[case("val x = RealText.toLiteral", "unbound structure `RealText`")]
#[case("open Missing val x = anything", "unbound structure `Missing`")]
#[case("val f = missing val a = f 1 val b = f true", "unbound value `missing`")]
#[case("val x : list = []", "takes 1 argument, but is given 0")]
#[case("val x : (int, int) list = []", "takes 1 argument, but is given 2")]
#[case("val x = 1 2", "is not a function")]
#[case("val x = #c {a = 1}", "has no field `c`")]
#[case("val x = \"a\" + \"b\"", "expected `int`, found `string`")]
#[case("fun f (a, b) = a / b = a", "does not admit equality")]
#[case("fun f (x : 'a) = x = x", "`'a` does not admit equality")]
#[case("fun f (p : exists 'a. 'a) = p = p", "does not admit equality")]
#[case("abstype t = A with val a = A end val b = a = a", "`t` does not admit equality")]
#[case("fun same (a, b) = a = b val f = same[real]", "`real` does not admit equality")]
#[case("val f = Fn ''a => 1", "cannot be an equality type variable")]
#[case("fun f SOME = 1", "needs an argument")]
#[case("fun f (NONE x) = x", "takes no argument")]
#[case("fun f (map x) = x", "is not a constructor")]
#[case("val x = 1 exception E = x", "is not an exception")]
#[case("exception E of 'a", "unbound type variable")]
#[case("val rec f = 1", "must be a function")]
#[case("val rec (f, g) = fn x => x", "must be a name")]
#[case("fun true x = x", "cannot be rebound")]
#[case("fun id x = x val n = id [int] 1", "take out the space")]
#[case("val x = 1 val n = length[x]", "put a space before a list")]
#[case("val f : forall 'a. 'a -> 'a = (fn x => x) (fn x => x)", "only a value")]
#[case("fun f p = unpack ['a, x] = p in 1 end", "needs an `exists` type")]
#[case("val p = pack [int, 1] as int", "needs an `exists` type")]
#[case("val r = ref [] val f = Fn 'a => fn (x : 'a) => r := [x]", "`'a` escapes")]
#[case("val f = Fn 'a => fn x => x fun g (x : 'b) = f['b] (x : 'c)", "type mismatch")]
#[case(
    "val r = ref [] unpack ['a, x] = pack [int, 1] as exists 'a. 'a val () = r := [x]",
    "escapes"
)]
#[case("fun f (x : int -> int, y : string) = 1 val n = f (\"a\", ~)", "type mismatch")]
#[case("val get = #a val x = (get {a = 1}, get {a = 1, b = 2})", "the same labels")]
#[case("val get = #a; val x = get {a = 1}", "cannot tell which fields")]
#[case("structure S = struct fun double x = x + x end val x = S.double 1.0", "type mismatch")]
fn one_mistake_gives_one_error(#[case] text: &str, #[case] fragment: &str) {
    let errors = run(text).reports(Severity::Error);
    assert!(matches!(&errors[..], [only] if only.contains(fragment)), "{errors:?}");
}

#[test]
fn independent_errors_come_in_source_order() {
    let errors = run("val a = (1 + \"x\", missing) val b : bool = 3").reports(Severity::Error);
    let headlines: Vec<_> = errors.iter().map(|error| error.split(';').next().unwrap()).collect();
    let expected = [
        "type mismatch: expected `int`, found `string`",
        "unbound value `missing`",
        "type mismatch: expected `bool`, found `int`",
    ];
    assert_eq!(headlines, expected);
}

#[rstest]
#[case("val a = map missing [1 + true] val b = other", 3)]
#[case("val a = map 1 (fn x => y)", 2)]
#[case("val r = ref [] val a = r := [1] val b = r := [true] val c = r := [1.0]", 1)]
#[case("fun f (a : int) (h : (forall 'a. 'a -> 'a) -> int) = a val n = f () (fn g => g g 1)", 1)]
fn the_number_of_errors_is(#[case] text: &str, #[case] count: usize) {
    let errors = run(text).reports(Severity::Error);
    assert_eq!(errors.len(), count, "{errors:?}");
}

#[test]
fn the_name_of_an_unpacked_type_ends_with_its_file() {
    let first = "unpack ['a, x] = pack [int, 1] as exists 'a. 'a";
    run_files(&[first, "val y = [x]"]).accepted();
    run(&format!("{first} type t = 'a")).accepted();
    let errors = run_files(&[first, "type t = 'a"]).reports(Severity::Error);
    assert!(errors[0].starts_with("unbound type variable"), "{errors:?}");
}

#[test]
fn a_tuple_has_a_limit() {
    let errors = run(&format!("val t = (0{})", ",0".repeat(1 << 15))).reports(Severity::Error);
    assert_eq!(errors, ["this has 32769 fields, and the limit is 32768"]);
}

#[rstest]
#[case("fun f [] = 0 | f [_] = 1", Some("`_ :: _ :: _`"))]
#[case("fun f (SOME 0) _ = 0 | f NONE true = 1 | f (SOME _) _ = 2", Some("`NONE false`"))]
#[case("fun f {a = ref \"\", b = _} = 0", Some("`{a = ref \"1\", b = _}`"))]
#[case("fun f x = let val (#\"a\", _) = x in 0 end", Some("`(#\"b\", _)`"))]
#[case("fun f Div = 0", Some("`_`"))]
#[case("fun f (_, true) = 0 | f (_, false) = 1 | f (0, _) = 2", Some("redundant"))]
#[case("exception E = Div val n = 0 handle Div => 1 | E => 2", Some("redundant"))]
#[case("fun f (true, _) = 0 | f (_, true) = 1 | f (false, false) = 2", None)]
#[case("val n = 0 handle Div => 1", None)]
#[case("val SOME x = SOME 1", None)]
fn the_warning_is(#[case] text: &str, #[case] fragment: Option<&str>) {
    let warnings = run(text).accepted().reports(Severity::Warning);
    assert_eq!(warnings.len(), usize::from(fragment.is_some()), "{warnings:?}");
    assert!(
        warnings.iter().zip(fragment).all(|(warning, part)| warning.contains(part)),
        "{warnings:?}"
    );
}

#[test]
fn a_match_on_every_character_is_complete() {
    let arms: Vec<String> = (0..256).map(|code| format!("#\"\\{code:03}\" => {code}")).collect();
    let outcome = run(&format!("val code = fn {}", arms.join(" | "))).accepted();
    assert_eq!(outcome.reports(Severity::Warning), [""; 0]);
}

#[test]
fn a_small_program_loads_no_library() {
    let mut outcome = run("(fn map => map + 6) 7").accepted();
    let next = outcome.sources.add(String::new(), String::new(), Origin::User);
    assert_eq!(next.as_u32(), 2);
    assert!(outcome.il().contains("%int_add(map, 6)"));
}

#[test]
fn the_library_ignores_the_names_and_fixities_of_the_user() {
    run("infix 9 x nonfix + datatype order = Mine fun hd _ = Mine val c = Int.compare (1, 2)")
        .accepted();
}

#[test]
fn every_unit_of_the_library_defines_what_it_says_under_public_names() {
    let mut text = String::new();
    for unit in UNITS.iter().filter(|unit| !unit.internal) {
        // System Fω reserves `Fn`. The cases in Standard ML use that structure.
        let structures = unit.structures.iter().filter(|&&name| name != "Fn");
        text.extend(structures.map(|name| format!("structure {name} = {name}\n")));
        text.extend(unit.signatures.iter().map(|name| format!("signature S = {name}\n")));
        text.extend(unit.values.iter().map(|name| format!("val _ = op {name}\n")));
        text.extend(unit.types.iter().map(|name| format!("datatype t = datatype {name}\n")));
    }
    let mut outcome = run(&text).accepted();
    assert!(outcome.elaborated.program.is_some());
    let public: Vec<_> =
        UNITS.iter().filter(|unit| !unit.internal).flat_map(|unit| unit.structures).collect();
    let bindings = outcome.elaborated.bindings().join(" ");
    let words = bindings.split(|next: char| !next.is_ascii_alphanumeric() && next != '.');
    for (outermost, _) in words.filter_map(|word| word.split_once('.')) {
        assert!(outermost.is_empty() || public.contains(&&outermost), "{outermost} is internal");
    }
}

#[test]
fn a_shortcut_gives_the_types_of_the_whole_structure() {
    const TYPES: [&str; 6] = ["instream", "outstream", "syserror", "status", "time", "cont"];
    let mut text = String::new();
    for shortcut in SHORTCUTS {
        let path = shortcut.structure.join(".");
        text += &format!("structure Whole = {path}\n");
        for name in shortcut.components.unwrap_or_default().split_whitespace() {
            text += &match TYPES.contains(&name) {
                _ if name.starts_with(char::is_uppercase) && name != "SysErr" && name != "Time" => {
                    format!("structure Part = {path}.{name} and Same = Whole.{name}\n")
                }
                true if name == "cont" => {
                    format!("fun same (x : int {path}.{name}) : int Whole.{name} = x\n")
                }
                true => format!("fun same (x : {path}.{name}) : Whole.{name} = x\n"),
                false => format!("val _ = [{path}.{name} , Whole.{name} ]\n"),
            };
        }
    }
    run(&text).accepted();
    run("structure TextIO = struct val stdOut = 1 end val n = TextIO.stdOut + 1").accepted();
}

#[test]
fn a_small_program_with_streams_loads_little() {
    let text = "val _ = (TextIO.output (TextIO.stdErr, valOf (TextIO.inputLine TextIO.stdIn));
                         OS.Process.exit OS.Process.failure)";
    let mut sources = run(text).accepted().sources;
    let count = sources.add(String::new(), String::new(), Origin::User).index();
    let loaded: String = (0..count).map(|file| &*sources.file(FileId::new(file)).name).collect();
    assert!(loaded.contains("basis/system/input.sml") && !loaded.contains("basis/signatures"));
}

#[test]
fn an_arm_that_several_paths_reach_is_lowered_once() {
    let il = run("fun f a b = case (a, b) of (0, 0) => 1 | _ => 12345").accepted().il();
    assert_eq!(il.matches("12345").count(), 1, "{il}");
}

#[test]
fn a_match_whose_tree_would_be_exponential_stays_small() {
    let row = |arm: usize| {
        let columns: Vec<_> =
            (0..80).map(|column| if column / 2 == arm { "true" } else { "_" }).collect();
        format!("({}) => {arm}", columns.join(", "))
    };
    let rows: Vec<String> = (0..40).map(row).collect();
    let il = run(&format!("val f = fn {} | _ => 0", rows.join(" | "))).accepted().il();
    assert!(il.len() < 100_000, "{} bytes", il.len());
}

#[test]
fn types_that_double_by_sharing_stay_small() {
    let doubled = |name: &str| -> String {
        (1..=200)
            .map(|step| format!("val {name}{step} = ({name}{0}, {name}{0}) ", step - 1))
            .collect()
    };
    let text = format!("val a0 = 1 {} fun f b0 = let {} in b200 end", doubled("a"), doubled("b"));
    let mut outcome =
        run(&format!("{text} fun same x = f x = f x val b = f 1 = a200; f 1")).accepted();
    assert!(outcome.elaborated.bindings().len() < 100_000);
    let errors = run(&format!("{text} val b = f true = a200")).reports(Severity::Error);
    assert!(
        matches!(&errors[..], [only] if only.len() < 2000 && only.contains("...")),
        "{errors:?}"
    );
}

#[rstest]
#[case("val x = ", "SOME (", "1", ")")]
#[case("val x = ", "1 :: ", "nil", "")]
#[case("fun f x = ", "if x then 1 else ", "0", "")]
#[case("fun f x = ", "let val y = x in ", "y", " end")]
#[case("val f = fn ", "_ :: ", "x => x", "")]
#[case("type t = ", "int -> ", "int", "")]
fn deep_nesting_needs_no_stack(
    #[case] start: &str,
    #[case] open: &str,
    #[case] middle: &str,
    #[case] close: &str,
) {
    let text = format!("{start}{}{middle}{}", open.repeat(3000), close.repeat(3000));
    assert!(run(&text).accepted().elaborated.bindings().len() < 1000);
}

#[rstest]
#[case::same("int", 0)]
#[case::solved("'z", 0)]
#[case::different("bool", 1)]
fn types_that_are_shared_under_binders_are_unified_as_graphs(
    #[case] argument: &str,
    #[case] errors: usize,
) {
    let doubling = |name: &str| -> String {
        let line = |this| {
            let last = format!("{name}{}", this - 1);
            format!(
                "type 'b {name}{this} = (forall 'a. 'a {last} * 'b) -> (forall 'c. 'b * 'c {last})\n"
            )
        };
        format!("type 'b {name}0 = 'b\n{}", (1..=40).map(line).collect::<String>())
    };
    let usage = format!("fun f (x : {argument} t40) = 1 fun g (x : int u40) = f x");
    let outcome = run(&[doubling("t"), doubling("u"), usage].concat());
    assert_eq!(outcome.reports(Severity::Error).len(), errors);
}
