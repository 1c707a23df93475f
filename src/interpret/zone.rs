//! The local time zone, found as the runtime finds it.

use notnot_common::zone_rule::{ZONE_DIRECTORY, Zone, zone_by_rule};
use std::collections::BTreeMap;
use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use tz::TimeZone;

/// Far more than the file of any zone has.
const MOST_BYTES: u64 = 1 << 20;

enum Source {
    File(TimeZone),
    Rule(Vec<u8>),
}

/// A program may change `TZ`. Each value is looked up once.
fn source() -> &'static Source {
    static KNOWN: Mutex<BTreeMap<OsString, &Source>> = Mutex::new(BTreeMap::new());
    let text = env::var_os("TZ").unwrap_or("/etc/localtime".into());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    known.entry(text).or_insert_with_key(|text| Box::leak(Box::new(find(text.as_encoded_bytes()))))
}

fn find(text: &[u8]) -> Source {
    let name = text.strip_prefix(b":").unwrap_or(text);
    let directory = env::var_os("TZDIR").filter(|directory| !directory.is_empty());
    let directory = directory.unwrap_or(OsString::from(ZONE_DIRECTORY));
    let file = read_zone(&Path::new(&directory).join(super::host::text_of(name)));
    file.map_or_else(|| Source::Rule(name.to_vec()), Source::File)
}

fn read_zone(path: &Path) -> Option<TimeZone> {
    let mut bytes = Vec::new();
    File::open(path).ok()?.take(MOST_BYTES).read_to_end(&mut bytes).ok()?;
    TimeZone::from_tz_data(&bytes).ok()
}

pub(super) fn zone_at(seconds: i64) -> Zone<'static> {
    let file = match source() {
        Source::Rule(rule) => return zone_by_rule(rule, seconds),
        Source::File(file) => file.as_ref(),
    };
    // A file without a rule for the future stays as its last change left it.
    let last = file.transitions().last().filter(|_| file.extra_rule().is_none());
    let last = last.and_then(|last| file.local_time_types().get(last.local_time_type_index()));
    file.find_local_time_type(seconds).ok().or(last).map_or(Zone::UNIVERSAL, |zone| Zone {
        name: zone.time_zone_designation().as_bytes(),
        seconds_east: zone.ut_offset().into(),
        is_summer_time: zone.is_dst(),
    })
}
