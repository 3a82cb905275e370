//! The eval/apply core that every language runs on.
//!
//! Internal to `evalapply`: nothing here is a stable API.
//!
//! A good order to read it in: `value`, `expr`, `environment`, `resolve`, then `machine/eval.rs`,
//! `machine/apply.rs` and `machine/resume.rs`.

mod appearance;
pub mod build;
mod code;
mod diagnostic;
mod environment;
mod error;
mod examples;
mod expr;
mod front_end;
mod heap;
mod host;
mod language;
mod machine;
mod memory_host;
pub mod nesting;
pub mod number;
mod observer;
mod outline;
mod primitive;
mod resolve;
mod rules;
mod show_core;
mod source;
pub mod spelling;
mod symbol;
mod trace;
mod value;
pub mod wording;

pub use appearance::{Appearance, Sketch};
pub use code::Template;
pub use diagnostic::{Diagnostic, Ending};
pub use environment::{Cell, Unbound};
pub use error::{Cause, Error, Halt, Kind, Result};
pub use examples::{Expectation, TestReport};
pub use expr::{Expr, Form, Lambda, Let, Name, Variable};
pub use front_end::{Completeness, Cursor, FrontEnd, Mode, Stage};
pub use heap::{Heap, Object, Tracer};
pub use host::{Entry, Host, Stream};
pub use language::{Arguments, Language, Operator, Shortcut, Signature, Unpacking};
pub use machine::{GeneratorState, Limits, Machine, Next, Redirect, ThunkState};
pub use memory_host::MemoryHost;
pub use observer::{Event, Leaving, Observer, Role, Task, TaskKind};
pub use outline::{Piece, PieceKind, Word};
pub use primitive::{ANY, Primitive};
pub use rules::{Order, Rule, Rules, Scope};
pub use source::{
    MAX_SOURCE_BYTES, Origin, Source, SourceId, Sources, Span, line_at, plain_line_breaks,
};
pub use symbol::{Symbol, Symbols};
pub use trace::{Trace, TraceEntry};
pub use value::{
    Closure, ClosureId, ContinuationId, FrameId, GeneratorId, ObjectId, Pair, PairId, PrimitiveId,
    ThunkId, Value,
};
