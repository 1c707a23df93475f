//! The runtime calls on clocks and the time zone.

use crate::descriptor::Descriptor;
use crate::memory::Table;
use crate::system::with_path;
use crate::system_file::Files;
use crate::value::{Int, Str};
use crate::variable::Variable;
use crate::{libc, settings};
use core::ffi::{CStr, c_char, c_int, c_long};
use notnot_common::outputs::Outputs;
use notnot_common::requests::{Clock, MICROSECONDS_A_SECOND};
use notnot_common::zone_rule::{ZONE_DIRECTORY, Zone, zone_by_rule};

/// The times are in seconds and microseconds.
#[repr(C)]
#[derive(Default)]
struct Usage {
    user: [i64; 2],
    system: [i64; 2],
    counters: [c_long; 14],
}

/// A `struct tm`.
#[repr(C)]
struct LocalTime {
    calendar: [c_int; 8],
    is_summer_time: c_int,
    seconds_east: c_long,
    zone: *const c_char,
}

unsafe extern "C" {
    safe fn getrusage(who: c_int, usage: &mut Usage) -> c_int;
    safe fn nanosleep(wanted: &[i64; 2], left: &mut [i64; 2]) -> c_int;
    safe fn tzset();
    safe fn localtime_r(seconds: &i64, time: &mut LocalTime) -> *const LocalTime;
}

fn read(clock: c_int) -> i64 {
    let mut time = [0; 2];
    libc::clock_gettime(clock, &mut time);
    time[0] * MICROSECONDS_A_SECOND + time[1] / 1000
}

/// The microseconds that this process has spent in its own code, and in the system's.
fn processor_times() -> [i64; 2] {
    let mut usage = Usage::default();
    getrusage(libc::RUSAGE_SELF, &mut usage);
    [usage.user, usage.system].map(|[seconds, rest]| seconds * MICROSECONDS_A_SECOND + rest)
}

/// The collector's part of those. It is not measured until the program asks for it.
static COLLECTOR_TIMES: Variable<Option<[i64; 2]>> = Variable::new(None);

fn collector_times() -> [i64; 2] {
    let times = COLLECTOR_TIMES.get().unwrap_or_default();
    COLLECTOR_TIMES.set(Some(times));
    times
}

pub fn as_collector(collect: impl FnOnce()) {
    let start = COLLECTOR_TIMES.get().map(|so_far| (so_far, processor_times()));
    collect();
    if let Some((so_far, before)) = start {
        let after = processor_times();
        COLLECTOR_TIMES.set(Some([0, 1].map(|part| so_far[part] + after[part] - before[part])));
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_clock(clock: Int) -> Int {
    Int::new(match Clock::numbered(clock.get()) {
        Some(Clock::Calendar) => read(libc::CLOCK_REALTIME),
        Some(Clock::Steady) => read(libc::CLOCK_MONOTONIC),
        Some(Clock::User) => processor_times()[0],
        Some(Clock::System) => processor_times()[1],
        Some(Clock::CollectorUser) => collector_times()[0],
        Some(Clock::CollectorSystem) => collector_times()[1],
        None => 0,
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_sleep(time: Int) -> Int {
    Files.flush_all();
    let time = time.get().max(0);
    let mut left = [time / MICROSECONDS_A_SECOND, time % MICROSECONDS_A_SECOND * 1000];
    // The time is valid, so only a signal makes the call fail.
    while nanosleep(&{ left }, &mut left) != 0 {}
    Int::UNIT
}

/// What [`zone_rule`] found. It lies in the environment.
static RULE: Variable<Option<Option<&[u8]>>> = Variable::new(None);

/// Must be called whenever the environment changes.
pub fn forget_zone() {
    RULE.set(None);
}

/// What `TZ` holds, unless it is unset or names a file.
fn zone_rule() -> Option<&'static [u8]> {
    let rule = RULE.get().unwrap_or_else(|| {
        let text = settings::text(c"TZ")?;
        Some(text.strip_prefix(b":").unwrap_or(text)).filter(|name| !is_zone_file(name))
    });
    RULE.set(Some(rule));
    rule
}

fn is_zone_file(name: &[u8]) -> bool {
    let directory = settings::text(c"TZDIR").unwrap_or(ZONE_DIRECTORY.as_bytes());
    let parts: &[&[u8]] = if name.starts_with(b"/") { &[name] } else { &[directory, b"/", name] };
    let mut path = Table::new();
    parts.iter().for_each(|part| path.extend(part));
    let opened = with_path(path.items(), |path| Descriptor::open(path, libc::O_RDONLY));
    path.free();
    opened.is_ok_and(|file| {
        let mut magic = [0; 4];
        let is_zone = file.read(&mut magic).is_ok() && &magic == b"TZif";
        file.close().is_ok() && is_zone
    })
}

/// Beyond the years that C can count, the zone of a file is UTC.
fn zone_at(seconds: Int) -> Zone<'static> {
    if let Some(rule) = zone_rule() {
        return zone_by_rule(rule, seconds.get());
    }
    let mut time =
        LocalTime { calendar: [0; 8], is_summer_time: 0, seconds_east: 0, zone: c"".as_ptr() };
    tzset();
    if localtime_r(&seconds.get(), &mut time).is_null() {
        return Zone::UNIVERSAL;
    }
    // SAFETY: the name of a zone is a C string, which lasts while the zone is not changed.
    let name = unsafe { CStr::from_ptr(time.zone) }.to_bytes();
    Zone { name, seconds_east: time.seconds_east, is_summer_time: time.is_summer_time > 0 }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_zone_offset(seconds: Int) -> Int {
    Int::new(zone_at(seconds).encode())
}

#[unsafe(no_mangle)]
extern "C" fn notnot_zone_name(seconds: Int) -> Str {
    Str::new(zone_at(seconds).name)
}
