//! Numbers, characters and strings. A reader gives `None` only after it has reported an error.

use num_bigint::{BigInt, BigUint};

use super::ast::Literal;
use super::illegal_characters::is_curly_quote;
use super::scanner::{Scanner, is_blank};
use crate::source::{Diagnostic, ErrorCode, FileId, Span};

/// Reading a number takes quadratic time.
const MAX_DIGITS: usize = 100_000;

/// One that `is_extended` may be binary, and may have `_` between its digits.
// Rule Lex-Number
pub(super) fn number(scanner: &mut Scanner, is_extended: bool) -> Option<Literal> {
    let start = scanner.position;
    let negative = scanner.rest().starts_with(b"~");
    scanner.position += usize::from(negative);
    let (prefix, radix, is_word) = match scanner.rest() {
        [b'0', b'w', b'x', digit, ..] if !negative && digit.is_ascii_hexdigit() => (3, 16, true),
        [b'0', b'w', b'0'..=b'9', ..] if !negative => (2, 10, true),
        [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => (2, 16, false),
        [b'0', b'w', b'b', b'0' | b'1', ..] if is_extended && !negative => (3, 2, true),
        [b'0', b'b', b'0' | b'1', ..] if is_extended => (2, 2, false),
        _ => (0, 10, false),
    };
    scanner.position += prefix;
    let digits = digits(scanner, radix, is_extended).replace('_', "");
    if prefix == 0 && fraction_or_exponent(scanner, is_extended) {
        return real(scanner, start);
    }
    if digits.len() > MAX_DIGITS {
        let message = format!("this number has more than {MAX_DIGITS} digits");
        scanner.errors.push(Diagnostic::error(ErrorCode::Limit, scanner.span_from(start), message));
        return None;
    }
    let magnitude = BigUint::parse_bytes(digits.as_bytes(), radix).expect("a run of digits");
    Some(match (is_word, negative) {
        (true, _) => Literal::Word(magnitude),
        (false, false) => Literal::Int(magnitude.into()),
        (false, true) => Literal::Int(-BigInt::from(magnitude)),
    })
}

/// Reads from a digit to the last of its run.
fn digits<'a>(scanner: &mut Scanner<'a>, radix: u32, is_extended: bool) -> &'a str {
    let run =
        scanner.take_while(|byte| char::from(byte).is_digit(radix) || is_extended && byte == b'_');
    let digits = run.trim_end_matches('_');
    scanner.position -= run.len() - digits.len();
    digits
}

/// Reads what makes an integer a real, if it is there.
fn fraction_or_exponent(scanner: &mut Scanner, is_extended: bool) -> bool {
    let start = scanner.position;
    if let [b'.', b'0'..=b'9', ..] = scanner.rest() {
        scanner.position += 1;
        digits(scanner, 10, is_extended);
    }
    if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'~', b'0'..=b'9', ..] = scanner.rest() {
        scanner.position += 1 + usize::from(scanner.rest()[1] == b'~');
        digits(scanner, 10, is_extended);
    }
    scanner.position > start
}

fn real(scanner: &mut Scanner, start: usize) -> Option<Literal> {
    let text = scanner.text[start..scanner.position].replace('~', "-").replace('_', "");
    let value = text.parse().ok().filter(|value: &f64| value.is_finite());
    if value.is_none() {
        let error = Diagnostic::error(
            ErrorCode::ConstantRange,
            scanner.span_from(start),
            "this real constant is too large",
        )
        .with_help("the largest real is about 1.8e308, and infinity is `Real.posInf`");
        scanner.errors.push(error);
    }
    value.map(Literal::Real)
}

/// A string, or a character if it starts with `#`.
// Rule Lex-String
pub(super) fn quoted(scanner: &mut Scanner) -> Option<Literal> {
    let start = scanner.position;
    let earlier_errors = scanner.errors.len();
    let is_character = scanner.rest().starts_with(b"#");
    scanner.position += 1 + usize::from(is_character);
    let mut codes = Vec::new();
    loop {
        match scanner.rest() {
            [] | [b'\n' | b'\r', ..] => {
                scanner.errors.truncate(earlier_errors);
                unclosed_string(scanner, start);
                return None;
            }
            [b'"', ..] => break,
            [b'\\', ..] => codes.extend(escape(scanner)),
            [byte, ..] => {
                codes.push(u32::from(*byte));
                scanner.position += 1;
            }
        }
    }
    scanner.position += 1;
    match codes[..] {
        _ if !is_character => {
            let bytes: Result<_, _> = codes.iter().map(|&code| u8::try_from(code)).collect();
            Some(bytes.map_or(Literal::WideString(codes), Literal::String))
        }
        [code] => Some(u8::try_from(code).map_or(Literal::WideChar(code), Literal::Char)),
        _ if scanner.errors.len() > earlier_errors => None,
        _ => {
            let span = scanner.span_from(start);
            let error = Diagnostic::error(
                ErrorCode::BadCharacterConstant,
                span,
                "a character constant holds exactly one byte",
            )
            .with_label(span, format!("this holds {}", codes.len()))
            .with_help("for a string, leave out the `#`");
            scanner.errors.push(error);
            None
        }
    }
}

fn unclosed_string(scanner: &mut Scanner, start: usize) {
    let opening = scanner.span(start, start + 1);
    let mut error = Diagnostic::error(ErrorCode::UnclosedString, opening, "unclosed string")
        .with_label(opening, "the line ends before the closing `\"`");
    // A lone quote on the next line is this string's end, not a second mistake.
    let rest = &scanner.text[scanner.position..];
    let next_line = rest.lines().nth(1).unwrap_or_default();
    let mut contents = scanner.text[start..scanner.position].char_indices();
    if let Some((offset, quote)) = contents.rfind(|&(_, character)| is_curly_quote(character)) {
        let place = scanner.span(start + offset, start + offset + quote.len_utf8());
        error = error
            .with_label(place, "a curly quote does not close it")
            .with_help("type a straight `\"` in its place");
    } else if next_line.matches('"').count() % 2 == 1 {
        scanner.position += rest.find('"').map_or(0, |quote| quote + 1);
        error = error.with_help(
            "write `\\n` for a new line; to go on with a string on the next line, end this line \
             with `\\` and start that one with `\\`",
        );
    }
    scanner.errors.push(error);
}

const ESCAPES: &str = r#"the escapes are \a \b \t \n \v \f \r \" \\ \^C \ddd and \uxxxx"#;

/// Reads from a backslash, and gives the code that the escape stands for, if any.
// Rule Lex-Escape
fn escape(scanner: &mut Scanner) -> Option<u32> {
    let start = scanner.position;
    scanner.position += 1;
    let outcome = match scanner.rest() {
        [] => return None,
        [byte, ..] if is_blank(*byte) => gap(scanner).map(|()| None),
        [b'0'..=b'9', ..] => code(scanner, 3, 10, "a decimal escape needs exactly three digits"),
        [b'u', ..] => {
            scanner.position += 1;
            code(scanner, 4, 16, "a `\\u` escape needs exactly four hexadecimal digits")
        }
        [b'U', ..] => {
            scanner.position += 1;
            code(scanner, 8, 16, "a `\\U` escape needs exactly eight hexadecimal digits")
        }
        [b'^', control @ b'@'..=b'_', ..] => {
            scanner.position += 2;
            Ok(Some(u32::from(control - b'@')))
        }
        _ => scanner
            .next_character()
            .and_then(named_escape)
            .map(|byte| Some(byte.into()))
            .ok_or("unknown escape"),
    };
    outcome.unwrap_or_else(|reason| {
        let error = Diagnostic::error(ErrorCode::BadEscape, scanner.span_from(start), reason)
            .with_note(ESCAPES);
        scanner.errors.push(error);
        None
    })
}

fn named_escape(letter: char) -> Option<u8> {
    Some(match letter {
        'a' => 7,
        'b' => 8,
        't' => b'\t',
        'n' => b'\n',
        'v' => 11,
        'f' => 12,
        'r' => b'\r',
        '"' => b'"',
        '\\' => b'\\',
        _ => return None,
    })
}

fn gap(scanner: &mut Scanner) -> Result<(), &'static str> {
    scanner.take_while(is_blank);
    let closed = scanner.rest().starts_with(b"\\");
    scanner.position += usize::from(closed);
    closed.then_some(()).ok_or("a gap in a string must end with a second `\\`")
}

fn code(
    scanner: &mut Scanner,
    length: usize,
    radix: u32,
    too_short: &'static str,
) -> Result<Option<u32>, &'static str> {
    let digits =
        scanner.rest().iter().take(length).map_while(|&byte| char::from(byte).to_digit(radix));
    let (count, value) =
        digits.fold((0, 0), |(count, value), digit| (count + 1, value * radix + digit));
    scanner.position += count;
    if count < length {
        return Err(too_short);
    }
    if value > u32::from(char::MAX) {
        Err("this escape is beyond Unicode")
    } else {
        Ok(Some(value))
    }
}

/// The string whose opening quote is at `start`, and where it ends. ML Basis files have these too.
pub(crate) fn string_constant(
    file: FileId,
    text: &str,
    start: usize,
) -> Result<(Vec<u8>, usize), Box<Diagnostic>> {
    let mut errors = Vec::new();
    let mut scanner = Scanner { file, text, position: start, errors: &mut errors };
    let literal = quoted(&mut scanner);
    let end = scanner.position;
    match (errors.into_iter().next(), literal) {
        (Some(error), _) => Err(error.into()),
        (None, Some(Literal::String(bytes))) => Ok((bytes, end)),
        (None, _) => {
            let span = Span { file, start: start as u32, end: end as u32 };
            Err(Diagnostic::error(ErrorCode::BadEscape, span, "this is no string of bytes").into())
        }
    }
}
