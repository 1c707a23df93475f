//! The grammar of each kernel.

use super::{Construct, Kernel, Rule};

pub(super) const KERNELS: &[Kernel] = &[
    (Construct::TupleArray, &[TUPLES, ARRAYS]),
    (Construct::TupleArray, &[PAIRS, ARRAYS]),
    (Construct::ByteArray, &[CHARACTERS, BYTES, ARRAYS]),
    (Construct::ByteArray, &[TRUTHS, BYTES, ARRAYS]),
    (Construct::Invariant, &[INVARIANTS]),
    (Construct::Word32Chain, &[WORDS]),
    (Construct::TreeWalk, &[TREES]),
    (Construct::SmallSum, &[SUMS]),
    (Construct::Wrapper, &[WRAPPERS]),
    (Construct::StateMonad, &[STATES]),
    (Construct::TopLevelCapture, &[CAPTURES]),
];

/// With a weight: a type, its value for the integer `n`, and an integer for its value `x`.
pub(super) const PAYLOADS: &[(usize, (&str, &str, &str))] = &[
    (5, ("int", "n", "x")),
    (4, ("real", "real n * 0.5", "trunc (x * 2.0)")),
    (1, ("bool", "n mod 2 = 0", "if x then 1 else 0")),
    (1, ("char", "chr (n mod 256)", "ord x")),
    (1, ("unit", "()", "0")),
    (2, ("string", "if n = 0 then \"\" else Int.toString n", "size x")),
    (1, ("order", "Int.compare (n, 1)", "case x of LESS => 0 | EQUAL => 1 | GREATER => 2")),
    (1, ("int * real", "(n, real n)", "#1 x + trunc (#2 x)")),
    (1, ("int list", "if n < 1 then [] else [n]", "case x of [] => ~1 | n :: _ => n")),
    (1, ("int ref", "ref n", "!x")),
    (1, ("unit -> int", "fn () => n", "x ()")),
    (1, ("int option", "if n = 1 then NONE else SOME n", "getOpt (x, 77)")),
    (1, ("real option", "if n = 1 then NONE else SOME (real n)", "trunc (getOpt (x, 77.0))")),
    (1, ("unit option", "if n = 1 then NONE else SOME ()", "if isSome x then 1 else 0")),
    (
        1,
        (
            "bool option option",
            "case n mod 4 of 0 => NONE | 1 => SOME NONE | n => SOME (SOME (n = 2))",
            "case x of NONE => 0 | SOME NONE => 1 | SOME (SOME true) => 2 | _ => 3",
        ),
    ),
];

pub(super) const COMMON: &[Rule] = &[
    ("attempt", &["\n  ($step) handle e => print (exnName e);"]),
    ("last", &["()"]),
    ("n", &["(zero + $digit)", "$digit", "(zero + $digit)", "(zero - 1)", "($outer mod 5)"]),
    ("digit", &["2", "0", "1", "3", "4"]),
    ("test", &["zero < 1", "zero < 0"]),
];

/// Needs `element`, and `seen`, which is a pattern and an integer.
const ARRAYS: &[Rule] = &[
    (
        "declarations",
        &["val one = $new\n  val two = $new\n  val cell = ref one\n  \
           val () = Array.update (two, zero, $element) handle Subscript => ()"],
    ),
    ("last", &["$whole one; $whole two"]),
    ("whole", &["Array.app (fn x => showInt (case x of $seen))"]),
    (
        "new",
        &[
            "Array.array ($length, $element)",
            "Array.array ($length, $element)",
            "Array.tabulate ($length, fn i => if i = 1 then $element else $element)",
            "Array.fromList (if $test then [] else [$element, $element])",
        ],
    ),
    ("length", &["(zero + 5)", "(zero + $digit)", "3", "(zero + 9)"]),
    ("index", &["$n"]),
    ("array", &["one", "two", "(!cell)", "(if $test then one else two)"]),
    (
        "step",
        &[
            "Array.update ($array, $index, $element)",
            "Array.update ($array, $index, Array.sub ($array, $index))",
            "showInt (case Array.sub ($array, $index) of $seen)",
            "let val x = Array.sub (one, 1) in Array.update ($array, 1, $element); \
             showInt (case x of $seen); showInt (case Array.sub (one, 1) of $seen) end",
            "ignore (Array.sub ($array, $index))",
            "Array.copy {src = $array, dst = $array, di = $index}",
            "showInt (Array.length $array)",
            "showInt (if $array = $array then 1 else 0)",
            "let fun new () = Array.tabulate (zero, fn _ => $element) \
             in showInt (if new () = new () then 1 else 0) end",
            "Array.modify (fn x => if (case x of $seen) > 1 then $element else $element) $array",
            "cell := $array",
            "cell := Array.array ($n, $element)",
            "let val frozen = Array.vector $array in Array.update ($array, 0, $element); \
             showInt (case Vector.sub (frozen, $index) of $seen) end",
        ],
    ),
];

const TUPLES: &[Rule] = &[
    ("element", &["(toA $n, toB $n, toC $n)"]),
    ("seen", &["(a, b, c) => ofA a + 3 * ofB b + 9 * ofC c", "(_, b, _) => ofB b"]),
];
const PAIRS: &[Rule] = &[
    ("element", &["{key = toA $n, value = toB $n}"]),
    ("seen", &["{key, value} => ofA key + 5 * ofB value", "{key = _, value} => ofB value"]),
];

const BYTES: &[Rule] = &[
    ("length", &["(zero + 9)", "(zero + $digit)", "(zero + 17)", "(zero + 40)"]),
    ("index", &["$n", "$n", "(zero + 8)", "16"]),
    (
        "last",
        &[
            "$whole one; $whole two",
            "$whole one; let val long = Array.array (1025, $element) in \
             Array.copy {src = two, dst = long, di = 1016}; \
             showInt (case Array.sub (long, 1021 + $n) of $seen) end",
        ],
    ),
];
const CHARACTERS: &[Rule] = &[
    ("element", &["#\"a\"", "#\"\\000\"", "#\"\\255\"", "(chr (127 + $n))"]),
    ("seen", &["c => ord c", "c => if c < #\"\\128\" then 0 else 1"]),
];
const TRUTHS: &[Rule] = &[
    ("element", &["true", "false", "($n < 2)", "(not ($test))"]),
    ("seen", &["true => 1 | false => 0", "b => if b = ($test) then 1 else 0"]),
];

/// Loops that may run no times, and may write what looks invariant under another name.
const INVARIANTS: &[Rule] = &[
    (
        "declarations",
        &[
            "val j = zero + $digit\n  val k = zero + $digit\n  val text = Int.toString (zero + 123)\n  \
           val cell = ref $n\n  val alias = if $test then cell else ref 1\n  \
           val row = Array.array (4, $n)\n  val other = if $test then row else Array.array (3, 5)\n  \
           val rows = Array.array (3, row)\n  val letters = Array.array (zero + 4, #\"a\")",
        ],
    ),
    (
        "step",
        &[
            "let fun loop (i, sum) = if i >= $n then sum else ($write; loop (i + 1, sum + $sum)) \
             in showInt (loop (0, 0)) end",
            "let fun loop (i, sum) = let val next = sum + $sum in $write; \
             if i < $n then loop (i + 1, next) else next end in showInt (loop (0, 0)) end",
            "let fun loop (i, sum) = if i > 3 then sum else if $term > 2 then \
             ($write; loop (i + 1, sum + $sum)) else $otherwise in showInt (loop (0, 0)) end",
        ],
    ),
    ("otherwise", &["sum", "raise Domain", "loop (i + 2, $sum)"]),
    ("sum", &["$term * $term", "$term + i * $term", "$term div $term"]),
    (
        "term",
        &[
            "k",
            "!cell",
            "(j * k)",
            "(k div j)",
            "(j * 2305843009213693952 mod 7)",
            "Array.sub (row, j)",
            "Array.sub (Array.sub (rows, j), k)",
            "(Array.sub (row, k) handle Subscript => i)",
            "ord (Array.sub (letters, j))",
            "ord (String.sub (text, k))",
            "trunc (real k / real (j + 1))",
            "(if j < k then !alias else i)",
        ],
    ),
    (
        "write",
        &[
            "()",
            "()",
            "cell := i",
            "alias := !alias + 1",
            "Array.update (other, j, i + 7)",
            "Array.update (rows, j, other)",
            "Array.update (letters, i, #\"b\")",
            "if i = 1 then Array.update (row, k, 9) else ()",
            "Array.copy {src = other, dst = row, di = 0}",
        ],
    ),
];

const WORDS: &[Rule] = &[
    ("declarations", &["fun show w = showInt (Word32.toInt w)"]),
    (
        "step",
        &[
            "let fun loop (i, x : Word32.word, y : Word32.word) = if i <= 0 then (show x; show y) \
             else loop (i - 1, $word, Word32.xorb (y * x, $word)) \
             in loop (zero + 3, $start, $start) end",
            "let val i = $n val x = $start val y = $start val x = $word * $word \
             in if x < $word then show $word else show (x + $word + $word) end",
        ],
    ),
    ("start", &["(Word32.fromInt (zero - 1))", "(Word32.fromInt $n + $constant)"]),
    (
        "constant",
        &["0wx9E3779B9", "0w0", "0w1", "0wxFF", "0wx7FFFFFFF", "0wx80000000", "0wxFFFFFFFF"],
    ),
    ("by", &["0w5", "0w0", "0w1", "0w31", "0w32", "0w33", "0w64", "(Word.fromInt (i + 30))"]),
    ("name", &["x", "y"]),
    ("operand", &["y", "x", "$name", "$word", "($constant : Word32.word)"]),
    (
        "word",
        &[
            "(x + y)",
            "($operand + $operand + $operand)",
            "($operand - $operand)",
            "($operand * $operand)",
            "($operand div Word32.orb ($operand, 0w1))",
            "(Word32.$logic ($operand, $operand))",
            "(Word32.notb $operand)",
            "(Word32.$shift ($operand, $by))",
            "(Word32.$shift ($operand, $by))",
            "(let val w = $operand in Word32.$logic ($halves) end)",
            "(if $operand <= $operand then $operand else $operand)",
        ],
    ),
    ("logic", &["orb", "xorb", "andb"]),
    ("shift", &["<<", ">>", "~>>"]),
    (
        "halves",
        &[
            "Word32.<< (w, 0w7), Word32.>> (w, 0w25)",
            "Word32.>> (w, 0w1), Word32.<< (w, 0w31)",
            "Word32.<< (w, 0w0), Word32.>> (w, 0w32)",
            "Word32.<< (w, 0w32), Word32.>> (w, 0w0)",
            "Word32.<< (w, 0w7), Word32.>> ($name, 0w25)",
            "Word32.<< (w, 0w7), Word32.>> (w, 0w24)",
        ],
    ),
];

const TREES: &[Rule] = &[
    (
        "declarations",
        &["datatype tree = Leaf of typeA | Node of tree list\n  \
           fun build n = if n <= 0 then Leaf (toA $n) else Node [$child, build (n - 1), $child]\n  \
           fun tree (Leaf x, sum) = $leaf | tree (Node trees, sum) = $node\n  \
           and forest ([], sum) = sum | forest (first :: rest, sum) = $forest\n  \
           and twig (first, sum) = if sum mod 3 = 0 then twig (first, sum + 1) else tree (first, sum)"],
    ),
    ("child", &["Leaf (toA n)", "Node []", "build (n - 2)"]),
    ("leaf", &["sum + ofA x", "if sum > 6 then raise Domain else sum + ofA x + 1"]),
    (
        "node",
        &[
            "forest (trees, sum + 1)",
            "forest (trees, forest (trees, sum) mod 5)",
            "(forest (trees, sum) handle Domain => 1)",
        ],
    ),
    (
        "forest",
        &[
            "forest (rest, tree (first, sum))",
            "twig (first, forest (rest, sum))",
            "forest (rest, twig (first, sum) handle Domain => 2)",
        ],
    ),
    ("step", &["showInt (tree (build ($n mod 3), $n))"]),
];

/// A datatype that is passed and returned, and seldom stored.
const SUMS: &[Rule] = &[
    (
        "declarations",
        &["datatype sum = Nothing | One of typeA | Other | Two of typeB * typeC\n  \
           fun make n = if n > 3 then $again else case n of 0 => $sum | 1 => One (toA n) \
           | 2 => Two (toB n, toC (n + 1)) | _ => $sum\n  \
           fun measure (n, sum) = if n > 0 then 1 + measure (n - 1, $passed) else case sum of $arms"],
    ),
    ("sum", &["Nothing", "Other", "One (toA $n)", "Two (toB $n, toC $n)"]),
    (
        "again",
        &["make (n - 3)", "(case make (n - 3) of One a => Two (toB (ofA a), toC n) | sum => sum)"],
    ),
    ("passed", &["sum", "case sum of Two (b, _) => One (toA (ofB b)) | _ => make n"]),
    (
        "arms",
        &[
            "Nothing => 10 | One a => ofA a | Other => 20 | Two (b, c) => ofB b + 5 * ofC c",
            "Two (b, c) => ofB b + 5 * ofC c | One a => ofA a | _ => 30",
            "One a => ofA a | Two (_, c) => ofC c | Other => raise Domain | Nothing => 40",
        ],
    ),
    (
        "step",
        &[
            "showInt (measure ($n, make $n))",
            "showInt (measure ($n, $sum))",
            "showInt (case make ($n + 3) of $arms)",
            "showInt (measure (zero, (if $test then make else fn _ => $sum) $n))",
        ],
    ),
];

/// Constructors that may be represented by their only field, in and around one another.
const WRAPPERS: &[Rule] = &[
    (
        "declarations",
        &["datatype 'a box = Empty | Box of 'a | Void\n  \
           datatype choice = Left of typeA | Right of typeB$bare\n  \
           fun box (n, x) = case n of 0 => Empty | 3 => Void | _ => Box x\n  \
           fun unbox f = fn Empty => 100 | Void => 200 | Box x => f x\n  \
           fun option f = fn NONE => 300 | SOME x => f x\n  \
           fun choose n = if n mod 2 = 0 then Left (toA n) else Right (toB n)\n  \
           fun chosen x = case x of Left a => ofA a | Right b => 50 + ofB b\n  \
           fun kept (n, x) = if n <= 0 then [x] else x :: kept (n - 1, x)"],
    ),
    ("bare", &["", " | Neither"]),
    (
        "step",
        &[
            "each (showInt o unbox ofA) (kept ($n, box ($n, toA $n)))",
            "each (showInt o option ofB) (NONE :: kept ($n, SOME (toB $n)))",
            "each (showInt o option (unbox ofA)) (NONE :: kept ($n, SOME (box ($n, toA $n))))",
            "each (showInt o unbox (unbox ofB)) (kept ($n, box ($n, box ($n, toB $n))))",
            "each (showInt o unbox chosen) (kept ($n, box ($n, choose $n)))",
            "each (showInt o chosen) (choose $n :: kept ($n, choose $n))",
            "showInt (if kept (1, box ($n, SOME $n)) = kept (1, box ($n, SOME $n)) then 1 else 0)",
        ],
    ),
];

/// Functions that do some work before they return a function.
const STATES: &[Rule] = &[
    (
        "declarations",
        &[
            "fun bind (first, next) = fn state => case first state of (x, state) => next x state\n  \
           fun tick n = (showInt n; fn state => (toA state, state + n))\n  \
           fun run n : int -> typeA * int = \
           ($work; if n <= 0 then fn state => (toA n, state) else $action)",
        ],
    ),
    ("work", &["showInt n", "if n = 3 then raise Domain else ()"]),
    (
        "action",
        &[
            "bind (tick n, fn _ => run (n - 1))",
            "bind (run (n - 1), fn x => tick (ofA x))",
            "fn state => (run (n - 1) handle Domain => tick 9) (state div (n - 2))",
            "fn state => (run (n - 1) (state div (n - 2)) handle Div => (toA 1, state))",
        ],
    ),
    (
        "step",
        &[
            "case run $n $n of (x, state) => (showInt (ofA x); showInt state)",
            "let val action = run $n in showInt (#2 (action 1) + #2 (action $n)) end",
        ],
    ),
];

/// Declarations that run three times, and meet the functions and exceptions of their earlier runs.
const CAPTURES: &[Rule] = &[
    (
        "declarations",
        &["val saved : int Cont.cont list ref = ref []\n  val turns = ref 0\n  \
           val earlier : ((int -> int) * exn) list ref = ref []\n  \
           fun capture n = Cont.callcc (fn k => (saved := k :: !saved; n))\n  \
           val first = capture $n\n  exception Mine\n  val held = toA (first + !turns)\n  \
           val second = $second\n  val cell = ref second\n  \
           fun deep n = if n <= 0 then first + ofA held + !cell else second + deep (n - 1)"],
    ),
    ("second", &["first + $n", "capture (first + 1)", "if $test then capture $n else first"]),
    (
        "step",
        &[
            "showInt (deep $n)",
            "cell := deep $n",
            "each (fn (f, _) => showInt (f $n)) (!earlier)",
            "each (fn (_, e) => (raise e) handle Mine => showInt 1 | _ => showInt 0) (!earlier)",
        ],
    ),
    (
        "last",
        &["earlier := (deep, Mine) :: !earlier; turns := !turns + 1; showInt (deep 1);\n  \
           if !turns < 3 then Cont.throw ($which (!saved)) (!turns) else ()"],
    ),
    ("which", &["hd", "List.last"]),
];
