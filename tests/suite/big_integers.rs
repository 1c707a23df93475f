//! The runtime's integers of any size, against the crate `num-bigint`.

use std::fs::File;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint, Sign};

use crate::harness::{Workspace, finish};

const EDGES: [u64; 8] = [0, 0, 1, (1 << 62) - 1, 1 << 62, 1 << 63, u64::MAX - 1, u64::MAX];
const DIVISIONS: [&str; 6] = ["quot", "rem", "div", "mod", "quotRem", "divMod"];
const OTHERS: [&str; 14] = [
    "add", "sub", "mul", "square", "and", "or", "xor", "gcd", "shl", "sar", "order", "log2",
    "decimal", "octal",
];
/// The lengths, in limbs, at which the runtime changes its method on some processor.
const THRESHOLDS: [usize; 7] = [4, 8, 12, 16, 28, 40, 48];
const LONG_THRESHOLDS: [usize; 5] = [160, 200, 500, 1800, 6000];

fn number(random: &mut Rng, limbs: usize) -> BigInt {
    let style = random.u8(..4);
    let repeated = EDGES[random.usize(..EDGES.len())];
    let limb = |_| match style {
        0 => EDGES[random.usize(..EDGES.len())],
        1 if random.usize(..limbs) > 0 => repeated,
        _ => random.u64(..),
    };
    let bytes: Vec<u8> = (0..limbs).map(limb).flat_map(u64::to_le_bytes).collect();
    let shift = if random.bool() { 0 } else { random.u8(..64) };
    let sign = if random.bool() { Sign::Plus } else { Sign::Minus };
    BigInt::from_biguint(sign, BigUint::from_bytes_le(&bytes) >> shift)
}

fn numeral(number: &BigInt, base: u32) -> String {
    let sign = if number.sign() == Sign::Minus { "~" } else { "" };
    format!("{sign}{}", number.magnitude().to_str_radix(base).to_ascii_uppercase())
}

fn gcd(a: &BigUint, b: &BigUint) -> BigInt {
    let mut pair = [a.clone(), b.clone()];
    while pair[1] != BigUint::ZERO {
        pair[0] = &pair[0] % &pair[1];
        pair.reverse();
    }
    pair[0].clone().into()
}

fn answer(name: &str, a: &BigInt, b: &BigInt) -> String {
    let modulo = || (a % b + b) % b;
    let distance = || usize::try_from(b).unwrap();
    let result = match name {
        _ if DIVISIONS.contains(&name) && *b == BigInt::ZERO => return "Div".to_owned(),
        "quotRem" => return format!("{} {}", answer("quot", a, b), answer("rem", a, b)),
        "divMod" => return format!("{} {}", answer("div", a, b), answer("mod", a, b)),
        "order" => return format!("{} {} true", a < b, a == b),
        "log2" if a.sign() == Sign::Plus => return (a.bits() - 1).to_string(),
        "log2" => return "Domain".to_owned(),
        "decimal" => return numeral(a, 10),
        "octal" => return numeral(a, 8),
        "add" => a + b,
        "sub" => a - b,
        "mul" => a * b,
        "square" => a * a,
        "quot" => a / b,
        "rem" => a % b,
        "div" => (a - modulo()) / b,
        "mod" => modulo(),
        "and" => a & b,
        "or" => a | b,
        "xor" => a ^ b,
        "gcd" => gcd(a.magnitude(), b.magnitude()),
        "shl" => a << distance(),
        "sar" => a >> distance(),
        _ => panic!("{name} is no operation"),
    };
    numeral(&result, 16)
}

/// A line of input, and its answer. The lengths of a division are its quotient's and its divisor's.
fn trial(random: &mut Rng, name: &str, lengths: [usize; 2]) -> [String; 2] {
    let [mut a, mut b] = lengths.map(|limbs| number(random, limbs));
    if random.u8(..8) == 0 {
        b <<= 64 * random.usize(..3);
    }
    if DIVISIONS.contains(&name) && random.u8(..4) > 0 {
        let rests = [BigInt::ZERO, 1.into(), &b - 1, number(random, lengths[1])];
        a = a * &b + &rests[random.usize(..rests.len())];
    } else if name == "gcd" {
        let common = number(random, lengths[1] / 2 + 1);
        a *= &common;
        b *= common;
    } else if ["shl", "sar"].contains(&name) {
        b = (64 * random.usize(..=lengths[0]) + [0, 1, 62, 63][random.usize(..4)]).into();
    } else if random.u8(..8) == 0 {
        b = &a + random.i8(-1..=1);
    }
    [format!("{name} {} {}\n", numeral(&a, 16), numeral(&b, 16)), answer(name, &a, &b)]
}

fn trials() -> Vec<[String; 2]> {
    let random = &mut Rng::with_seed(1);
    let mut trials = Vec::new();
    for name in DIVISIONS.into_iter().chain(OTHERS) {
        for _ in 0..300 {
            let lengths = [random.usize(..4), random.usize(..4)];
            trials.push(trial(random, name, lengths));
        }
        for length in THRESHOLDS.into_iter().flat_map(|at| [at - 1, at, at + 1]) {
            for other in [1, length, length + 3, length * 3 / 2, 2 * length + 1] {
                trials.push(trial(random, name, [other, length]));
            }
            trials.push(trial(random, name, [length, 1]));
        }
    }
    for name in ["mul", "square", "div", "mod", "decimal"] {
        for at in LONG_THRESHOLDS {
            for lengths in [[at - 1; 2], [at + 1; 2], [at * 3 / 2, at + 2], [2 * at + 5, at + 1]] {
                let count = if at < 1000 { 3 } else { usize::from(name == "mul" || random.bool()) };
                trials.extend((0..count).map(|_| trial(random, name, lengths)));
            }
        }
    }
    // A common factor makes these half as long again.
    for lengths in [[265; 2], [270; 2], [280; 2], [400, 300], [500; 2]] {
        trials.push(trial(random, "gcd", lengths));
    }
    trials
}

#[test]
fn the_library_agrees_with_another_on_every_processor() {
    let trials = trials();
    let input: String = trials.iter().map(|[line, _]| line.as_str()).collect();
    let workspace =
        Workspace::new().with("input", input).with("program.sml", include_str!("big_integers.sml"));
    workspace.run(&["build", "-o", "program", "program.sml"]).exits(0);
    for settings in [&[][..], &[("NOTNOT_BASELINE_CPU", "1"), ("NOTNOT_NURSERY", "2000")]] {
        let mut program = workspace.command(workspace.path("program"));
        program.envs(settings.iter().copied()).stdin(File::open(workspace.path("input")).unwrap());
        let output = finish(&mut program).exits(0).text();
        assert_eq!(output.lines().count(), trials.len());
        for (found, [line, expected]) in output.lines().zip(&trials) {
            assert_eq!(found, expected, "{settings:?}: {line}");
        }
    }
}

/// IL can give a primitive any string, such as a short one, or one with zeros at its end.
#[test]
fn the_primitives_take_any_string_as_the_interpreter_does() {
    let zero = "\\x00".repeat(8);
    let strings = [
        String::new(),
        "odd".to_owned(),
        format!("{zero}-"),
        format!("one limb{zero}.."),
        format!("{zero}two limb{zero}..."),
        "three limbs, and no sign".to_owned(),
    ];
    let each: String = strings.iter().map(|text| format!("let _ = f \"{text}\" in ")).collect();
    let put = |call: String| format!("let _ = %print(try {call} handle e ⇒ %exn_name(e)) in\n");
    let binary = "add sub mul quot rem div mod and or xor gcd".split(' ');
    let binary = binary.map(|name| format!("%big_{name}(a, -4611686018427387904, b, 7)"));
    let shifts = ["0w0", "0w65", "0w9223372036854775807"]
        .into_iter()
        .flat_map(|by| ["shl", "sar"].map(|name| format!("%big_{name}(a, -1, {by})")));
    let numerals = [2, 8, 10, 16, 0, 3].map(|base| format!("%big_to_string(a, {base})"));
    let others = [
        "%int_to_string(%big_compare(a, b))",
        "%int_to_string(%big_bit_length(a))",
        "%bits_to_big(%string_get64(a, 0))",
    ];
    let calls = binary.chain(shifts).chain(numerals).chain(others.map(str::to_owned));
    let text = format!(
        "il direct v1 let each = λf:string → ×[]. {each} ⟨⟩ in
         each (λa:string. each (λb:string. {} ⟨⟩))",
        calls.map(put).collect::<String>()
    );
    let workspace = Workspace::new().with("any.il", text);
    let interpreted = workspace.run(&["run", "--interpret=direct", "any.il"]).exits(0);
    assert!(["Div", "Size"].iter().all(|name| interpreted.text().contains(name)));
    assert_eq!(workspace.run(&["run", "any.il"]).exits(0).stdout, interpreted.stdout);
}
