//! Reads an untyped term. The grammar is in `specs/untyped.md`.

use super::lexer::{Token, digit_of, primes_in, tokens};
use crate::primitive::{Literal, MemoryOp, Primitive};
use crate::source::{Diagnostic, ErrorCode, FileId, Span, deep};
use crate::step::{Form, Name, OPERATORS, Precedence, Scope, Term};
use crate::types::Store;

type Parsing<T = Term> = Result<T, Box<Diagnostic>>;

/// The translations take time that is quadratic in the size of a term.
const MOST_TOKENS: usize = 5_000;

pub(crate) struct Parsed {
    pub term: Term,
    /// Whether it has a form that source text has not, such as `λx. e` or `let x = e in e`.
    pub has_own_notation: bool,
}

pub(crate) fn parse(file: FileId, text: &str, store: &mut Store) -> Parsing<Parsed> {
    let tokens = tokens(file, text)?;
    if let Some(&(_, span)) = tokens.get(MOST_TOKENS) {
        let message = format!("an untyped term has at most {MOST_TOKENS} tokens");
        return Err(Diagnostic::error(ErrorCode::Limit, span, message).into());
    }
    let mut parser = Parser {
        text,
        tokens,
        at: 0,
        store,
        bound: Vec::new(),
        in_angles: false,
        has_own_notation: false,
    };
    let term = parser.sequence()?;
    if *parser.peek() != Token::End {
        return Err(parser.expected("the end of the term"));
    }
    Ok(Parsed { term, has_own_notation: parser.has_own_notation })
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, Span)>,
    at: usize,
    store: &'a mut Store,
    bound: Vec<Name>,
    /// Whether `>` closes a reset.
    in_angles: bool,
    has_own_notation: bool,
}

fn constant(literal: Literal) -> Term {
    Term::leaf(Form::Literal(literal))
}

impl Parser<'_> {
    fn peek(&self) -> &Token {
        &self.tokens[self.at].0
    }

    fn spelling(&self, at: usize) -> &str {
        let span = self.tokens[at].1;
        &self.text[span.start as usize..span.end as usize]
    }

    fn eat(&mut self, sign: &'static str) -> bool {
        let is_next = *self.peek() == Token::Sign(sign);
        self.at += usize::from(is_next);
        is_next
    }

    fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let found = match self.peek() {
            Token::End => "the end of the text".to_owned(),
            _ => format!("`{}`", self.spelling(self.at)),
        };
        let span = self.tokens[self.at].1;
        let error = Diagnostic::error(
            ErrorCode::UnexpectedToken,
            span,
            format!("expected {wanted}, found {found}"),
        );
        error.with_label(span, format!("expected {wanted}")).into()
    }

    fn expect(&mut self, sign: &'static str) -> Parsing<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn name(&mut self, word: &str) -> Name {
        Name::written(self.store.text(word))
    }

    fn under(&mut self, names: &[Name]) -> Parsing {
        self.bound.extend(names);
        let body = self.sequence();
        self.bound.truncate(self.bound.len() - names.len());
        body
    }

    /// `e; e`
    fn sequence(&mut self) -> Parsing {
        let first = deep(|| self.operators(Precedence::Assignment))?;
        if !self.eat(";") {
            return Ok(first);
        }
        let ignored = self.name("_");
        Ok(Term::let_in(ignored, first, deep(|| self.sequence())?))
    }

    fn operators(&mut self, least: Precedence) -> Parsing {
        let mut left = self.application()?;
        while let Some(operator) = OPERATORS.iter().find(|it| *self.peek() == Token::Sign(it.sign))
            && operator.precedence >= least
            && !(self.in_angles && operator.sign == ">")
        {
            self.at += 1;
            left = Term::of(
                Form::Infix(operator),
                [left, self.operators(operator.precedence.tighter())?],
            );
        }
        Ok(left)
    }

    fn application(&mut self) -> Parsing {
        let mut term = if self.eat("<") {
            self.angles(">")?
        } else if self.eat("-") {
            let Token::Number(value) = *self.peek() else { return Err(self.expected("a number")) };
            self.at += 1;
            constant(Literal::Int(-value))
        } else {
            self.operand()?
        };
        while let Some(argument) = self.atom()? {
            term = term.applied(argument);
        }
        Ok(term)
    }

    fn operand(&mut self) -> Parsing {
        deep(|| self.atom())?.ok_or_else(|| self.expected("a term"))
    }

    /// Also a form that reaches as far to the right as it can.
    fn atom(&mut self) -> Parsing<Option<Term>> {
        let token = self.peek().clone();
        self.at += 1;
        Ok(Some(match token {
            Token::Number(value) => constant(Literal::Int(value)),
            Token::Word(word) => self.word(&word)?,
            Token::Projection(index) => {
                self.has_own_notation |= self.spelling(self.at - 1).starts_with('π');
                Term::of(Form::Select(index - 1), [self.operand()?])
            }
            Token::Sign("!") => self.on_memory(MemoryOp::RefGet)?,
            Token::Sign("(") if self.eat(")") => constant(Literal::Unit),
            Token::Sign("(") => self.enclosed(")")?.unwrap_or_else(|only| only),
            Token::Sign("⟨") => {
                self.has_own_notation = true;
                self.angles("⟩")?
            }
            Token::Sign(sign @ ("λ" | "λ̄" | "fn" | "fun")) => self.lambda(sign == "λ̄")?,
            Token::Sign("ξ") => self.shift()?,
            Token::Sign("let") => self.binding()?,
            Token::Sign("if") => {
                let test = self.sequence()?;
                self.expect("then")?;
                let then = self.sequence()?;
                self.expect("else")?;
                Term::conditional(test, then, deep(|| self.operators(Precedence::Assignment))?)
            }
            Token::Sign(_) | Token::End => {
                self.at -= 1;
                return Ok(None);
            }
        }))
    }

    /// A few words have a meaning of their own, unless they are bound.
    fn word(&mut self, word: &str) -> Parsing {
        let name = self.name(word);
        self.has_own_notation |=
            ["ID", "Y", "fst", "snd"].contains(&word) && !self.bound.contains(&name);
        Ok(match word {
            "_" => {
                self.at -= 1;
                return Err(self.expected("a term"));
            }
            _ if self.bound.contains(&name) => Term::var(name),
            "true" | "false" => Term::truth(word == "true"),
            "ID" => Term::leaf(Form::Identity),
            "Y" => Term::leaf(Form::Fix),
            "fst" | "snd" => Term::of(Form::Select((word == "snd").into()), [self.operand()?]),
            "ref" => self.on_memory(MemoryOp::RefNew)?,
            "reset" => Term::of(Form::Reset, [self.operand()?]),
            "shift" => self.shift()?,
            _ => Term::var(name),
        })
    }

    fn on_memory(&mut self, op: MemoryOp) -> Parsing {
        Ok(Term::of(Form::Primitive(Primitive::Memory(op)), [self.operand()?]))
    }

    /// A tuple, or else the only term before `close`.
    fn enclosed(&mut self, close: &'static str) -> Parsing<Result<Term, Term>> {
        let outer = std::mem::replace(&mut self.in_angles, close == ">");
        let mut fields = vec![self.sequence()?];
        while self.eat(",") {
            fields.push(self.sequence()?);
        }
        self.in_angles = outer;
        self.expect(close)?;
        Ok(if fields.len() == 1 {
            Err(fields.remove(0))
        } else {
            Ok(Term::of(Form::Tuple, fields))
        })
    }

    fn angles(&mut self, close: &'static str) -> Parsing {
        Ok(self.enclosed(close)?.unwrap_or_else(|only| Term::of(Form::Reset, [only])))
    }

    /// Any number, with spaces or commas between them.
    fn binders(&mut self) -> Vec<Name> {
        let mut names = Vec::new();
        while let Token::Word(word) = self.peek().clone() {
            self.at += 1;
            names.push(self.name(&word));
            self.eat(",");
        }
        names
    }

    fn variable(&mut self) -> Parsing<Name> {
        let Token::Word(word) = self.peek().clone() else {
            return Err(self.expected("a variable"));
        };
        self.at += 1;
        Ok(self.name(&word))
    }

    fn lambda(&mut self, is_administrative: bool) -> Parsing {
        let mut names = vec![self.variable()?];
        self.eat(",");
        names.extend(self.binders());
        self.has_own_notation |= self.spelling(self.at) == ".";
        self.expect(".")?;
        let body = self.under(&names)?;
        if let [only] = names[..] {
            names = self.run_together(only, &body).unwrap_or(names);
        }
        let scope = Scope::untyped(&names, body);
        Ok(Term::new(Form::Lambda { is_administrative }, Vec::new(), vec![scope]))
    }

    /// `λxy. x` binds two variables: its body does not use `xy`, and uses an `x` that nothing else binds.
    fn run_together(&mut self, name: Name, body: &Term) -> Option<Vec<Name>> {
        let mut letters: Vec<String> = Vec::new();
        for letter in self.store.name(name.text).chars() {
            match letters.last_mut() {
                Some(last) if primes_in(letter) > 0 || digit_of(letter).is_some() => {
                    last.push(letter)
                }
                _ if letter.is_alphabetic() => letters.push(letter.into()),
                _ => return None,
            }
        }
        if !(2..=3).contains(&letters.len()) {
            return None;
        }
        let pieces: Vec<_> = letters.iter().map(|letter| self.name(letter)).collect();
        let free = body.free_names();
        let is_needed = |piece| free.contains(piece) && !self.bound.contains(piece);
        let all_differ = pieces.iter().enumerate().all(|(at, piece)| !pieces[..at].contains(piece));
        (all_differ && !free.contains(&name) && pieces.iter().any(is_needed)).then_some(pieces)
    }

    /// `ξc. e`, `shift c in e` or `shift (λc. e)`
    fn shift(&mut self) -> Parsing {
        self.has_own_notation |= *self.peek() != Token::Sign("(");
        let is_enclosed = self.eat("(");
        if is_enclosed && !["λ", "fn", "fun"].into_iter().any(|sign| self.eat(sign)) {
            return Err(self.expected("`λ`"));
        }
        let name = self.variable()?;
        if !self.eat("in") {
            self.expect(".")?;
        }
        let body = self.under(&[name])?;
        if is_enclosed {
            self.expect(")")?;
        }
        Ok(Term::new(Form::Shift, Vec::new(), vec![Scope::untyped(&[name], body)]))
    }

    fn binding(&mut self) -> Parsing {
        self.has_own_notation |= !self.eat("val");
        let is_recursive = self.eat("rec");
        let name = self.variable()?;
        let parameters = self.binders();
        self.expect("=")?;
        let own = is_recursive.then_some(name);
        let mut bound =
            self.under(&own.into_iter().chain(parameters.clone()).collect::<Vec<_>>())?;
        if !parameters.is_empty() {
            bound = Term::lambda(&parameters, bound);
        }
        if is_recursive {
            bound = Term::leaf(Form::Fix).applied(Term::lambda(&[name], bound));
        }
        self.expect("in")?;
        let body = self.under(&[name])?;
        self.eat("end");
        Ok(Term::let_in(name, bound, body))
    }
}
