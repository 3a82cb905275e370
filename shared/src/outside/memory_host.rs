//! A host that touches nothing real, so that a run is private and repeatable.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::Duration;

use crate::{Files, Host, MemoryFiles, MissingFolder, Stream};

/// Clones share one world: give one to the machine, and keep one to look at the output.
#[derive(Clone)]
pub struct MemoryHost {
    world: Rc<RefCell<World>>,
    pub files: MemoryFiles,
}

#[derive(Default)]
struct World {
    output: String,
    errors: String,
    input: VecDeque<String>,
    expects_more_input: bool,
    /// Only sleeping moves the clock.
    elapsed: Duration,
    /// The most that may wait to be taken from one stream.
    most_output: usize,
    is_overdue: Option<Box<dyn Fn() -> bool>>,
}

impl Default for MemoryHost {
    fn default() -> MemoryHost {
        MemoryHost::bounded(usize::MAX, usize::MAX)
    }
}

impl MemoryHost {
    /// A host that closes a stream once `most_output` bytes wait in it, and that lets a program
    /// keep `room` bytes in files.
    pub fn bounded(most_output: usize, room: usize) -> MemoryHost {
        let world = Rc::new(RefCell::new(World { most_output, ..World::default() }));
        MemoryHost { world, files: MemoryFiles::new((), room, MissingFolder::IsCreated) }
    }

    pub fn add_input(&self, text: &str) {
        self.world.borrow_mut().input.extend(text.split_inclusive('\n').map(str::to_owned));
    }

    /// While this is set, running out of input is not its end, but a reason to pause.
    pub fn expect_more_input(&self, is_expected: bool) {
        self.world.borrow_mut().expects_more_input = is_expected;
    }

    /// Stops any run as soon as `is_overdue` says so. That may look at a real clock.
    pub fn stop_when(&self, is_overdue: impl Fn() -> bool + 'static) {
        self.world.borrow_mut().is_overdue = Some(Box::new(is_overdue));
    }

    /// What has been written to `stream` since this was last asked.
    pub fn take(&self, stream: Stream) -> String {
        std::mem::take(self.world.borrow_mut().stream(stream))
    }
}

impl World {
    fn stream(&mut self, stream: Stream) -> &mut String {
        match stream {
            Stream::Output => &mut self.output,
            Stream::Errors => &mut self.errors,
        }
    }
}

impl Host for MemoryHost {
    fn write(&mut self, stream: Stream, text: &str) -> io::Result<()> {
        let mut world = self.world.borrow_mut();
        let room = world.most_output - world.stream(stream).len();
        world.stream(stream).push_str(&text[..text.floor_char_boundary(room)]);
        if text.len() > room { Err(ErrorKind::BrokenPipe.into()) } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let mut world = self.world.borrow_mut();
        match world.input.pop_front() {
            None if world.expects_more_input => Err(ErrorKind::WouldBlock.into()),
            line => Ok(line),
        }
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.files
    }

    fn poll(&mut self) -> io::Result<()> {
        match &self.world.borrow().is_overdue {
            Some(is_overdue) if is_overdue() => Err(ErrorKind::Interrupted.into()),
            _ => Ok(()),
        }
    }

    fn elapsed(&mut self) -> Duration {
        self.world.borrow().elapsed
    }

    fn now(&mut self) -> Duration {
        self.elapsed()
    }

    fn sleep(&mut self, duration: Duration) {
        self.world.borrow_mut().elapsed += duration;
    }

    fn seed(&mut self) -> u64 {
        0
    }
}
