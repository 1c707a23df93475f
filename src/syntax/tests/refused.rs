//! Mistakes, each of which gives one error. A `‸` marks the place that the error must name.

use super::parse_text;
use crate::syntax::Dialect;

/// Each case is a text, and a fragment of the message or the help of each of its errors.
#[track_caller]
fn assert_refused(dialect: Dialect, cases: &[(&str, &str)]) {
    for (marked, fragment) in cases {
        let text = marked.replace('‸', "");
        let Err(errors) = parse_text(&text, dialect) else { panic!("{marked} was accepted") };
        let mut found = text;
        for error in errors.iter().rev() {
            found.insert(error.span.start as usize, '‸');
        }
        assert_eq!(found, *marked, "{errors:?}");
        for error in errors {
            let words = format!("{} {}", error.message, error.help.unwrap_or_default());
            assert!(words.contains(fragment), "{marked}: {words}");
        }
    }
}

#[test]
fn lexical() {
    assert_refused(
        Dialect::StandardMl,
        &[
            ("val a = (1 ‸(* (* *) )", "unclosed comment"),
            ("val a = f ‸(*)", "(op * )"),
            ("val a = f (‸\"b)\nval c = 1", "unclosed string"),
            ("val a = ‸\"b\nc\" val d = 1", "next line"),
            ("val a = ‸\"b\\", "unclosed string"),
            (r#"val a = "‸\q‸\é""#, "unknown escape"),
            (r#"val a = #"‸\65""#, "three digits"),
            (r#"val a = "‸\U00110000 ‸\UFFFFFFFF""#, "beyond Unicode"),
            (r#"val a = "‸\  b""#, "gap"),
            ("val a = ‸#\"é\"", "one byte"),
            ("val a = ‸1e999", "too large"),
            ("val a = f ‸“b c”", "curly quote"),
            ("val a =‸\u{a0}1", "no-break space"),
            ("val a = ‸λx => x", "`.sf`"),
            ("val a : forall ‸'a. 'a = b", "`.sf`"),
        ],
    );
}

#[test]
fn unbalanced() {
    assert_refused(
        Dialect::SystemF,
        &[
            ("val a = f ‸(1, 2\nval b = ‸[3\nval c = ‸{d = 4", "unclosed"),
            ("val a = if ‸(b then c else d\nval e = 1", "unclosed `(`"),
            ("val a = ‸(1, 2]", "unclosed `(`"),
            ("val a = (‸let val b = 1 in b)", "unclosed `let`"),
            ("structure A = struct\n  val a = ‸let in 1\n  val b = 2\nend", "unclosed `let`"),
            ("val a = let val b = ‸let in 1 in b end", "unclosed `let`"),
            ("val a =\n  let in\n    ‸let in 1\n  end\nval b = 2", "unclosed `let`"),
            ("structure A = ‸struct val a = 1", "unclosed `struct`"),
            ("val a = f (1)‸) 2\nval b = 1 ‸end", "unmatched"),
            ("val a = 1 ‸in a end", "unmatched `in`"),
            ("val a = let val b = 1 ‸end", "expected `in`"),
            ("fun f a =\n  ‸val b = a\n  in b end", "between `let` and `in`"),
            ("val a = let in ‸val b = 1; b end", "between `let` and `in`"),
        ],
    );
}

#[test]
fn slips() {
    assert_refused(
        Dialect::SystemF,
        &[
            ("val a = ‸-1", "`~1`"),
            ("val a = foldl (‸+) 0", "`op +`"),
            ("val a = 1 + ‸if b then c else d", "needs parentheses"),
            ("val a = f ‸fn b => b", "needs parentheses"),
            ("val a = 1\n‸if a then b else c", "needs a `;`"),
            ("val a = if b then c\n‸val d = 1", "`else ()`"),
            ("fun f 0 = case a of b => c\n  | f n ‸= d", "swallowed"),
            ("val a = [1, ‸]", "last `,`"),
            ("val a ‸=", "found the end of the file"),
            ("val ‸exists = 1", "reserved word"),
            ("val a = f[‸1]", "put a space"),
            ("val a = f[‸]", "put a space"),
            ("val a = id [‸'a]", "remove the space"),
            ("val a = let ‸structure A = B in 1 end", "inside an expression"),
            ("structure A = struct ‸signature S = T end", "only at top level"),
            ("signature S = sig ‸fun f : t end", "val f :"),
            ("1 ‸val a = 2", "expected `;`"),
        ],
    );
}

#[test]
fn malformed() {
    assert_refused(
        Dialect::SystemF,
        &[
            ("fun f 0 = 1 | ‸g n = 2", "begin with that name"),
            ("fun f NONE = 1 | ‸f SOME a = 2", "number of parameters"),
            ("fun ‸f = 1", "no parameter"),
            ("fun ‸f x :: xs = 1", "atomic pattern"),
            ("fun f 0 = 1 | ‸1 = 2", "name of the function"),
            ("val a = fn ‸b c d => 1", "several arguments"),
            ("val ‸(a, b) c = 1", "only a constructor"),
            ("val ‸(a, b) as c = d", "before `as`"),
            ("val {‸..., a} = b", "must come last"),
            ("val ‸1.0 = a", "real constant"),
            ("val a : ‸(int, int) = b", "`int * string`"),
            ("infix ‸10 f", "one digit"),
            ("infix 5 f; a f b ‸:: c", "opposite directions"),
            ("type t = forall ‸''a. int", "equality type variable"),
            ("type ('a : ‸type_) t = int", "unknown kind"),
        ],
    );
}

#[test]
fn independent_errors_are_all_reported() {
    let text = "val a = 1 + ‸* 2\n\
                structure A = struct\n  val b = let val c = ‸in c ‸then end\n  val ‸= 1\nend;\n\
                2 + ‸; fun f x ‸=> x";
    assert_refused(Dialect::StandardMl, &[(text, "expected")]);
}
