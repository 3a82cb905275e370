//! `--show substitution`: the machine's state, written as the expression that it stands for.
//!
//! Nothing is rewritten here. Just before each application or choice, the open tasks are spelt out
//! from the inside: a form is its own text, with values in place of its variables and of the parts
//! that are done, and a call is simply its body.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Appearance, Event, Machine, Span, Task, TaskKind, Value};

use super::progress::Progress;
use super::text;

/// Procedures and thunks are written out within one another until there might be this many.
const MAX_COPIES: usize = 300;

const EXPLANATION: &str = "\
Substitution treats a name as standing for one value for good, so that the value can be written in
its place. From here on, what an expression gives depends on when it is evaluated. The environment
model explains that: try --trace, --step or --diagram.";

#[derive(Default)]
pub(super) struct Substitution {
    last_line: String,
    has_printed: bool,
    /// Whether the program has printed part of a line.
    pub is_mid_line: bool,
    pub has_stopped: bool,
}

impl Substitution {
    /// What to print at `event`.
    pub fn lines<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &Progress,
        event: Event,
    ) -> Option<String> {
        let top = progress.open.last().filter(|_| !self.has_stopped)?;
        let is_outermost = top.is_shown_form() && top.nesting == 0;
        // The value of a definition is shown only if it took some working out.
        let is_defined = top.nesting == 1
            && !self.last_line.is_empty()
            && progress
                .open
                .iter()
                .find(|it| it.is_shown)
                .is_some_and(|it| it.task.kind == TaskKind::Statement);
        let innermost = match event {
            Event::Eval(_) if is_outermost => {
                self.last_line.clear();
                return None;
            }
            Event::Apply { procedure, .. }
                if !text::is_users_procedure(m, procedure)
                    && L::defeats_substitution(m, procedure) =>
            {
                return self.stop(m, progress, "does more than give a value");
            }
            Event::Bind { .. } if top.task.kind == TaskKind::Assignment => {
                return self.stop(m, progress, "is an assignment");
            }
            Event::Apply { .. } | Event::Enter(Task { kind: TaskKind::Block, .. }) => None,
            Event::Value(_, Value::Nothing) if is_outermost => return None,
            Event::Value(task, value)
                if top.is_shown_form() && (is_outermost || task.is_test || is_defined) =>
            {
                Some(expression(m, value, 1))
            }
            // The name of some global data is about to give way to its value.
            Event::Eval(task @ Task { kind: TaskKind::Variable(name), .. })
                if top.is_shown
                    && m.known_variables(task).is_empty()
                    && m.global(m.globals, name)
                        .is_some_and(|it| text::name_of(m, it).is_none()) =>
            {
                None
            }
            _ => return None,
        };
        self.print(term(m, progress, innermost)?)
    }

    fn print(&mut self, line: String) -> Option<String> {
        if line == self.last_line {
            return None;
        }
        let gap = if self.last_line.is_empty() && self.has_printed { "\n" } else { "" };
        (self.last_line, self.has_printed) = (line, true);
        let line_break = if std::mem::take(&mut self.is_mid_line) { "\n" } else { "" };
        Some(format!("{line_break}{gap}{}\n", self.last_line))
    }

    fn stop<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &Progress,
        reason: &str,
    ) -> Option<String> {
        self.has_stopped = true;
        let span = progress.open.iter().rev().find(|open| open.is_shown_form())?.task.span;
        let (source, code) = (&m.sources[span.source], text::code(m, span));
        let (line, column) = source.line_and_column(span.start);
        let last = term(m, progress, None).and_then(|line| self.print(line)).unwrap_or_default();
        Some(format!(
            "{last}\nThe substitution model stops at {}:{line}:{column}, because {code} {reason}.\n{EXPLANATION}\n",
            source.name
        ))
    }
}

/// The whole expression. `innermost` stands for the innermost form, if that has its value.
fn term<L: Appearance>(
    m: &Machine<L>,
    progress: &Progress,
    innermost: Option<String>,
) -> Option<String> {
    let open = &progress.open[..];
    // A built-in takes one step, whatever it calls on the way.
    if open.iter().any(|it| it.is_in_built_in && it.task.serial != open[open.len() - 1].task.serial)
    {
        return None;
    }
    let mut forms = (0..open.len()).rev().filter(|&position| open[position].is_shown_form());
    let (mut inner, mut end) = (None, open.len());
    if let Some(value) = innermost {
        end = forms.next()?;
        inner = Some((open[end].task.span, value));
    }
    for position in forms {
        let (task, within) = (open[position].task, &open[position..end]);
        let is_in_body = within
            .iter()
            .rev()
            .find(|it| it.task.kind != TaskKind::Plumbing)
            .is_some_and(|it| it.task.kind == TaskKind::Block);
        let is_in_call =
            within.iter().any(|it| matches!(it.task.kind, TaskKind::Call | TaskKind::Force));
        let is_in_branch = task.kind == TaskKind::If && !progress.is_in_test(position, end);
        let text = match inner.take() {
            Some(inner) if is_in_call || is_in_body || is_in_branch => {
                with_rest(m, within.iter().map(|it| it.task), inner)
            }
            inner => {
                let parts = progress.parts(position).iter().copied();
                let parts = parts.filter(|&(span, value)| !keeps_its_text(m, span, value));
                let known = within
                    .iter()
                    .filter(|it| it.task.span == task.span && it.task.kind != TaskKind::Block);
                let known = known.flat_map(|it| m.known_variables(it.task));
                let values =
                    parts.chain(known).map(|(span, value)| (span, expression(m, value, 1)));
                text::splice(m, task.span, inner.into_iter().chain(values).collect())
            }
        };
        (inner, end) = (Some((task.span, text)), position);
    }
    inner.map(|(_, text)| text)
}

/// One form of a body, and after it those that are still to come.
fn with_rest<L: Appearance>(
    m: &Machine<L>,
    tasks: impl DoubleEndedIterator<Item = Task>,
    (span, text): (Span, String),
) -> String {
    let sequence = tasks.rev().take_while(|task| task.kind == TaskKind::Plumbing).last();
    let Some(sequence) = sequence else { return text };
    let known = m.known_variables(sequence);
    let known: Vec<_> =
        known.into_iter().map(|(span, value)| (span, expression(m, value, 1))).collect();
    let rest = m.parts_of(sequence).into_iter().skip_while(|&part| part != span).skip(1);
    let rest: Vec<String> = rest.map(|part| text::splice(m, part, known.clone())).collect();
    if rest.is_empty() { text } else { L::call_text("begin", &[vec![text], rest].concat()) }
}

/// A global's name for a procedure, such as `+`, is as good as its value.
fn keeps_its_text<L: Appearance>(m: &Machine<L>, span: Span, value: Value) -> bool {
    let name = m.symbols.find(m.sources.text(span));
    text::name_of(m, value).is_some()
        && name.and_then(|name| m.global(m.globals, name).or(m.global(m.builtins, name)))
            == Some(value)
}

fn expression<L: Appearance>(m: &Machine<L>, value: Value, copies: usize) -> String {
    let value = text::settled(m, value);
    let spell_out = |span, variables: Vec<(Span, Value)>| {
        let copies = copies.saturating_mul(variables.len() + 1);
        let variables = variables.into_iter();
        let variables = variables.map(|(span, it)| (span, deeper(|| expression(m, it, copies))));
        text::splice(m, span, variables.collect())
    };
    match (value, text::name_of(m, value)) {
        (_, Some(name)) => name,
        (Value::Thunk(_), _) if copies >= MAX_COPIES => "…".to_owned(),
        (Value::Thunk(thunk), _) => spell_out(m.thunk(thunk).0, m.delayed_variables(thunk)),
        (Value::Closure(closure), None)
            if text::is_users_procedure(m, value) && copies < MAX_COPIES =>
        {
            spell_out(m.heap.template(closure).span, m.captured_variables(closure))
        }
        _ => L::as_expression(m, value),
    }
}
