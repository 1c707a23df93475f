//! MLton's spellings of options, so that a Makefile written for it can call `notnot build`.

use std::ffi::OsString;

/// Each is the option of the same name with two dashes, or is refused under that name.
const SHARED: [&str; 12] = [
    "-output",
    "-mlb-path-var",
    "-mlb-path-map",
    "-default-ann",
    "-disable-ann",
    "-default-type",
    "-link-opt",
    "-cc-opt",
    "-export-header",
    "-stop",
    "-target",
    "-profile",
];

/// These tune MLton or its reports, and a program means the same without them.
const WITHOUT_EFFECT: [&str; 12] = [
    "-verbose",
    "-codegen",
    "-const",
    "-inline",
    "-runtime",
    "-debug",
    "-keep",
    "-disable-pass",
    "-drop-pass",
    "-prefer-abs-paths",
    "-type-check",
    "-align",
];

/// All of MLton's options take a value, which may start with a dash.
pub(super) fn respelled(mut arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut result = Vec::new();
    while let Some(argument) = arguments.next() {
        let is_among = |flags: &[&str]| flags.iter().any(|&flag| argument == flag);
        if is_among(&SHARED) {
            let mut long = OsString::from("-");
            long.push(argument);
            arguments.next().into_iter().for_each(|value| long.extend(["=".into(), value]));
            result.push(long);
        } else if is_among(&WITHOUT_EFFECT) {
            arguments.next();
        } else if argument == "@MLton" {
            // Options for the collector of the compiler itself.
            arguments.find(|next| next == "--");
        } else {
            let kept = match argument.to_str() {
                Some("--") => usize::MAX,
                Some("-e" | "-o" | "--output" | "--link-opt" | "--cc-opt") => 1,
                _ => 0,
            };
            result.push(argument);
            result.extend(arguments.by_ref().take(kept));
        }
    }
    result
}
