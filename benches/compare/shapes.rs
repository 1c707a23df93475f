//! Programs of any size, each of which stresses one part of the compiler or the runtime.

pub enum Measured {
    Build,
    Run,
}

pub struct Shape {
    pub name: &'static str,
    pub size: usize,
    pub measured: Measured,
    /// Declarations of this size that bind `answer`, and what its value must be.
    pub write: fn(usize) -> (String, usize),
}

const fn built(name: &'static str, size: usize, write: fn(usize) -> (String, usize)) -> Shape {
    Shape { name, size, measured: Measured::Build, write }
}

pub const SHAPES: &[Shape] = &[
    built("declarations", 30_000, declarations),
    built("functions", 20_000, functions),
    built("branches", 10_000, branches),
    built("handlers", 10_000, handlers),
    built("constructors", 3_000, constructors),
    built("constants", 100_000, constants),
    built("elements", 30_000, elements),
    built("doublings", 200, doublings),
    Shape { name: "frames", size: 50_000_000, measured: Measured::Run, write: frames },
    Shape { name: "live", size: 10_000_000, measured: Measured::Run, write: live },
];

/// A zero and a function that no pass can see through, so that the programs do not fold away.
const OPAQUE: &str = "val zero = length (CommandLine.arguments ())
fun next n = if n < zero then next (n + 1) - 1 else n + 1\n";

fn lines(size: usize, line: impl Fn(usize) -> String) -> String {
    (1..=size).map(|index| line(index) + "\n").collect()
}

/// Each makes a call, and every hundredth value is still needed at the end.
fn declarations(size: usize) -> (String, usize) {
    let chain = lines(size, |index| format!("val x{index} = next x{}", index - 1));
    let kept = lines(size / 100, |index| format!("+ x{}", 100 * index));
    let answer = (1..=size / 100).map(|index| 100 * index).sum();
    (format!("{OPAQUE}val x0 = zero\n{chain}val answer = 0 {kept}"), answer)
}

fn functions(size: usize) -> (String, usize) {
    let chain = lines(size, |index| {
        let previous = index - 1;
        let earlier = index / 2;
        format!(
            "fun f{index} n = if n < zero then f{earlier} (f{previous} (n * n)) else f{previous} (n + 1)"
        )
    });
    (format!("{OPAQUE}fun f0 (n : int) = n\n{chain}val answer = f{size} zero"), size)
}

/// One function, with a handler in each of its branches.
fn branches(size: usize) -> (String, usize) {
    let tests = lines(size, |index| {
        format!("if n = {index} then (next n div zero handle Div => next {index}) else")
    });
    let calls = format!("val answer = f ({size} + zero) + f zero");
    (format!("{OPAQUE}fun f n =\n{tests}0\n{calls}"), size + 1)
}

/// One function, with its handlers one after another.
fn handlers(size: usize) -> (String, usize) {
    let steps =
        lines(size, |index| format!("val n = next n + {index} div zero handle Div => next n"));
    (format!("{OPAQUE}fun f n = let\n{steps}in n end\nval answer = f zero + f zero"), 2 * size)
}

fn constructors(size: usize) -> (String, usize) {
    let declared = lines(size, |index| format!("| C{index} of int"));
    let built = lines(size, |index| format!("| make {index} = C{index} zero"));
    let taken = lines(size, |index| format!("| take (C{index} n) = n + {index}"));
    let text = format!(
        "{OPAQUE}datatype t = C0\n{declared}fun make 0 = C0\n{built}| make _ = C0
fun take C0 = 0\n{taken}val values = List.tabulate ({size} + 1, make)
val answer = foldl op+ 0 (map take (List.filter (fn value => value <> C0) values))"
    );
    (text, (1..=size).sum())
}

/// A list literal of constants.
fn constants(size: usize) -> (String, usize) {
    let items = lines(size, |index| format!(", {index}"));
    (format!("val answer = foldl op+ 0 [0 {items}]"), (1..=size).sum())
}

/// A list literal of calls, whose results are all alive at once.
fn elements(size: usize) -> (String, usize) {
    let items = lines(size, |index| format!(", next {}", index - 1));
    (format!("{OPAQUE}val answer = foldl op+ 0 [0 {items}]"), (1..=size).sum())
}

/// As a tree, the last type has 2^size leaves.
fn doublings(size: usize) -> (String, usize) {
    let pairs = lines(size, |index| format!("val p{index} = twice p{}", index - 1));
    let firsts = lines(size, |_| "val p = #1 p".to_owned());
    let twice = "fun twice x = (x, x)\nval p0 = next zero";
    let kept = format!("val p = hd (List.tabulate (next zero, fn _ => p{size}))");
    (format!("{OPAQUE}{twice}\n{pairs}{kept}\n{firsts}val answer = p"), 1)
}

/// A recursion this deep, which allocates on the way down and on the way up.
fn frames(size: usize) -> (String, usize) {
    let text = format!(
        "fun down (0, _) = []
  | down (n, above) = let val here = [n] in hd here - hd above :: down (n - 1, here) end
val answer = length (down ({size}, [0]))"
    );
    (text, size)
}

/// A table of this many entries, in chains, which all stay alive. Each is replaced once.
fn live(size: usize) -> (String, usize) {
    let text = format!(
        "val table : (int * int ref) list array = Array.array ({size} div 4, [])
fun update (slot, change) = Array.update (table, slot, change (Array.sub (table, slot)))
fun each (action, count) = if count = 0 then () else (action (count - 1); each (action, count - 1))
fun scattered key = key * 7919 mod Array.length table
val () = each (fn key => update (scattered key, fn chain => (key, ref 1) :: chain), {size})
val renew = map (fn (key, count) => (key, ref (!count + 1)))
val () = each (fn slot => update (slot, renew), Array.length table)
val answer = Array.foldl (fn (chain, sum) => foldl (fn ((_, n), sum) => sum + !n) sum chain) 0 table"
    );
    (text, 2 * size)
}
