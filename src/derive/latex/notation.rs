//! IL text in TeX's math mode. Whatever the text holds, the result is ASCII and means only itself.

/// A name is written in parts of at most this length, so that a line can be broken within it.
const LONGEST_WORD: usize = 40;

const KEYWORDS: [&str; 26] = [
    "and", "as", "case", "else", "end", "halt", "handle", "in", "join", "jump", "label", "let",
    "letcc", "match", "of", "pack", "raise", "rec", "reraise", "switch", "throw", "try",
    "uncaught", "unpack", "do", "where",
];

const SIGNS: &str = "λ lambda Λ Lambda ¬ neg × times → to ⇒ Rightarrow ⟨ langle ⟩ rangle ∃ exists \
    ∀ forall … ldots ⊢ vdash ⇝ leadsto α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta \
    θ theta ι iota κ kappa μ mu ν nu ξ xi π pi ρ rho ς varsigma σ sigma τ tau υ upsilon φ varphi \
    χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";

const ADMINISTRATIVE: &str = "λ\u{304}";
const SPACE: &str = "\\ ";

/// TeX source, and about how many characters wide it is when set.
#[derive(Clone, Default)]
pub(super) struct Piece {
    pub source: String,
    pub width: usize,
}

fn piece(source: impl Into<String>, width: usize) -> Piece {
    Piece { source: source.into(), width }
}

pub(super) fn formula(text: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let taken = if first == '"' || first == '`' {
            let quoted = quotation(rest, first);
            pieces.extend(quoted.chars().map(verbatim));
            quoted
        } else if first.is_ascii_alphanumeric() || first == '_' {
            let name = prefix(rest, |letter| letter.is_ascii_alphanumeric() || letter == '_');
            let is_index = pieces.last().is_some_and(|last: &Piece| last.source == "{\\Gamma}");
            pieces.push(if is_index { subscript(name) } else { word(name) });
            name
        } else if rest.starts_with(ADMINISTRATIVE) {
            pieces.push(piece("{\\bar\\lambda}", 2));
            ADMINISTRATIVE
        } else if subscripted(first).is_some() {
            let index = prefix(rest, |letter| subscripted(letter).is_some());
            pieces.push(subscript(&index.chars().filter_map(subscripted).collect::<String>()));
            index
        } else {
            pieces.push(sign(first));
            &rest[..first.len_utf8()]
        };
        rest = &rest[taken.len()..];
    }
    pieces
}

/// Words in roman type.
pub(super) fn prose(text: &str) -> Vec<Piece> {
    let letter = |letter: char| match letter {
        ' ' => piece(SPACE, 1),
        _ if letter.is_ascii_alphanumeric() || "-:,.()'".contains(letter) => {
            piece(format!("\\mbox{{{letter}}}"), 1)
        }
        _ => verbatim(letter),
    };
    let word = |word: &str| match word.trim_end_matches(' ') {
        plain
            if plain.len() <= LONGEST_WORD
                && plain.chars().all(|it| it.is_ascii_alphanumeric() || "-:,.()".contains(it)) =>
        {
            let space = (plain.len() < word.len()).then(|| piece(SPACE, 1));
            [piece(format!("\\mbox{{{plain}}}"), plain.len())].into_iter().chain(space).collect()
        }
        _ => word.chars().map(letter).collect::<Vec<_>>(),
    };
    text.split_inclusive(' ').flat_map(word).collect()
}

/// Breaks at a space where it can.
pub(super) fn lines(pieces: Vec<Piece>, width: usize) -> Vec<Piece> {
    let mut lines = vec![Piece::default()];
    for word in pieces.split_inclusive(|piece| piece.source == SPACE) {
        let mut needed: usize = word.iter().map(|piece| piece.width).sum();
        for part in word {
            let taken = lines.last().map_or(0, |line| line.width);
            if taken + if needed <= width { needed } else { part.width } > width {
                lines.push(piece("\\quad ", 0));
            }
            let line = lines.last_mut().expect("there is always a line");
            line.source += &part.source;
            line.width += part.width;
            needed -= part.width;
        }
    }
    lines
}

fn prefix(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    let letters = text.chars().take(LONGEST_WORD).take_while(|&letter| belongs(letter));
    &text[..letters.map(char::len_utf8).sum()]
}

/// Up to the closing delimiter, or to the end of a text that was cut off.
fn quotation(text: &str, delimiter: char) -> &str {
    let mut letters = text.char_indices().skip(1);
    while let Some((place, letter)) = letters.next() {
        if letter == delimiter {
            return &text[..=place];
        }
        if letter == '\\' {
            letters.next();
        }
    }
    text
}

fn word(word: &str) -> Piece {
    let stem = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let number = &word[stem.len()..];
    let escaped = word.replace('_', "\\_");
    let source = match stem {
        "" => word.to_owned(),
        "k_ex" => format!("{{k_{{\\mathit{{ex}}{number}}}}}"),
        _ if KEYWORDS.contains(&word) => format!("\\mathsf{{{word}}}"),
        _ => format!("\\mathit{{{escaped}}}"),
    };
    piece(source, word.len())
}

fn subscripted(letter: char) -> Option<char> {
    let mut pairs =
        "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ".chars().zip("0123456789aehijklmnoprstuvx".chars());
    pairs.find(|&(low, _)| low == letter).map(|(_, plain)| plain)
}

fn subscript(text: &str) -> Piece {
    piece(format!("{{}}_{{{}}}", text.replace('_', "\\_")), text.len())
}

fn command_for(letter: char) -> Option<String> {
    let mut words = SIGNS.split_whitespace().skip_while(|word| word.chars().ne([letter]));
    words.nth(1).map(|command| format!("{{\\{command}}}"))
}

/// In braces, so that the only spaces are those of the text.
fn sign(letter: char) -> Piece {
    match letter {
        ' ' => piece(SPACE, 1),
        '(' | ')' | '.' | '?' => piece(letter, 1),
        '[' | ']' | ':' | ',' | ';' | '=' | '|' | '-' | '+' => piece(format!("{{{letter}}}"), 1),
        '\'' | '′' => piece("{}'", 1),
        '″' => piece("{}''", 1),
        _ => verbatim(letter),
    }
}

/// A character that pdfTeX's standard fonts lack is shown by its number.
fn verbatim(letter: char) -> Piece {
    let code = u32::from(letter);
    match command_for(letter) {
        Some(command) => piece(command, 2),
        None if letter.is_ascii_alphanumeric() => piece(format!("\\mathtt{{{letter}}}"), 1),
        None if matches!(letter, ' '..='~') => {
            piece(format!("\\mbox{{\\ttfamily\\char{code}}}"), 1)
        }
        None => piece(format!("\\mbox{{\\scriptsize[U+{code:04X}]}}"), 8),
    }
}
