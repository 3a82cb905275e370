//! Steps, time and memory: what a run may spend, and the checks that stop it.
//!
//! A *step* is one call of a procedure that the program made, one turn of a loop, or one unit of a
//! built-in's long work. Every engine takes the same steps. No endless computation can avoid taking
//! them, so steps burn *fuel*, and when the fuel is gone the machine checks its limits and Ctrl-C.
//! Reading through a large value burns fuel too, but it counts as *work*, and not as steps.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::stack::too_deep;
use crate::{Error, Halt, Heap, Kind, Language, Machine, Result, Tracer, Value};

const FUEL_BETWEEN_CHECKS: u64 = 1024;
/// The heap may grow by this much, or by as much as is alive, before the next collection.
const LEAST_GROWTH: usize = 2 << 20;
/// Filling or copying this much memory counts as one step.
const BYTES_PER_STEP: usize = 1024;
const BYTES_PER_UNIT_OF_WORK: usize = 256;
/// The bytes of work that a turn of a loop counts as, if it takes no step.
pub const TURN: usize = BYTES_PER_UNIT_OF_WORK;
/// When memory runs out with a stack larger than this, the fault is a recursion with no end.
const RUNAWAY_STACK: usize = 512 << 20;
/// An estimate of the heap that a call in progress takes for its frame.
const FRAME_BYTES: usize = 96;
/// An estimate of the Rust stack that a built-in holds while it waits for a call back.
const WAITING_BYTES: usize = 2048;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// In bytes, for the heap and the stack together.
    pub memory: usize,
    pub steps: Option<u64>,
    pub time: Option<Duration>,
    /// How many calls may be in progress at once.
    pub depth: usize,
    /// The most that a program may raise `depth` to.
    pub greatest_depth: usize,
}

impl Limits {
    /// The default limits for `L`. A `depth` that the user chose is one that no program may raise.
    pub fn with_depth<L: Language>(depth: Option<usize>) -> Limits {
        let (depth, greatest_depth) = (depth.unwrap_or(L::MAX_DEPTH), depth.unwrap_or(usize::MAX));
        Limits { depth, greatest_depth, ..Limits::default() }
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            memory: 1 << 30,
            steps: None,
            time: None,
            depth: usize::MAX,
            greatest_depth: usize::MAX,
        }
    }
}

/// It lies in the heap, so that code which can only read the heap can still report its work.
#[derive(Default)]
pub(crate) struct Meter {
    /// How much can be done before the next check.
    pub fuel: Cell<i64>,
    /// The fuel that was used for work, and not for steps.
    work: Cell<u64>,
}

impl<L: Language> Heap<L> {
    /// Reports that so many bytes are being read or moved. That takes no steps, but it brings the
    /// next check of the clock and of Ctrl-C nearer.
    #[inline(always)]
    pub fn note_work(&self, bytes: usize) {
        if bytes >= BYTES_PER_UNIT_OF_WORK {
            self.note_units_of_work((bytes / BYTES_PER_UNIT_OF_WORK).min(u32::MAX as usize));
        }
    }

    /// About how many bytes have been reported so far.
    #[inline(always)]
    pub fn work_noted(&self) -> u64 {
        self.meter.work.get().wrapping_mul(BYTES_PER_UNIT_OF_WORK as u64)
    }

    #[inline(always)]
    pub(crate) fn note_units_of_work(&self, units: usize) {
        self.meter.fuel.update(|fuel| fuel - units as i64);
        self.meter.work.update(|work| work + units as u64);
    }
}

pub(super) struct Budget {
    limits: Limits,
    /// What the steps and the work will add up to when the fuel is gone.
    granted: u64,
    started: Duration,
    interrupt: Arc<AtomicBool>,
    /// Whether the program has had its one chance to catch an interrupt.
    was_interrupted: bool,
    /// The heap size at which to collect.
    next_collection: usize,
    collects_always: bool,
    /// How many built-ins are waiting for call backs.
    pub waiting: usize,
}

impl Budget {
    pub fn new(limits: Limits) -> Budget {
        Budget {
            limits,
            granted: 0,
            started: Duration::ZERO,
            interrupt: Arc::default(),
            was_interrupted: false,
            next_collection: LEAST_GROWTH,
            collects_always: false,
            waiting: 0,
        }
    }
}

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub fn limits(&self) -> &Limits {
        &self.budget.limits
    }

    pub fn set_limits(&mut self, limits: Limits) {
        self.check_soon();
        self.budget.limits = limits;
    }

    /// Starts counting steps and time afresh, and forgets any interrupt that came too late.
    pub fn renew_budget(&mut self) {
        (self.budget.granted, self.heap.meter) = Default::default();
        self.budget.started = self.host.elapsed();
        self.budget.interrupt.store(false, Ordering::Relaxed);
        self.budget.was_interrupted = false;
    }

    /// Setting `flag`, from any thread, will stop the running program with `Halt::Interrupt`.
    pub fn interrupt_on(&mut self, flag: Arc<AtomicBool>) {
        self.budget.interrupt = flag;
    }

    /// Collects at every chance, to shake out built-ins that break the heap's rule.
    pub fn collect_always(&mut self) {
        self.budget.collects_always = true;
        self.budget.next_collection = 0;
        self.check_soon();
    }

    pub fn steps(&self) -> u64 {
        self.fuel_used() - self.heap.meter.work.get()
    }

    /// The steps and the work together.
    pub(super) fn fuel_used(&self) -> u64 {
        self.budget.granted.saturating_add_signed(-self.heap.meter.fuel.get())
    }

    /// Puts the next check off until so much more fuel has been used.
    fn grant(&mut self, fuel: u64) {
        self.budget.granted = self.fuel_used() + fuel;
        self.heap.meter.fuel.set(fuel as i64);
    }

    /// Makes the next step check the limits.
    pub(super) fn check_soon(&mut self) {
        self.grant(0);
    }

    /// Leaves the time since `paused_at` out of the time that the run has taken.
    pub(super) fn stop_clock_since(&mut self, paused_at: Duration) {
        self.budget.started += self.host.elapsed().saturating_sub(paused_at);
    }

    /// How many calls are in progress.
    pub fn depth(&self) -> usize {
        self.stack.depth
    }

    /// Counts a built-in's work. Every loop that a program can make long must call this. It never
    /// collects.
    #[inline(always)]
    pub fn charge(&mut self, steps: usize) -> Result<()> {
        let fuel = self.heap.meter.fuel.get_mut();
        *fuel -= steps.min(u32::MAX as usize) as i64;
        if *fuel < 0 { self.check_limits() } else { Ok(()) }
    }

    /// As [`Heap::note_work`], and then stops the run if it is out of time or interrupted.
    #[inline(always)]
    pub fn work(&mut self, bytes: usize) -> Result<()> {
        self.heap.note_work(bytes);
        self.charge(0)
    }

    /// Asks for room before a built-in allocates or grows something by `bytes`, and charges for
    /// filling it. An oversized request is thus refused, not tried. The collector may run.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Result<()> {
        if self.heap.bytes().saturating_add(bytes) >= self.budget.next_collection {
            self.collect_for(bytes)?;
        }
        self.charge(bytes / BYTES_PER_STEP)
    }

    #[inline(always)]
    pub(crate) fn step(&mut self) -> Result<()> {
        self.charge(1)?;
        self.safe_point()
    }

    /// Here everything that the machine needs is on its stack, and no built-in of this run is at
    /// work, so their pins can go.
    #[inline(always)]
    pub(crate) fn safe_point(&mut self) -> Result<()> {
        self.heap.pins.truncate(self.heap.pins_in_use);
        if self.heap.bytes() >= self.budget.next_collection { self.collect_for(0) } else { Ok(()) }
    }

    /// Collects now, on behalf of a built-in that holds no values of its own.
    pub fn collect(&mut self) -> Result<()> {
        self.budget.next_collection = 0;
        self.safe_point()
    }

    /// Stops the run if it has been interrupted or has used up its steps or time.
    #[cold]
    pub(crate) fn check_limits(&mut self) -> Result<()> {
        let Limits { memory, steps: most_steps, time, .. } = self.budget.limits;
        let steps = self.steps();
        self.grant(0);
        self.host.poll()?;
        if self.budget.interrupt.swap(false, Ordering::Relaxed) {
            return Err(self.interruption());
        }
        if time.is_some_and(|time| self.host.elapsed().saturating_sub(self.budget.started) > time) {
            return Err(Halt::Time.into());
        }
        let steps_left = most_steps.unwrap_or(u64::MAX).checked_sub(steps).ok_or(Halt::Steps)?;
        // The stack grows unnoticed by the heap, so it is weighed here.
        if self.bytes_in_use() > memory {
            self.budget.next_collection = 0;
        }
        let until_pause = self.pausing.at_fuel.map(|at| at.saturating_sub(self.fuel_used()));
        if until_pause == Some(0) {
            self.pausing.is_due = true;
            self.review_attention();
        }
        let until_pause = until_pause.filter(|&fuel| fuel > 0).unwrap_or(u64::MAX);
        // With no fuel, compiled code leaves each call and each turn of a loop to the machine.
        if !self.is_followed() && !self.budget.collects_always {
            self.grant(steps_left.min(until_pause).min(FUEL_BETWEEN_CHECKS));
        }
        Ok(())
    }

    /// A program that asks to may catch the first interrupt of a run, but never the second.
    pub(crate) fn interruption(&mut self) -> Error {
        let is_first = !std::mem::replace(&mut self.budget.was_interrupted, true);
        match is_first && self.language.catches_interrupts() {
            true => Kind::INTERRUPT.error(""),
            false => Halt::Interrupt.into(),
        }
    }

    pub fn bytes_in_use(&self) -> usize {
        let waiting = self.budget.waiting * WAITING_BYTES;
        let output = self.captured_output.as_ref().map_or(0, String::len);
        let texts = self.symbols.bytes() + self.sources.bytes() + output;
        self.heap.bytes() + self.stack.bytes() + texts + waiting
    }

    /// Collects, and then makes sure that `request` more bytes would fit.
    #[cold]
    fn collect_for(&mut self, request: usize) -> Result<()> {
        // No collection could make room, and one would need yet more memory to list the stack.
        let most = self.budget.limits.memory - self.budget.limits.memory / 32;
        if self.stack.bytes().saturating_add(request) > most {
            return Err(self.out_of_memory(request));
        }
        let mut roots = Tracer::default();
        roots.mark_all(&[self.builtins, self.globals, self.env].map(Value::Frame));
        roots.mark_node(self.site);
        self.stack.trace(&mut roots);
        self.language.trace(&mut roots);
        let mut observed = Tracer::default();
        self.watching.trace(&mut observed);
        self.heap.collect(roots, observed);
        self.compiler.forget_unless(|template| self.heap.templates.is_used(template));

        let (in_use, limit) = (self.bytes_in_use(), self.budget.limits.memory);
        // A heap that is all but full would spend its time collecting, so it counts as full.
        let room = limit.checked_sub(in_use.saturating_add(request));
        let Some(room) = room.filter(|&room| room >= limit / 32) else {
            return Err(self.out_of_memory(request));
        };
        self.budget.next_collection = match self.budget.collects_always {
            true => 0,
            false => self.heap.bytes() + request + in_use.max(LEAST_GROWTH).min(room),
        };
        Ok(())
    }

    fn out_of_memory(&self, request: usize) -> Error {
        let stack = self.stack.bytes() + self.stack.depth * FRAME_BYTES;
        let limit = self.budget.limits.memory;
        let halt = Error::from(Halt::Memory);
        if request > limit {
            halt.help("this one value would not fit; check its size, or raise --max-memory")
        } else if stack > RUNAWAY_STACK {
            too_deep()
        } else if stack > limit / 2 {
            halt.help("calls in progress take most of it; check that the recursion has a base case")
        } else {
            halt
        }
    }
}
