//! Writes loops and guards whose accesses are in range, or off by a little.
//!
//! Each function runs on small and on extreme numbers, and the program prints a digest of what
//! each read and raised. So a test that is wrongly left out changes the output.

use fastrand::Rng;

const DEEPEST: usize = 4;
const SEQUENCES: [(&str, &str); 6] = [
    ("Array", "a"),
    ("Array", "a"),
    ("Array", "b"),
    ("Array", "table"),
    ("CharVector", "text"),
    ("CharArray", "buffer"),
];
const CONSTANTS: [&str; 10] =
    ["0", "1", "2", "7", "8", "9", "~1", "255", "4611686018427387903", "~4611686018427387904"];
const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "=", "<>"];

pub fn program(seed: u64, functions: usize) -> String {
    let mut generator = Generator { random: Rng::with_seed(seed), numbers: Vec::new() };
    let functions: Vec<String> = (0..functions).map(|_| generator.function()).collect();
    format!("{}val () = app run [\n{}]\n", include_str!("prelude.sml"), functions.join(",\n"))
}

struct Generator {
    random: Rng,
    /// The variables in scope.
    numbers: Vec<String>,
}

impl Generator {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())]
    }

    fn function(&mut self) -> String {
        self.numbers = ["x", "y", "n"].map(str::to_owned).into();
        let size = self.pick(&["n", "n", "n + 1", "8"]);
        let other = self.pick(&["n", "n + 1", "8", "n div 2"]);
        let made = self.pick(&["Array.array (□, 3)", "Array.tabulate (□, fn i => i)"]);
        format!(
            "fn (n, x, y, text) => let val a = {} val b = Array.array ({other}, 5) \
             val buffer = CharArray.array ({size}, #\"b\") in {} end",
            made.replace('□', size),
            self.statement(DEEPEST)
        )
    }

    /// Mostly one of the latest.
    fn variable(&mut self) -> String {
        let reach = self.pick(&[1, 1, 2, self.numbers.len()]);
        self.numbers[self.numbers.len() - 1 - self.random.usize(..reach)].clone()
    }

    fn near(&mut self, number: &str) -> String {
        format!("({number}{})", self.pick(&["", "", "", "", " + 1", " - 1", " - 1", " + 2"]))
    }

    fn limit(&mut self) -> String {
        let (structure, sequence) = self.pick(&SEQUENCES);
        let limit = match self.random.u8(..6) {
            0 | 1 => format!("{structure}.length {sequence}"),
            2 | 3 => "n".to_owned(),
            4 => "8".to_owned(),
            _ => self.variable(),
        };
        self.near(&limit)
    }

    fn operand(&mut self) -> String {
        match self.random.u8(..4) {
            0 => self.variable(),
            1 => self.limit(),
            _ => self.pick(&CONSTANTS).to_owned(),
        }
    }

    fn number(&mut self) -> String {
        let left = self.variable();
        let right = self.operand();
        let number = match self.random.u8(..8) {
            0 => format!("{left} {} {right}", self.pick(&["+", "-", "*", "div", "mod", "mod"])),
            1 => format!("Int.{} ({left}, {right})", self.pick(&["quot", "rem", "min", "max"])),
            2 => format!("{right} - {left}"),
            3 | 4 => {
                let operations =
                    ["+", "-", "*", "div", "mod", "andb", "andb", "orb", "xorb", "<<", ">>", "~>>"];
                format!("int (Word.{} (word {left}, word {right}))", self.pick(&operations))
            }
            _ => left,
        };
        self.near(&number)
    }

    fn test(&mut self) -> String {
        let left = self.variable();
        let comparison = self.pick(&COMPARISONS);
        match self.random.u8(..5) {
            0 => format!("{left} {comparison} {}", self.operand()),
            1 => format!("word {left} {comparison} word {}", self.operand()),
            2 => format!("word {left} < word {}", self.limit()),
            _ => format!("{} <= {left} andalso {left} < {}", self.near("0"), self.limit()),
        }
    }

    /// A statement with one more variable in scope, and the name of that.
    fn binding(&mut self, depth: usize) -> (String, String) {
        let name = format!("i{}", self.numbers.len());
        self.numbers.push(name.clone());
        let body = self.statement(depth - 1);
        self.numbers.pop();
        (name, body)
    }

    fn statement(&mut self, depth: usize) -> String {
        match if depth == 0 { 0 } else { self.random.u8(..12) } {
            0 => self.access(),
            1 | 2 => format!("({}; {})", self.statement(depth - 1), self.statement(depth - 1)),
            3 => format!("(aside (); {})", self.statement(depth - 1)),
            4 => format!("({} handle Subscript => {})", self.statement(depth - 1), self.access()),
            5 | 6 => {
                let test = self.test();
                format!("(if {test} then {} else {})", self.statement(depth - 1), self.access())
            }
            7 => {
                let number = self.number();
                let (name, body) = self.binding(depth);
                format!("let val {name} = {number} in {body} end")
            }
            8 => {
                let scrutinee = self.variable();
                let arm = self.pick(&["0", "1", "7", "8"]);
                format!("(case {scrutinee} of {arm} => {} | _ => {})", self.access(), self.access())
            }
            _ => self.repeat(depth),
        }
    }

    fn repeat(&mut self, depth: usize) -> String {
        let low = if self.random.u8(..5) == 0 { self.variable() } else { self.near("0") };
        let high = self.limit();
        let (start, stop, goes_on, step) = match self.random.bool() {
            true => (low, high, self.pick(&["<", "<", "<=", "<>"]), "+"),
            false => (high, low, self.pick(&[">", ">=", ">=", "<>"]), "-"),
        };
        let stride = self.pick(&[1, 1, 1, 2]);
        let (i, body) = self.binding(depth);
        format!(
            "let fun loop {i} = if {i} {goes_on} {stop} \
             then (tick (); {body}; loop ({i} {step} {stride})) else () in loop {start} end"
        )
    }

    fn access(&mut self) -> String {
        let index = self.number();
        match (self.pick(&SEQUENCES), self.random.u8(..4)) {
            (("Array", array), 0) => format!("Array.update ({array}, {index}, 4)"),
            (("CharArray", array), 0) => format!("CharArray.update ({array}, {index}, #\"u\")"),
            (_, 1) => format!("note {index}"),
            (("Array", array), _) => format!("note (Array.sub ({array}, {index}))"),
            ((structure, text), _) => format!("note (ord ({structure}.sub ({text}, {index})))"),
        }
    }
}
