//! The requests of `posix_call`. Stored `.il` files hold their numbers, so none may change.
//!
//! Note [Posix calls]
//!
//! A call takes a request, its arguments in one string, and bytes for the answer. It gives a
//! number, or an `errno` negated. A number among the arguments has eight bytes, the lowest first.
//! A block is its length and then its bytes, a text is a block that ends in its only zero byte, and
//! a list is its length and then its texts. Structures and constants are those of x86-64 Linux.
//! `runtime/posix/kernel.rs` says what most requests take. The others give the length of their
//! answer, in which a zero byte follows each name, and fail with `ERANGE` if it does not fit.

use crate::requests::{numbered, numeral_prefix};

numbered! {
    /// What `posix_call` does.
    enum Request: int {
        /// Gives 0 in the child.
        Fork = 0,
        /// Takes a path, the arguments and the environment.
        Execute = 1,
        /// Takes a name to look for in `PATH`, and the arguments.
        ExecuteFound = 2,
        Wait = 3,
        Kill = 4,
        Alarm = 5,
        Pause = 6,
        /// Takes a signal, and 0 for its default, 1 to ignore it or 2 for no change. Gives 1 if
        /// it was ignored.
        SignalResponse = 7,
        SignalMask = 8,
        Suspend = 9,
        ProcessId = 10,
        ParentId = 11,
        UserId = 12,
        EffectiveUserId = 13,
        GroupId = 14,
        EffectiveGroupId = 15,
        SetUser = 16,
        SetGroup = 17,
        /// Answers with four bytes for each.
        Groups = 18,
        SetGroups = 19,
        Login = 20,
        ProcessGroup = 21,
        NewSession = 22,
        SetProcessGroup = 23,
        SystemName = 24,
        Usage = 25,
        GetLimit = 26,
        SetLimit = 27,
        Environment = 28,
        SetVariable = 29,
        /// This and the next two answer with a number, which is -1 if there is no limit.
        Configuration = 30,
        PathConfiguration = 31,
        FileConfiguration = 32,
        Open = 33,
        CreationMask = 34,
        Link = 35,
        SymbolicLink = 36,
        MakeDirectory = 37,
        MakeNode = 38,
        Status = 39,
        LinkStatus = 40,
        FileStatus = 41,
        ChangeMode = 42,
        ChangeFileMode = 43,
        ChangeOwner = 44,
        ChangeFileOwner = 45,
        SetTimes = 46,
        Truncate = 47,
        /// The descriptor of a file that has a number from `file_open`, or of a standard stream.
        DescriptorOf = 48,
        Pipe = 49,
        Duplicate = 50,
        DuplicateTo = 51,
        Close = 52,
        Read = 53,
        Write = 54,
        GetDescriptorFlags = 55,
        SetDescriptorFlags = 56,
        GetStatusFlags = 57,
        SetStatusFlags = 58,
        Seek = 59,
        Synchronise = 60,
        GetLock = 61,
        SetLock = 62,
        AwaitLock = 63,
        Poll = 64,
        TerminalName = 65,
        GetTerminal = 66,
        SetTerminal = 67,
        SetTerminalDrained = 68,
        SetTerminalFlushed = 69,
        DrainTerminal = 70,
        SendBreak = 71,
        FlushTerminal = 72,
        ControlFlow = 73,
        GetForeground = 74,
        SetForeground = 75,
        NewSocket = 76,
        SocketPair = 77,
        BindSocket = 78,
        Listen = 79,
        Accept = 80,
        Connect = 81,
        Shutdown = 82,
        Send = 83,
        Receive = 84,
        GetOption = 85,
        SetOption = 86,
        SocketName = 87,
        PeerName = 88,
        Unread = 89,
        AtMark = 90,
        /// This and the rest answer with an entry's numbers and then its names, or fail with
        /// `ENOENT`.
        UserByName = 91,
        UserById = 92,
        GroupByName = 93,
        GroupById = 94,
        HostByName = 95,
        HostByAddress = 96,
        ProtocolByName = 97,
        ProtocolByNumber = 98,
        /// Also takes a protocol, which is empty if any will do. So does the next.
        ServiceByName = 99,
        ServiceByPort = 100,
    }
}

impl Request {
    /// Whether every buffer is flushed first. Otherwise a child would write its contents again, or
    /// they would be lost or late.
    pub fn needs_flush(self) -> bool {
        use Request::{Execute, ExecuteFound, Fork, Kill, Pause, Suspend, Wait};
        matches!(self, Fork | Execute | ExecuteFound | Wait | Kill | Pause | Suspend)
    }
}
