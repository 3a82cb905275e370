//! The eval/apply core that every language runs on.
//!
//! Internal to `evalapply`: nothing here is a stable API.
//!
//! | module | holds |
//! |---|---|
//! | `language`, `front_end` | what a language tells the core |
//! | `forms` | the core forms, and the resolver |
//! | `evaluator` | `eval`, `apply` and the environment: the rules of every language |
//! | `compiler` | core forms to register code, which gives the same results sooner |
//! | `machine` | what those two share: the stack, built-ins, limits and pausing |
//! | `data` | values, symbols, numbers and the heap |
//! | `watching` | the events from which views are built |
//! | `outside` | input, output, files and the clock |
//! | `text`, `errors` | source text; what goes wrong, and how it is reported |

mod compiler;
mod data;
mod errors;
mod evaluator;
mod forms;
mod front_end;
mod language;
mod machine;
mod outside;
mod text;
mod watching;

pub use compiler::{Engine, FastPaths, Forward, Inline};
pub use data::heap::{Heap, Object, Tracer};
pub use data::symbol::{Symbol, Symbols};
pub use data::value::{
    Closure, ClosureId, ContinuationId, FrameId, GeneratorId, ObjectId, Pair, PairId, PrimitiveId,
    ThunkId, Value,
};
pub use data::{cast, number};
pub use errors::{Cause, Diagnostic, Ending, Error, Halt, Kind, Result, Trace, TraceEntry};
pub use evaluator::{GeneratorState, ThunkState, Unbound};
pub use forms::{
    Block, Expr, Form, Lambda, Let, Name, Order, Rule, Rules, Scope, Template, Variable, build,
};
pub use front_end::{Completeness, Cursor, FrontEnd, Mode, Stage};
pub use language::{Arguments, Language, Operator, Signature};
pub use machine::{ANY, Cell, Limits, Machine, Next, Primitive, Progress, Run, TURN};
pub use outside::{Entry, Files, Host, MemoryFiles, MemoryHost, MissingFolder, Stream, Underlay};
pub use text::{
    Expectation, MAX_SOURCE_BYTES, Origin, Piece, PieceKind, Source, SourceId, Sources, Span,
    TestReport, Word, line_at, nesting, plain_line_breaks, spelling, wording,
};
pub use watching::{Appearance, Event, Leaving, Observer, Role, Sketch, Task, TaskKind};

use compiler::Address;
use data::heap::Handle;
use evaluator::{Environment, Pending, Place, Turn};
use forms::{Code, NodeId, TemplateId};
