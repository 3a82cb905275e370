//! Reading a line only if it has been entered already.

use rustyline::Result;

/// Runs `read_line` with the keyboard set not to wait. `None` if it would have had to.
#[cfg(unix)]
pub(super) fn without_waiting(
    read_line: impl FnOnce() -> Result<String>,
) -> Option<Result<String>> {
    use std::io::{self, ErrorKind, Write};

    use nix::fcntl::{FcntlArg, OFlag, fcntl};
    use rustyline::error::ReadlineError;

    const ERASE_ROW_ABOVE: &[u8] = b"\x1b[A\x1b[2K";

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

/// Elsewhere there is no telling, so a blank line always counts as typed.
#[cfg(not(unix))]
pub(super) fn without_waiting(_: impl FnOnce() -> Result<String>) -> Option<Result<String>> {
    None
}
