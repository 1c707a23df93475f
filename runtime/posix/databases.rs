//! Users, groups, hosts, protocols and services.
//!
//! The C library gives null or an entry, which lasts until the next search and is copied before
//! that. Its names are C strings, and its lists end in a null pointer.

use crate::constants::AF_INET;
use crate::encoding::{Answer, Arguments, List, items};
use crate::{Errno, Outcome};
use core::ffi::{c_char, c_int};
use core::ptr::null;
use notnot_common::posix::Request;

type Text = *const c_char;

const ADDRESS_BYTES: usize = 4;

#[repr(C)]
struct User {
    name: Text,
    password: Text,
    id: u32,
    group: u32,
    comment: Text,
    home: Text,
    shell: Text,
}

#[repr(C)]
struct Group {
    name: Text,
    password: Text,
    id: u32,
    members: List,
}

#[repr(C)]
struct Host {
    name: Text,
    aliases: List,
    family: c_int,
    address_bytes: c_int,
    addresses: List,
}

#[repr(C)]
struct Protocol {
    name: Text,
    aliases: List,
    number: c_int,
}

#[repr(C)]
struct Service {
    name: Text,
    aliases: List,
    port: c_int,
    protocol: Text,
}

unsafe extern "C" {
    fn getpwnam(name: Text) -> Option<&'static User>;
    fn getpwuid(id: u32) -> Option<&'static User>;
    fn getgrnam(name: Text) -> Option<&'static Group>;
    fn getgrgid(id: u32) -> Option<&'static Group>;
    fn gethostbyname(name: Text) -> Option<&'static Host>;
    fn gethostbyaddr(address: *const u8, bytes: u32, family: c_int) -> Option<&'static Host>;
    fn getprotobyname(name: Text) -> Option<&'static Protocol>;
    fn getprotobynumber(number: c_int) -> Option<&'static Protocol>;
    fn getservbyname(name: Text, protocol: Text) -> Option<&'static Service>;
    fn getservbyport(port: c_int, protocol: Text) -> Option<&'static Service>;
}

/// Answers with the user's number and group, and then the name, the home and the shell.
pub fn user(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    // SAFETY: a text is a C string, and see above for the entry.
    unsafe {
        let found = match request {
            Request::UserByName => getpwnam(arguments.text()?),
            _ => getpwuid(arguments.narrow()?),
        };
        let user = found.ok_or(Errno::MISSING)?;
        answer.number(user.id)?;
        answer.number(user.group)?;
        answer.name(user.name)?;
        answer.name(user.home)?;
        answer.name(user.shell)
    }
}

/// Answers with the number, the name and the members.
pub fn group(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    // SAFETY: a text is a C string, and see above for the entry.
    unsafe {
        let found = match request {
            Request::GroupByName => getgrnam(arguments.text()?),
            _ => getgrgid(arguments.narrow()?),
        };
        let group = found.ok_or(Errno::MISSING)?;
        answer.number(group.id)?;
        answer.name(group.name)?;
        answer.names(group.members)
    }
}

/// Answers with how many addresses there are, four bytes for each, the name and the aliases.
pub fn host(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    // SAFETY: a text is a C string, each address has the size that is checked, and see above.
    unsafe {
        let found = match request {
            Request::HostByName => gethostbyname(arguments.text()?),
            _ => {
                let address = arguments.sized(ADDRESS_BYTES)?;
                gethostbyaddr(address.as_ptr(), ADDRESS_BYTES as u32, AF_INET)
            }
        };
        let host = found.filter(|host| host.address_bytes == ADDRESS_BYTES as c_int);
        let host = host.ok_or(Errno::MISSING)?;
        answer.number(items(host.addresses).count() as i64)?;
        for address in items(host.addresses) {
            answer.put(&*address.cast::<[u8; ADDRESS_BYTES]>())?;
        }
        answer.name(host.name)?;
        answer.names(host.aliases)
    }
}

/// Answers with the number, the name and the aliases.
pub fn protocol(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    // SAFETY: a text is a C string, and see above for the entry.
    unsafe {
        let found = match request {
            Request::ProtocolByName => getprotobyname(arguments.text()?),
            _ => getprotobynumber(arguments.narrow()?),
        };
        let protocol = found.ok_or(Errno::MISSING)?;
        answer.number(protocol.number)?;
        answer.name(protocol.name)?;
        answer.names(protocol.aliases)
    }
}

/// Answers with the port, the protocol, the name and the aliases.
pub fn service(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    // SAFETY: a text is a C string, so it has a first byte, and see above for the entry.
    unsafe {
        let or_any = |protocol: Text| if *protocol == 0 { null() } else { protocol };
        let found = match request {
            Request::ServiceByName => getservbyname(arguments.text()?, or_any(arguments.text()?)),
            _ => {
                let port = arguments.narrow::<u16>()?.to_be();
                getservbyport(port.into(), or_any(arguments.text()?))
            }
        };
        let service = found.ok_or(Errno::MISSING)?;
        answer.number(u16::from_be(service.port as u16))?;
        answer.name(service.protocol)?;
        answer.name(service.name)?;
        answer.names(service.aliases)
    }
}
