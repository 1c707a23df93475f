//! The number of each sort of diagnostic, and what `notnot explain` says about it.

mod catalogue;

pub(crate) use catalogue::{Entry, Example, entries};

use crate::source::{ErrorCode, nearest_word};

const MOST_SUGGESTED: usize = 3;

/// What a report shows, such as `E0201`.
pub(crate) fn number_of(code: ErrorCode) -> &'static str {
    let entry = entries().iter().find(|entry| entry.name == code.name());
    entry.map_or(code.name(), |entry| entry.number)
}

/// By its number, which needs no letter or leading zero, or by its name.
pub(crate) fn find(asked: &str) -> Option<&'static Entry> {
    let number = digits(asked);
    entries().iter().find(|it| it.name.eq_ignore_ascii_case(asked) || digits(it.number) == number)
}

/// The entries that someone who asks for an unknown one may have meant.
pub(crate) fn near(asked: &str) -> Vec<&'static Entry> {
    let mut near: Vec<_> = entries().iter().collect();
    if let Some(number) = digits(asked) {
        near.sort_by_key(|entry| digits(entry.number).map(|other| other.abs_diff(number)));
    } else {
        let meant = nearest_word(asked, entries().iter().map(|entry| entry.name));
        let asked = asked.to_lowercase();
        let mentions = |text: &str| text.to_lowercase().contains(&asked);
        near.retain(|it| meant == Some(it.name) || mentions(it.name) || mentions(it.title));
    }
    near.truncate(MOST_SUGGESTED);
    near
}

fn digits(number: &str) -> Option<u32> {
    number.strip_prefix(['E', 'e', 'W', 'w']).unwrap_or(number).parse().ok()
}

/// Every entry in one line, under the title of its area.
pub(crate) fn index() -> String {
    let area = |entries: &[Entry]| {
        let lines = entries.iter().map(|entry| format!("  {}\n", entry.heading()));
        format!("{}\n{}", entries[0].area, lines.collect::<String>())
    };
    let areas = entries().chunk_by(|one, other| one.area == other.area);
    areas.map(area).collect::<Vec<_>>().join("\n")
}

impl Entry {
    pub fn is_rule(&self) -> bool {
        self.name.contains('-')
    }

    pub fn heading(&self) -> String {
        let Entry { number, name, title, .. } = self;
        if self.is_rule() {
            format!("{number} {name}: {title}")
        } else {
            format!("{number} {title}")
        }
    }

    pub fn page(&self) -> String {
        let wrong = self.wrong.show("Wrong");
        let mended = self.mended.show("Mended");
        format!("{}\n\n{}\n\n{wrong}\n{mended}", self.heading(), self.description)
    }
}

impl Example {
    fn show(&self, title: &str) -> String {
        let command = self.command.as_deref().unwrap_or("check");
        let usage = match self.extension {
            Some(extension) => format!("notnot {command} example.{extension}"),
            None => "a sketch".to_owned(),
        };
        let lines =
            self.text.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n");
        format!("{title} ({usage}):\n\n{}", lines.collect::<String>())
    }
}
