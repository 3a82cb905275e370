//! Two ways of waiting for keys that only Unix offers, each with what happens elsewhere.

#[cfg(not(unix))]
pub(super) use elsewhere::{wait, without_waiting};
#[cfg(unix)]
pub(super) use unix::{wait, without_waiting};

#[cfg(unix)]
mod unix {
    use std::io::{self, ErrorKind, Write};
    use std::os::fd::AsFd;

    use nix::fcntl::{FcntlArg, OFlag, fcntl};
    use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
    use rustyline::Result;
    use rustyline::error::ReadlineError;

    const ERASE_ROW_ABOVE: &[u8] = b"\x1b[A\x1b[2K";

    /// Waits until there is something to read. Unlike reading, this fails on Ctrl-C.
    pub fn wait() -> io::Result<()> {
        poll(&mut [PollFd::new(io::stdin().as_fd(), PollFlags::POLLIN)], PollTimeout::NONE)?;
        Ok(())
    }

    /// Runs the editor's `read_line` only on keys that have arrived. `None` if those ran out.
    pub fn without_waiting(read_line: impl FnOnce() -> Result<String>) -> Option<Result<String>> {
        let flags = OFlag::from_bits_retain(fcntl(io::stdin(), FcntlArg::F_GETFL).ok()?);
        fcntl(io::stdin(), FcntlArg::F_SETFL(flags | OFlag::O_NONBLOCK)).ok()?;
        let line = read_line();
        let _ = fcntl(io::stdin(), FcntlArg::F_SETFL(flags));
        match line {
            Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::WouldBlock => {
                // The editor has drawn a prompt that no one is going to answer.
                let _ = io::stdout().write_all(ERASE_ROW_ABOVE).and_then(|()| io::stdout().flush());
                None
            }
            Err(ReadlineError::Errno(_)) => None,
            line => Some(line),
        }
    }
}

#[cfg(not(unix))]
mod elsewhere {
    use rustyline::Result;

    /// The read that follows does the waiting.
    pub fn wait() -> std::io::Result<()> {
        Ok(())
    }

    /// There is no telling whether keys have arrived, so it seems that none have.
    pub fn without_waiting(_: impl FnOnce() -> Result<String>) -> Option<Result<String>> {
        None
    }
}
