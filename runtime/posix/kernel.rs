//! The requests that are one system call each. A table says what each argument is, so the kernel
//! gets no address but those of slices that are long enough.

use crate::constants::*;
use crate::encoding::{Answer, Arguments};
use crate::{Errno, Outcome, checked};
use core::ffi::c_long;
use notnot_common::posix::Request;

unsafe extern "C" {
    fn syscall(number: c_long, ...) -> c_long;
}

/// The size of a `sockaddr_storage`.
const MEASURED_BYTES: usize = 128;
/// The crate `libc` lacks it.
const SIOCATMARK: i64 = 0x8905;
const POLL_BYTES: usize = 8;
const NULL: Parameter = Parameter::Fixed(0);

/// What the kernel is passed. Those that it writes take the next bytes of the answer.
#[derive(Clone, Copy)]
enum Parameter {
    /// A number that the kernel does not take for an address.
    Number,
    /// The same, but not from the program.
    Fixed(i64),
    Path,
    /// A block of exactly this size.
    In(usize),
    Out(usize),
    /// A block of this size, which is copied to the answer and changed there.
    InOut(usize),
    /// The address and the length of a block.
    Data,
    /// The address and the length of as many bytes of the answer as a number says.
    Room,
    /// Room for an address or an option, and before it four bytes for how much of it is used.
    Measured,
    /// As `InOut`, of any number of `pollfd`, and that number.
    Polls,
    /// A level and a name. Other options than those of the Basis may hold addresses.
    SocketOption,
}

fn system_call(request: Request) -> Option<(c_long, &'static [Parameter])> {
    use Parameter::*;
    Some(match request {
        Request::Wait => (SYS_wait4, &[Number, Out(4), Number, NULL]),
        Request::Kill => (SYS_kill, &[Number, Number]),
        Request::Alarm => (SYS_alarm, &[Number]),
        Request::Pause => (SYS_pause, &[]),
        Request::SignalMask => (SYS_rt_sigprocmask, &[Number, In(8), Out(8), Fixed(8)]),
        Request::Suspend => (SYS_rt_sigsuspend, &[In(8), Fixed(8)]),
        Request::ProcessId => (SYS_getpid, &[]),
        Request::ParentId => (SYS_getppid, &[]),
        Request::UserId => (SYS_getuid, &[]),
        Request::EffectiveUserId => (SYS_geteuid, &[]),
        Request::GroupId => (SYS_getgid, &[]),
        Request::EffectiveGroupId => (SYS_getegid, &[]),
        Request::ProcessGroup => (SYS_getpgrp, &[]),
        Request::NewSession => (SYS_setsid, &[]),
        Request::SetProcessGroup => (SYS_setpgid, &[Number, Number]),
        Request::SystemName => (SYS_uname, &[Out(390)]),
        Request::Usage => (SYS_getrusage, &[Number, Out(144)]),
        Request::GetLimit => (SYS_getrlimit, &[Number, Out(16)]),
        Request::SetLimit => (SYS_setrlimit, &[Number, In(16)]),
        Request::Open => (SYS_open, &[Path, Number, Number]),
        Request::CreationMask => (SYS_umask, &[Number]),
        Request::Link => (SYS_link, &[Path, Path]),
        Request::SymbolicLink => (SYS_symlink, &[Path, Path]),
        Request::MakeDirectory => (SYS_mkdir, &[Path, Number]),
        Request::MakeNode => (SYS_mknod, &[Path, Number, Fixed(0)]),
        Request::Status => (SYS_stat, &[Path, Out(144)]),
        Request::LinkStatus => (SYS_lstat, &[Path, Out(144)]),
        Request::FileStatus => (SYS_fstat, &[Number, Out(144)]),
        Request::ChangeMode => (SYS_chmod, &[Path, Number]),
        Request::ChangeFileMode => (SYS_fchmod, &[Number, Number]),
        Request::ChangeOwner => (SYS_chown, &[Path, Number, Number]),
        Request::ChangeFileOwner => (SYS_fchown, &[Number, Number, Number]),
        Request::SetTimes => (SYS_utimensat, &[Fixed(AT_FDCWD), Path, In(32), Fixed(0)]),
        Request::Truncate => (SYS_ftruncate, &[Number, Number]),
        Request::Pipe => (SYS_pipe2, &[Out(8), Number]),
        Request::Duplicate => (SYS_fcntl, &[Number, Fixed(F_DUPFD), Number]),
        Request::DuplicateTo => (SYS_dup2, &[Number, Number]),
        Request::Close => (SYS_close, &[Number]),
        Request::Read => (SYS_read, &[Number, Room]),
        Request::Write => (SYS_write, &[Number, Data]),
        Request::GetDescriptorFlags => (SYS_fcntl, &[Number, Fixed(F_GETFD)]),
        Request::SetDescriptorFlags => (SYS_fcntl, &[Number, Fixed(F_SETFD), Number]),
        Request::GetStatusFlags => (SYS_fcntl, &[Number, Fixed(F_GETFL)]),
        Request::SetStatusFlags => (SYS_fcntl, &[Number, Fixed(F_SETFL), Number]),
        Request::Seek => (SYS_lseek, &[Number, Number, Number]),
        Request::Synchronise => (SYS_fsync, &[Number]),
        Request::GetLock => (SYS_fcntl, &[Number, Fixed(F_GETLK), InOut(32)]),
        Request::SetLock => (SYS_fcntl, &[Number, Fixed(F_SETLK), In(32)]),
        Request::AwaitLock => (SYS_fcntl, &[Number, Fixed(F_SETLKW), In(32)]),
        Request::Poll => (SYS_ppoll, &[Polls, InOut(16), NULL]),
        Request::GetTerminal => (SYS_ioctl, &[Number, Fixed(TCGETS), Out(36)]),
        Request::SetTerminal => (SYS_ioctl, &[Number, Fixed(TCSETS), In(36)]),
        Request::SetTerminalDrained => (SYS_ioctl, &[Number, Fixed(TCSETSW), In(36)]),
        Request::SetTerminalFlushed => (SYS_ioctl, &[Number, Fixed(TCSETSF), In(36)]),
        Request::DrainTerminal => (SYS_ioctl, &[Number, Fixed(TCSBRK), Fixed(1)]),
        Request::SendBreak => (SYS_ioctl, &[Number, Fixed(TCSBRKP), Number]),
        Request::FlushTerminal => (SYS_ioctl, &[Number, Fixed(TCFLSH), Number]),
        Request::ControlFlow => (SYS_ioctl, &[Number, Fixed(TCXONC), Number]),
        Request::GetForeground => (SYS_ioctl, &[Number, Fixed(TIOCGPGRP), Out(4)]),
        Request::SetForeground => (SYS_ioctl, &[Number, Fixed(TIOCSPGRP), In(4)]),
        Request::NewSocket => (SYS_socket, &[Number, Number, Number]),
        Request::SocketPair => (SYS_socketpair, &[Number, Number, Number, Out(8)]),
        Request::BindSocket => (SYS_bind, &[Number, Data]),
        Request::Listen => (SYS_listen, &[Number, Number]),
        Request::Accept => (SYS_accept, &[Number, Measured]),
        Request::Connect => (SYS_connect, &[Number, Data]),
        Request::Shutdown => (SYS_shutdown, &[Number, Number]),
        Request::Send => (SYS_sendto, &[Number, Data, Number, Data]),
        Request::Receive => (SYS_recvfrom, &[Number, Room, Number, Measured]),
        Request::GetOption => (SYS_getsockopt, &[Number, SocketOption, Measured]),
        Request::SetOption => (SYS_setsockopt, &[Number, SocketOption, Data]),
        Request::SocketName => (SYS_getsockname, &[Number, Measured]),
        Request::PeerName => (SYS_getpeername, &[Number, Measured]),
        Request::Unread => (SYS_ioctl, &[Number, Fixed(FIONREAD), Out(4)]),
        Request::AtMark => (SYS_ioctl, &[Number, Fixed(SIOCATMARK), Out(4)]),
        _ => return None,
    })
}

/// The arguments of a system call, of which there are at most six.
#[derive(Default)]
struct Registers {
    values: [usize; 6],
    used: usize,
}

impl Registers {
    fn push(&mut self, values: &[usize]) {
        self.values[self.used..][..values.len()].copy_from_slice(values);
        self.used += values.len();
    }

    fn load(
        &mut self,
        parameter: Parameter,
        arguments: &mut Arguments,
        answer: &mut Answer,
    ) -> Outcome<()> {
        match parameter {
            Parameter::Number => self.push(&[arguments.number()? as usize]),
            Parameter::Fixed(value) => self.push(&[value as usize]),
            Parameter::Path => self.push(&[arguments.text()? as usize]),
            Parameter::In(size) => self.push(&[arguments.sized(size)?.as_ptr() as usize]),
            Parameter::Out(size) => self.push(&[answer.take(size)?.as_mut_ptr() as usize]),
            Parameter::InOut(size) => {
                self.push(&[answer.put(arguments.sized(size)?)?.as_mut_ptr() as usize]);
            }
            Parameter::Data => match arguments.block()? {
                [] => self.push(&[0, 0]),
                block => self.push(&[block.as_ptr() as usize, block.len()]),
            },
            Parameter::Room => {
                let room = answer.take(arguments.length()?)?;
                self.push(&[room.as_mut_ptr() as usize, room.len()]);
            }
            Parameter::Measured => {
                let used = answer.put(&(MEASURED_BYTES as u32).to_le_bytes())?;
                let room = answer.take(MEASURED_BYTES)?;
                self.push(&[room.as_mut_ptr() as usize, used.as_mut_ptr() as usize]);
            }
            Parameter::Polls => {
                let polls = answer.put(arguments.block()?)?;
                self.push(&[polls.as_mut_ptr() as usize, polls.len() / POLL_BYTES]);
            }
            Parameter::SocketOption => match [arguments.number()?, arguments.number()?] {
                option @ ([SOL_SOCKET, SO_DEBUG..=SO_LINGER] | [IPPROTO_TCP, TCP_NODELAY]) => {
                    self.push(&option.map(|number| number as usize));
                }
                _ => return Err(Errno::INVALID),
            },
        }
        Ok(())
    }
}

pub fn call(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    let (number, parameters) = system_call(request).ok_or(Errno::INVALID)?;
    let mut registers = Registers::default();
    for &parameter in parameters {
        registers.load(parameter, &mut arguments, &mut answer)?;
    }
    let [a, b, c, d, e, f] = registers.values;
    loop {
        // SAFETY: the table has each address that this call follows, with the size that the kernel
        // reads or writes there, and each is that of a slice which is borrowed until we return.
        match (checked(unsafe { syscall(number, a, b, c, d, e, f) }), request) {
            (Err(Errno::INTERRUPTED), Request::Pause | Request::Suspend) => return Ok(0),
            // Linux has freed the descriptor all the same.
            (Err(Errno::INTERRUPTED), Request::Close) => return Ok(0),
            (Err(Errno::INTERRUPTED), _) => {}
            (outcome, _) => return outcome,
        }
    }
}
