//! Signatures and functors.

use super::{run, run_files};
use crate::source::Severity;
use rstest::rstest;

#[rstest]
#[case(
    "structure S : sig type t val x : t end = struct type t = int val x = 1 end val y = S.x",
    "val y : int"
)]
#[case(
    "structure S :> sig type t val x : t end = struct type t = int val x = 1 end val y = S.x",
    "val y : S.t"
)]
#[case("structure S :> sig type 'a t end = struct type 'a t = int end open S", "type 'a t")]
#[case(
    "structure S :> sig datatype t = B | A of t end = struct datatype t = A of t | B end datatype t = datatype S.t",
    "datatype t = A of S.t | B"
)]
#[case(
    "structure S : sig val f : int -> int end = struct fun f x = x end val f = S.f",
    "val f : int -> int"
)]
#[case(
    "structure S : sig val r : int list ref end = struct val r = ref [] end val r = S.r",
    "val r : int list ref"
)]
#[case(
    "structure S : sig val f : real -> real end = struct fun f x = x + x end val f = S.f",
    "val f : real -> real"
)]
#[case(
    "structure S : sig val f : {a : 'a, b : int} -> 'a end = struct val f = #a end val x = S.f {a = true, b = 1}",
    "val x : bool"
)]
#[case(
    "structure S : sig val f : ''a -> bool end = struct fun f x = [x] = [x] end val x = S.f 1",
    "val x : bool"
)]
#[case(
    "structure S :> sig eqtype 'a t val f : 'a -> 'a t end = struct type 'a t = 'a * int fun f x = (x, 1) end val x = [S.f 1] = []",
    "val x : bool"
)]
#[case(
    "structure S :> sig type t datatype u = U of t val x : t end = struct type t = int * int datatype u = U of t val x = (1, 2) end val S.U y = S.U S.x",
    "val y : S.t"
)]
#[case(
    "type t = int structure S : sig type t = bool and u = t val x : u end = struct type t = bool type u = t val x = true end val x = not S.x",
    "val x : bool"
)]
#[case(
    "functor F (type t eqtype u sharing type t = u) = struct fun f (x : t) = x = x end",
    "functor F"
)]
#[case("signature S = sig type 'a t type 'a u = 'a t end where type 'a u = 'a list", "signature S")]
#[case(
    "val x = 1 functor F () = struct val y = x end val x = true structure S = F () val y = S.y",
    "val y : int"
)]
#[case(
    "functor F () = struct fun f NONE = 0 | f x = 1 end datatype t = x structure S = F () val f = S.f",
    "val f : 'a option -> int"
)]
#[case(
    "val r = ref [] functor F (type t val x : t) = struct val y = x end structure S = F (type t = int val x = 1) val () = r := [S.y] val l = !r",
    "val l : int list"
)]
#[case(
    "functor F (type 'a t val r : real t val f : 'a t -> 'a -> unit) = struct fun g x = f r (x + x) end structure S = F (type 'a t = unit val r = () fun f _ _ = ()) val g = S.g",
    "val g : real -> unit"
)]
#[case(
    "functor F (X : sig datatype t = A | B of t end) = struct fun f X.A = X.B X.A | f x = x end structure A = struct datatype t = B of t | A end structure S = F (A) val x = S.f A.A = A.A",
    "val x : bool"
)]
#[case(
    "structure S : sig val id : forall 'a. 'a -> 'a end = struct fun id x = x end val id = S.id",
    "val id : forall 'a. 'a -> 'a"
)]
#[case(
    "structure S : sig val k : forall 'a. 'a -> 'b -> 'a end = struct fun k x _ = x end val x = S.k 1 true",
    "val x : int"
)]
#[case(
    "structure S : sig val id : int -> int end = struct val id = Fn 'a => fn (x : 'a) => x end val id = S.id",
    "val id : int -> int"
)]
#[case(
    "structure S :> sig type t val p : exists 'a. 'a * t end = struct type t = int val p = pack [bool, (true, 1)] as exists 'a. 'a * t end val p = S.p",
    "val p : exists 'a. 'a * S.t"
)]
#[case(
    "structure S :> sig type t val x : t end = struct unpack ['a, x] = pack [int, 1] as exists 'a. 'a type t = 'a end datatype d = D of S.t val d = D S.x",
    "val d : d"
)]
#[case(
    "structure S :> sig datatype t = T of t | U end = struct datatype t = U | T of t end val x = S.T S.U = S.U",
    "val x : bool"
)]
fn the_last_binding_is(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(run(text).accepted().elaborated.bindings().last().unwrap(), expected);
}

#[rstest]
#[case(
    "structure S : sig val x : int val y : int end = struct end val z = S.x",
    "has no value `x`, which the signature specifies"
)]
#[case(
    "structure S : sig structure A : sig type t end end = struct structure A = struct end end",
    "has no type `A.t`"
)]
#[case(
    "structure S : sig type t val x : t val y : t end = struct type t = int val x = true val y = x end",
    "`x` has type `bool`, but the signature specifies `int`"
)]
#[case("structure S : sig type 'a t end = struct type t = int end", "takes 0 arguments, but")]
#[case("structure S : sig eqtype t end = struct type t = real end", "a type that admits equality")]
#[case(
    "structure S : sig type 'a t = 'a list end = struct type 'a t = 'a option end",
    "is `'a option`, but the signature specifies `'a list`"
)]
#[case(
    "structure S : sig type t type u sharing type t = u end = struct type t = int type u = bool end",
    "the same type as `t`"
)]
#[case("structure S : sig datatype t = A end = struct type t = int end", "has no constructors")]
#[case(
    "structure S : sig datatype t = A | B end = struct datatype t = A end",
    "has no constructor `B`"
)]
#[case(
    "structure S : sig datatype t = A of int end = struct datatype t = A of bool end",
    "the constructor `A` has type"
)]
#[case(
    "structure S : sig exception E end = struct val E = Div end",
    "`E` is a value, but the signature specifies an exception"
)]
#[case(
    "structure S : sig val r : 'a list ref end = struct val r = ref [] end",
    "has type `'_a list ref`"
)]
#[case(
    "structure S : sig val id : 'a -> 'a end = struct val id = Fn 'a => fn (x : 'a) => x end",
    "has type `forall 'a. 'a -> 'a`"
)]
#[case(
    "structure S : sig val E : exn end = struct exception E end fun f S.E = 1",
    "is not a constructor"
)]
#[case(
    "structure S :> sig type t val x : t end = struct type t = int val x = 1 end val b = S.x = S.x",
    "`S.t` does not admit equality"
)]
#[case(
    "signature S = sig val x : int val x : int end structure A : S = struct end",
    "the value `x` is specified twice"
)]
#[case(
    "signature A = sig type t end signature B = sig include A A end",
    "the type `t` is specified twice"
)]
#[case("signature S = sig exception E of 'a end", "unbound type variable")]
#[case(
    "type u = int signature S = sig type t sharing type t = u end",
    "`u` is not specified in this signature"
)]
#[case("signature S = sig type t type u = int sharing type t = u end", "`u` cannot be shared")]
#[case("signature S = sig type t type 'a u sharing type t = u end", "take different arguments")]
#[case("signature S = sig end where type t = int", "the signature has no type `t`")]
#[case(
    "signature S = sig type t end where type t = int where type t = int",
    "it has a definition already"
)]
#[case("signature S = sig eqtype t end where type t = real", "it admits equality")]
#[case("signature S = sig datatype t = A end where type t = int * int", "it is a datatype")]
#[case(
    "functor F () = struct val x = 1 + true end structure A = F () structure B = F () val y = A.x",
    "type mismatch"
)]
#[case(
    "functor F (X : MISSING) = struct val x = X.y end structure A = F () val y = A.x",
    "unbound signature `MISSING`"
)]
#[case("functor F () = struct fun f r = #a r end", "cannot tell which fields")]
#[case("val x = 0w1 signature S = sig end val y : Word8.word = x", "found `word`")]
#[case(
    "structure S = struct fun f x = x + x structure T = struct end val y = f 1.0 end",
    "found `real`"
)]
#[case("functor F () = F ()", "unbound functor `F`")]
#[case(
    "functor F (type t) = struct datatype d = D of t end structure S = F (type t = int) val b = S.D 1 = S.D 1",
    "`S.d` does not admit equality"
)]
#[case("val r = ref [] functor F (type t val x : t) = struct val () = r := [x] end", "escapes")]
#[case("open Missing val x = length \"a\" val y = concat (1, 2)", "unbound structure `Missing`")]
#[case(
    "structure S : sig val x : int end = struct open Missing end",
    "unbound structure `Missing`"
)]
#[case("val a = Windows.execute val b = Windows.Key.all", "`Windows` belongs to the Basis")]
#[case("val a = Int128Array.maxLen", "`Int128Array` belongs to the Basis")]
#[case("signature S = WINDOWS", "the signature `WINDOWS` belongs to the Basis")]
#[case("val a = MLton.World.save", "`MLton.World` belongs to MLton")]
#[case("val a = SMLofNJ.exportFn", "`SMLofNJ.exportFn` belongs to SML/NJ")]
#[case("val a = Posics.x", "unbound structure `Posics`")]
fn one_mistake_gives_one_error(#[case] text: &str, #[case] fragment: &str) {
    let errors = run(text).reports(Severity::Error);
    assert!(matches!(&errors[..], [only] if only.contains(fragment)), "{errors:?}");
}

#[test]
fn a_functor_keeps_a_type_variable_whose_name_has_ended() {
    let first =
        "unpack ['a, x] = pack [int, 1] as exists 'a. 'a functor F () = struct val y : 'a = x end";
    run_files(&[first, "structure S = F () val l = [S.y, x]"]).accepted();
}

#[test]
fn an_ascription_leaves_no_trace() {
    let program = |ascription: &str| {
        let text =
            format!("structure S {ascription} = struct type t = bool fun f x = x end; S.f true");
        run(&text).accepted().il()
    };
    assert_eq!(program(":> sig type t val f : bool -> bool end"), program(""));
}

/// `first`, and then `step` sixty times over, with each `NEXT` the `LAST` of the one after it.
fn doubling(first: &str, step: &str) -> String {
    let level = |level: usize| {
        step.replace("NEXT", &(level + 1).to_string()).replace("LAST", &level.to_string()) + "\n"
    };
    format!("{first}\n{}", (0..60).map(level).collect::<String>())
}

#[rstest]
#[case(
    format!("functor M0 () = struct {} end", " ".repeat(100_000)),
    "functor MNEXT () = struct structure A = MLAST () structure B = MLAST () end",
    "functors expand to more than 32 MiB"
)]
#[case(
    format!("signature M0 = sig type t {} end", (0..999).map(|n| format!("val x{n} : int ")).collect::<String>()),
    "signature MNEXT = sig structure A : MLAST structure B : MLAST end",
    "a signature has more than 500000 components"
)]
fn modules_that_double_have_a_limit(
    #[case] first: String,
    #[case] step: &str,
    #[case] message: &str,
) {
    let errors = run(&doubling(&first, step)).reports(Severity::Error);
    let messages: Vec<_> = errors.iter().filter_map(|error| error.split(';').next()).collect();
    assert_eq!(messages, [message]);
}

#[rstest]
fn substructures_that_are_shared_do_not_double(#[values(":", ":>")] ascription: &str) {
    let modules = doubling(
        "signature S0 = sig type t datatype d = D of t val x : t val id : 'a -> 'a * t end
         structure M0 = struct type t = int datatype d = D of t val x = 1 fun id a = (a, x) end",
        "signature SNEXT = sig structure A : SLAST structure B : SLAST sharing A = B end
         functor FNEXT (X : SLAST) SEAL SNEXT = struct structure A = X structure B = X end
         structure MNEXT = FNEXT (MLAST)",
    );
    let modules = modules.replace("SEAL", ascription);
    let [left, right] = ["A.", "B."].map(|step| format!("M60.{}", step.repeat(60)));
    run(&format!("{modules} val {left}D _ = {right}D (#2 ({left}id ()))")).accepted();
    let errors = run(&format!("{modules} val y : bool = {right}x")).reports(Severity::Error);
    assert_eq!(errors.len(), 1);
}

#[rstest]
#[case("datatype t = datatype Lost.t val x = Found")]
#[case("val all = Lost.all; fun f () = map (fn {name, ...} => name) (rev all)")]
fn a_missing_structure_is_one_error(#[case] text: &str) {
    assert_eq!(run(text).reports(Severity::Error).len(), 1);
}

/// In the check of `Outer`, the results of `Inner` come from its summary.
#[rstest]
#[case("val x : int = A.x val y : bool = B.x", true)]
#[case("val x : int A.pair = (1, [2])", true)]
#[case("val x : int B.pair = (1, [2])", false)]
#[case("val x = A.D 1 = A.D 2", true)]
#[case("val x = [A.D 1, C.D 2]", false)]
#[case("val x : int = case A.D 1 of A.D n => n", true)]
#[case("val x : int = A.hidden", false)]
#[case("val x = [A.hidden, C.hidden]", false)]
#[case("val x = A.hidden = A.hidden", false)]
#[case("val x : int = A.Own.x + C.Own.x", true)]
#[case("val x : int = B.Own.x", false)]
#[case("structure E = Inner (type t = int val x = true)", false)]
fn a_functor_gives_the_same_types_within_another(#[case] usage: &str, #[case] is_right: bool) {
    let inner = "signature S = sig eqtype t val x : t end
         functor Same (X : S) : S = X
         functor Inner (X : S) : sig
           include S  structure Own : S  type 'a pair  datatype d = D of t  type h  val hidden : h
         end = struct
           structure Own = Same (Same (X))  open Own
           type 'a pair = t * 'a list  datatype d = D of t
           structure H :> sig type h val hidden : h end = struct type h = t val hidden = x end
           open H
         end";
    let body = format!(
        "structure A = Inner (type t = int val x = 1)
         structure B = Inner (type t = bool val x = true)
         structure C = Inner (A) {usage}"
    );
    for text in [format!("{inner} {body}"), format!("{inner} functor Outer () = struct {body} end")]
    {
        assert_eq!(run(&text).reports(Severity::Error).len(), usize::from(!is_right), "{text}");
    }
}

/// Two structures of one signature agree only if all that it mentions does, in or outside them.
#[rstest]
#[case("structure C : S = struct structure A = X.A structure B = X.B end", true)]
#[case("structure C : S = struct structure A = X.B structure B = X.A end", true)]
#[case("structure C : T = struct type t = X.A.t structure In = X.A.In end", true)]
#[case("structure C : T = struct type t = X.A.t structure In = X.B.In end", false)]
#[case("structure C :> T = struct type t = X.A.t structure In = X.B.In end", false)]
#[case("val same = [X.A.In.x, X.B.In.x]", false)]
fn structures_of_one_signature_stay_apart(#[case] body: &str, #[case] is_right: bool) {
    let text = format!(
        "signature T = sig type t structure In : sig val x : t end end
         signature S = sig structure A : T structure B : T end
         functor F (X : S) = struct {body} end"
    );
    assert_eq!(run(&text).reports(Severity::Error).is_empty(), is_right);
}

#[rstest]
#[case("'a")]
#[case("'a list")]
#[case("('a * int)")]
fn abbreviations_that_double_stay_small(#[case] argument: &str) {
    let step = format!("type 'a t = {argument} t * {argument} t\n");
    run(&format!("type 'a t = 'a {} fun f (x : int t) : int t = x", step.repeat(60))).accepted();
}

#[rstest]
fn functors_that_double_a_type_keep_it_small(#[values(":", ":>")] ascription: &str) {
    let text = format!(
        "signature S = sig eqtype 'a t val make : 'a -> 'a t end
         functor F (X : S) {ascription} S = struct
           type 'a t = 'a X.t * 'a X.t
           fun make a = (X.make a, X.make a)
         end
         structure A = {}type 'a t = 'a fun make a = a{}
         val same = A.make 1 = A.make 2",
        "F (".repeat(60),
        ")".repeat(60),
    );
    run(&text).accepted();
}
