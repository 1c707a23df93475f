//! Advice for those who write IL by hand, in the spelling that their text has.
//!
//! It is added to an error once reading has failed, so the readers know nothing of it.

use super::lexer::{header, notation};
use super::{Notation, SPELLINGS, Spelling};
use crate::source::{Diagnostic, ErrorCode, Nearby, nearest_word};
use crate::types::Stage;

/// A part of the error's message or notes, a pattern of [`Nearby::matches`], and the advice. The
/// first that fits is given.
type Habit = (&'static str, &'static str, &'static str);

const UNBOUND: &str = "is not in scope";
const UNBOUND_TYPE: &str = "Kind-Var";
const SYNTAX: &str = "expected ";
const NO_TOKEN: &str = "has no meaning";

const IN_DIRECT: &[Habit] = &[
    (UNBOUND, "@ lambda|Lambda|Fn CAPITAL|TYPEVAR .|::|⇒", TYPE_FUNCTION),
    (UNBOUND, "@ Lambda|Fn", TYPE_FUNCTION),
    (SYNTAX, "λ CAPITAL|TYPEVAR @ .|::", TYPE_FUNCTION),
    (UNBOUND, "@ lambda|fun|fn|function", "a function is written `λx:int. x`"),
    (UNBOUND_TYPE, "@ All|Forall", "a polymorphic type is written `∀α. α → α`"),
    (UNBOUND_TYPE, ": @ TYPEVAR . … →", "a polymorphic type is written `∀α. α → α`"),
    ("found: ∀", "", "no type is inferred: give the types first, as in `f[int] 1`"),
    ("Direct-Var", "@ int|bool|string|Nat|Bool", "a type argument is in brackets: `f[int] 1`"),
    (UNBOUND, "try … @ with", HANDLER),
    ("expected `handle`", "", HANDLER),
    (UNBOUND, "@ fix|letrec", RECURSION),
    (SYNTAX, "rec|and NAME @", RECURSION),
    (SYNTAX, "let NAME @ NAME|(", "a function is named with `let f = λx:int. x in …`"),
    (SYNTAX, "raise|reraise @", "`raise` is given the type that it stands for: `raise[int] e`"),
    (SYNTAX, "@ halt", "`halt` belongs to IL-CPS, whose first line is `il cps v1`"),
    (
        "Direct-Let",
        "",
        "each package may hide a different type: use the value inside the `unpack`, or `pack` it again",
    ),
];

const IN_CPS: &[Habit] = &[
    (
        "a continuation is missing",
        "",
        "nothing returns, so a function takes its continuations with its argument: `f ⟨x, k⟩`",
    ),
    (
        "where an expression belongs",
        "",
        "an expression ends in a call or in `halt`; to return a value, give it to a continuation: `k v`",
    ),
    (UNBOUND, "@ return", "to return a value, give it to a continuation: `k v`"),
    (UNBOUND, "@ lambda|fun|fn|function", "a continuation is written `λx:int. halt`"),
    (SYNTAX, "@ Λ", POLYMORPHIC),
    (SYNTAX, "λ CAPITAL|TYPEVAR @ .|::", POLYMORPHIC),
    (UNBOUND_TYPE, "@ All|Forall", POLYMORPHIC),
    ("found: ∀", "", POLYMORPHIC),
    (SYNTAX, "→ @ 0", "write `¬int` for `int → 0`, or start the file with `il textbook v1`"),
    ("Kind-Stage", "@ … →", "nothing returns, so a function from `a` to `b` is a `¬(a × ¬b)`"),
    (
        "expected a value",
        "@ π",
        "a projection is not a value; name it first: `let x = π₀ p in k x`",
    ),
    (
        "expected a value",
        "@ %",
        "a primitive's result is named first: `let b = %int_lt(x, y) in k b`",
    ),
    (
        "expected a value",
        "@ halt|let|unpack|case|switch|match|uncaught",
        "this starts an expression, which has no value; a value that runs it is `λx:int. …`",
    ),
    (
        SYNTAX,
        "@ raise|try|throw|letcc",
        "control is by continuations: to raise, call a handler, `h e`",
    ),
    (SYNTAX, "halt @ NAME|NUMBER|(|⟨", "`halt` takes no argument"),
    (SYNTAX, "rec|and NAME @", "a recursive function is `let rec f = λx:int. f x in …`"),
    (SYNTAX, "let NAME @ NAME|(", "a function is named with `let f = λx:int. halt in …`"),
    ("expected `in`", "let NAME = NAME @ NAME|NUMBER|(|⟨|[", NESTED_CALL),
    ("expected `)`", "@ NAME|NUMBER|(|⟨|λ", NESTED_CALL),
    ("expected `⟩`", "@ NAME|NUMBER|(|⟨|λ", NESTED_CALL),
    ("expected `in`", "NAME NAME|NUMBER @ NAME|NUMBER|(|λ", CURRIED_CALL),
    ("expected the end", "NAME NAME|NUMBER @ NAME|NUMBER|(|λ", CURRIED_CALL),
    ("has no `else`", "", "say where its exception goes: end it with `else (λe:exn. uncaught e)`"),
];

/// These come before a stage's own, which would take the same words for something else.
const FIRST: &[Habit] = &[
    (UNBOUND_TYPE, "@ Nat|nat|Int|Integer", "the type of numbers is `int`"),
    (UNBOUND_TYPE, "@ Bool|Boolean|boolean", "did you mean `bool`?"),
    (UNBOUND_TYPE, "@ String", "did you mean `string`?"),
    (UNBOUND_TYPE, "@ Unit|unit", "the unit type is `×[]`, and its value `⟨⟩`"),
    (UNBOUND_TYPE, "@ real|float|Float", "the type of doubles is `f64`"),
    (UNBOUND_TYPE, "@ Some|Exists", EXISTENTIAL),
    (UNBOUND_TYPE, "@ Ref", POSTFIX),
    (UNBOUND_TYPE, "@ NAME list|option|ref|array", POSTFIX),
    (SYNTAX, ":|→|×|¬|[|( NAME @ list|option|ref|array", POSTFIX),
    (
        UNBOUND_TYPE,
        "@ list|option|List",
        "IL has no library; declare it: `datatype list[α] = nil | cons(α, list[α])`",
    ),
    (SYNTAX, "( @ × NAME", COMMENT),
    (SYNTAX, ":|→|¬|as|[ NAME @ ×", PRODUCT),
    (SYNTAX, "∃|∀ NAME . NAME @ ×", PRODUCT),
    (SYNTAX, "] @ ×", PRODUCT),
    (SYNTAX, "let val @ NAME", LET),
    ("expected a kind", "", KIND),
    (SYNTAX, "Λ|∀|∃ NAME @ ::", KIND),
    (NO_TOKEN, "@ { ∃|Some", EXISTENTIAL),
    (NO_TOKEN, "@ { ×", PACK),
    (NO_TOKEN, "let @ {", UNPACK),
    (SYNTAX, "let @ [", UNPACK),
    (SYNTAX, "unpack @", UNPACK),
    (SYNTAX, "pack @", PACK),
    ("expected `as`", "", PACK),
];

const LAST: &[Habit] = &[
    (
        "there is no field",
        "",
        "fields are counted from 0, so the first is `π₀` and the second `π₁`",
    ),
    (SYNTAX, "NAME|)|⟩ @ . NUMBER", PROJECTION),
    (SYNTAX, "# NUMBER @ NAME|(|⟨", PROJECTION),
    (UNBOUND, "@ fst|snd", PROJECTION),
    (NO_TOKEN, "@ {", TUPLE),
    ("expected `)`", "@ ,", TUPLE),
    (SYNTAX, "( @ )", "the unit is written `⟨⟩`"),
    (UNBOUND, "@ unit", "the unit is written `⟨⟩`"),
    (SYNTAX, "λ NAME @", "no type is inferred, so each parameter has one: `λx:int. …`"),
    ("expected `:`", "⟨|,|; NAME @", "no type is inferred, so each parameter has one: `x:int`"),
    (SYNTAX, "λ @ (", "a parameter has no parentheses: `λx:int. …`"),
    ("expected `.`", "@ NAME :", "each parameter has a `λ` of its own, or is a field of a tuple"),
    ("expected `.`", "@ ⇒|=", "a `.` ends the parameter: `λx:int. …`"),
    (SYNTAX, "let NAME @ :", "a `let` takes its type from what it names: `let x = 1 in …`"),
    (SYNTAX, "let @ (|⟨", "a `let` binds one name; take each field with `let x = π₀ p in …`"),
    (UNBOUND, "@ if", "a test is written `case b of | true ⇒ … | false ⇒ … end`"),
    ("", "match … @ with", CASE),
    (SYNTAX, "case … of @", CASE),
    ("expected `⇒`", "", CASE),
    ("expected `end`", "", "each arm starts with `|`, and `end` follows the last"),
    (
        SYNTAX,
        "@ ;;",
        "a program is one term, with nothing after it; definitions are `let x = … in …`",
    ),
    (SYNTAX, "@ ;", "steps are joined by `let x = … in …`, and nothing follows the last"),
    (UNBOUND, "@ val", LET),
    (SYNTAX, "let … @ end", LET),
    (UNBOUND, "@ succ|pred|iszero", OPERATOR),
    (NO_TOKEN, "@ COMMENT", COMMENT),
    (NO_TOKEN, "@ +|-|/", OPERATOR),
    (SYNTAX, "NAME|NUMBER @ ×", OPERATOR),
];

const TYPE_FUNCTION: &str = "a function of a type is written with the capital: `Λα. λx:α. x`";
const POLYMORPHIC: &str = "IL-CPS has no `Λ` or `∀`: a polymorphic function takes a package, as a \
                           `¬(∃α. ×[α, ¬α])` does";
const HANDLER: &str = "a handler is written `try … handle e ⇒ …`";
const RECURSION: &str =
    "a recursive function is declared with its type: `let rec f : int → int = λx:int. f x in …`";
const NESTED_CALL: &str = "a call never returns, so it has no value to use; give it a continuation \
                           for the rest: `f ⟨x, λresult:int. …⟩`";
const CURRIED_CALL: &str = "a call has one operand, with the continuation inside: `f ⟨x, k⟩`";
const EXISTENTIAL: &str = "an existential type is written `∃α. ×[α, α]`";
const PRODUCT: &str = "the type of a pair is `×[int, bool]`";
const PACK: &str = "a package is written `pack [int, 1] as ∃α. α`";
const UNPACK: &str = "a package is opened with `unpack [α, x] = p in …`";
const POSTFIX: &str = "a type's arguments follow it, in brackets: `ref[int]`, or `list[α]` after \
                       `datatype list[α] = nil | cons(α, list[α])`";
const KIND: &str = "a kind follows one colon, and is `Type` or such as `Type → Type`";
const PROJECTION: &str = "the fields of a tuple `p` are `π₀ p`, `π₁ p` and so on, counted from 0";
const TUPLE: &str = "a tuple is written `⟨1, 2⟩`, and there are no records";
const CASE: &str = "a datatype is taken apart by `case b of | true ⇒ … | false ⇒ … end`";
const LET: &str = "a definition is `let x = … in …`, with no `val` and no `end`";
const OPERATOR: &str = "arithmetic is done by primitives, such as `%int_add(x, 1)`";
const COMMENT: &str = "a comment starts with `//`, and ends with its line";
const HEADER: &str = "start with `il direct v1` for System F, `il cps v1` for IL-CPS, or \
                      `il textbook v1` for IL-CPS with `τ → 0` and infix products";

/// ASCII, unless the text has a sign that ASCII spells differently.
pub(super) fn spelling_of(text: &str) -> Spelling {
    let is_sign = |character| "λΛ¬×→⇒⟨⟩∃∀π".contains(character);
    let has_sign = |line: &str| line.split("//").next().is_some_and(|code| code.contains(is_sign));
    if !text.is_ascii() && text.lines().any(has_sign) { Spelling::Unicode } else { Spelling::Ascii }
}

/// `error` is why `text` could not be read.
pub(crate) fn advise(error: &mut Diagnostic, text: &str) {
    let stage = header(error.span.file, text).ok().map(|(stage, _)| stage);
    let nearby = Nearby::new(text, error.span);
    let advice = match stage {
        None if error.message.contains("newer") || error.code == ErrorCode::Limit => None,
        None => Some(HEADER.to_owned()),
        Some(_) if error.help.is_some() => None,
        Some(Stage::Tal) => about_name(error, &nearby),
        Some(stage) => about_habit(error, &nearby, stage)
            .or_else(|| about_hidden_type(error, &nearby))
            .or_else(|| about_name(error, &nearby)),
    };
    let spelling = spelling_of(text);
    if let Some(mut advice) = advice {
        if advice == KIND && notation(text) == Notation::Textbook {
            advice = advice.replace("Type", "T");
        }
        error.help = Some(respell(&advice, spelling));
    }
    if let Some((wanted, found)) = error.message.split_once(", and found ") {
        error.message = format!("{}, and found {found}", respell(wanted, spelling));
    }
}

fn about_habit(error: &Diagnostic, nearby: &Nearby, stage: Stage) -> Option<String> {
    let own = if matches!(stage, Stage::Direct | Stage::Anf) { IN_DIRECT } else { IN_CPS };
    let fits = |(clue, pattern, _): &&Habit| {
        let in_ascii = respell(clue, Spelling::Ascii);
        let has_clue = |said: &String| said.starts_with(clue) || said.starts_with(&in_ascii);
        let is_of_note = clue.starts_with("found: ");
        (if is_of_note { error.notes.iter().any(has_clue) } else { error.message.contains(clue) })
            && nearby.matches(pattern)
    };
    let (.., advice) = [FIRST, own, LAST].into_iter().flatten().find(fits)?;
    Some((*advice).to_owned())
}

/// A mismatch in which one side is the variable of an `unpack`.
fn about_hidden_type(error: &Diagnostic, nearby: &Nearby) -> Option<String> {
    let is_hidden = |name: &&str| {
        let bare = name.trim_start_matches('\'');
        !name.contains(' ') && nearby.matches(&format!("unpack [ {name}|{bare} … @"))
    };
    let sides = error.notes.iter().filter_map(|note| {
        note.strip_prefix("expected: ").or_else(|| note.strip_prefix("found: "))
    });
    let name = sides.into_iter().find(is_hidden)?;
    Some(format!(
        "the package hides what `{name}` is, so only its own operations work on that type"
    ))
}

fn about_name(error: &Diagnostic, nearby: &Nearby) -> Option<String> {
    if !error.message.contains(UNBOUND) {
        return None;
    }
    let meant = nearest_word(nearby.word(), nearby.earlier_names());
    let is_variable = error.message.contains(UNBOUND_TYPE) && nearby.matches("@ TYPEVAR|CAPITAL");
    match meant {
        Some(meant) if nearby.word().chars().count() > 2 => Some(format!("did you mean `{meant}`?")),
        _ if is_variable => Some(
            "no type variable is implicit: each is known only under its binder, or after its `unpack`"
                .to_owned(),
        ),
        _ if nearby.matches(&format!("let {} = λ … @", nearby.word())) => {
            Some("a function knows its own name only under `let rec`".to_owned())
        }
        _ => None,
    }
}

fn respell(words: &str, spelling: Spelling) -> String {
    if spelling == Spelling::Unicode {
        return words.to_owned();
    }
    let letters = [("`∀`", "`forall`"), ("α", "'a"), ("τ", "t"), ("π₀", "pi0"), ("π₁", "pi1")];
    let replace = |words: String, (sign, ascii)| words.replace::<&str>(sign, ascii);
    letters.into_iter().chain(SPELLINGS).fold(words.to_owned(), replace)
}
