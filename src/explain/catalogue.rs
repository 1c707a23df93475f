//! The entries of the files in `catalogue`, whose form `docs/extending.md` explains.

use std::sync::LazyLock;

const AREAS: &[&str] = &[
    include_str!("catalogue/syntax.txt"),
    include_str!("catalogue/typing.txt"),
    include_str!("catalogue/warnings.txt"),
    include_str!("catalogue/text.txt"),
    include_str!("catalogue/options.txt"),
    include_str!("catalogue/projects.txt"),
    include_str!("catalogue/kinding.txt"),
    include_str!("catalogue/direct.txt"),
    include_str!("catalogue/cps.txt"),
    include_str!("catalogue/tal.txt"),
];

pub(crate) struct Entry {
    pub area: &'static str,
    /// What reports show, such as `E0201`.
    pub number: &'static str,
    /// That of the variant of `ErrorCode`, or of the typing rule.
    pub name: &'static str,
    pub title: &'static str,
    pub description: &'static str,
    pub wrong: Example,
    pub mended: Example,
}

pub(crate) struct Example {
    /// That of the file. A sketch has none: it shows what no short file can.
    pub extension: Option<&'static str>,
    /// The arguments before the file, where `check` would not do.
    pub command: Option<String>,
    pub text: String,
}

pub(crate) fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> =
        LazyLock::new(|| AREAS.iter().copied().flat_map(entries_of).collect());
    &ENTRIES
}

fn entries_of(file: &'static str) -> impl Iterator<Item = Entry> {
    let mut parts = file.split("\n# ").map(str::trim_end);
    let area = parts.next().unwrap_or_default();
    parts.map(move |text| entry(area, text).unwrap_or_else(|| panic!("a malformed entry: {text}")))
}

fn entry(area: &'static str, text: &'static str) -> Option<Entry> {
    let (heading, rest) = text.split_once('\n')?;
    let (number, heading) = heading.split_once(' ')?;
    let (name, title) = heading.split_once(": ")?;
    let (description, rest) = rest.split_once("\n> ")?;
    let (usage, indented) = rest.split_once('\n')?;
    let (extension, command) = usage.split_once(' ').unwrap_or((usage, ""));
    let lines = indented.lines().map(|line| line.strip_prefix("    ").unwrap_or(line));
    let lines = lines.collect::<Vec<_>>().join("\n");
    let example = |is_mended| {
        Some(Example {
            extension: Some(extension).filter(|&extension| extension != "sketch"),
            command: Some(choose(command, is_mended)?).filter(|command| !command.is_empty()),
            text: choose(&lines, is_mended)?,
        })
    };
    let wrong = example(false)?;
    let mended = example(true)?;
    Some(Entry { area, number, name, title, description, wrong, mended })
}

/// With one side in place of each `«wrong ‖ mended»`.
fn choose(text: &str, is_mended: bool) -> Option<String> {
    let mut parts = text.split('«');
    let mut chosen = parts.next()?.to_owned();
    for part in parts {
        let (choice, after) = part.split_once('»')?;
        let (wrong, mended) = choice.split_once(" ‖ ")?;
        chosen.extend([if is_mended { mended } else { wrong }, after]);
    }
    Some(chosen)
}
