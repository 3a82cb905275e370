//! Standard input, read by a thread of its own so that waiting for it can be given up.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use evalapply_shared::MAX_SOURCE_BYTES;

/// What one read gave. It is empty at the end of the input.
type Chunk = io::Result<Vec<u8>>;

#[derive(Default)]
pub(super) struct Pipe {
    arrived: Vec<u8>,
    /// How much of what has arrived has been used.
    used: usize,
    /// How much of what has arrived is whole lines.
    whole: usize,
    /// The end of the input, or the failure, that follows what has arrived.
    ending: Option<io::Result<()>>,
    /// Made when it is first needed. It reads only on request, to leave the rest for others.
    reader: Option<(Sender<()>, Receiver<Chunk>)>,
    is_reading: bool,
}

impl Pipe {
    pub fn buffer(&self) -> &[u8] {
        &self.arrived[self.used..]
    }

    /// Whether reading a line would end without waiting.
    pub fn has_line(&self) -> bool {
        self.used < self.whole || self.ending.is_some() || self.buffer().len() > MAX_SOURCE_BYTES
    }

    /// Waits for more bytes, but no longer than `patience`.
    pub fn wait(&mut self, patience: Duration) {
        let (requests, chunks) = self.reader.get_or_insert_with(start_reader);
        if !std::mem::replace(&mut self.is_reading, true) {
            // The thread lives for as long as there can be requests.
            let _ = requests.send(());
        }
        let Ok(chunk) = chunks.recv_timeout(patience) else { return };
        self.is_reading = false;
        self.whole = self.whole.saturating_sub(self.used);
        self.arrived.drain(..std::mem::take(&mut self.used));
        match chunk {
            Ok(bytes) if !bytes.is_empty() => {
                if let Some(last) = bytes.iter().rposition(|&byte| byte == b'\n') {
                    self.whole = self.arrived.len() + last + 1;
                }
                self.arrived.extend(bytes);
            }
            ending => self.ending = Some(ending.map(drop)),
        }
    }
}

fn start_reader() -> (Sender<()>, Receiver<Chunk>) {
    let ((requests, requested), (answers, chunks)) = (mpsc::channel(), mpsc::channel());
    std::thread::spawn(move || {
        for () in requested {
            let mut input = io::stdin().lock();
            let chunk = input.fill_buf().map(<[u8]>::to_vec);
            input.consume(chunk.as_ref().map_or(0, Vec::len));
            let _ = answers.send(chunk);
        }
    });
    (requests, chunks)
}

impl BufRead for Pipe {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.buffer().is_empty() {
            match self.ending.take() {
                Some(ending) => return ending.and(Ok(&[])),
                None => self.wait(Duration::MAX),
            }
        }
        Ok(self.buffer())
    }

    fn consume(&mut self, bytes: usize) {
        self.used += bytes;
    }
}

impl Read for Pipe {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let bytes = self.fill_buf()?.read(into)?;
        self.consume(bytes);
        Ok(bytes)
    }
}
