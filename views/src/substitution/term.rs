//! Spells out the open tasks as one expression, from the inside: a form is its own text, with values
//! in place of its variables and of the parts that are done, and a call is simply its body.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Appearance, Machine, Span, Task, TaskKind, Value};

use crate::progress::{Open, Progress};
use crate::text;

/// Procedures and thunks are written out within one another until there might be this many.
const MAX_COPIES: usize = 300;

/// The whole expression. `innermost` is the value of the innermost form, if that has one.
pub(super) fn term<L: Appearance>(
    m: &Machine<L>,
    progress: &Progress,
    innermost: Option<Value>,
) -> Option<String> {
    let open = &progress.open[..];
    // A built-in takes one step, whatever it calls on the way.
    if open.iter().rev().skip(1).any(|it| it.is_in_built_in) {
        return None;
    }
    let mut forms = (0..open.len()).rev().filter(|&position| open[position].is_shown_form());
    // The form that was spelt out last: its place and text, and its position.
    let (mut inner, mut end) = (None, open.len());
    if let Some(value) = innermost {
        end = forms.next()?;
        inner = Some((open[end].task.span, expression(m, value, 1)));
    }
    for position in forms {
        let (span, within) = (open[position].task.span, &open[position..end]);
        let text = match inner {
            Some(inner) if has_given_way(progress, position, end) => {
                with_rest(m, within.iter().map(|it| it.task), inner)
            }
            inner => {
                let values = values_in(m, progress.parts(position), span, within);
                text::splice(m, span, inner.into_iter().chain(values).collect())
            }
        };
        (inner, end) = (Some((span, text)), position);
    }
    inner.map(|(_, text)| text)
}

/// Whether the form at `outer` has become the one at `inner`, which is its body or its branch.
fn has_given_way(progress: &Progress, outer: usize, inner: usize) -> bool {
    let mut kinds = progress.open[outer..inner].iter().map(|open| open.task.kind);
    let is_in_call = kinds.clone().any(|kind| matches!(kind, TaskKind::Call | TaskKind::Force));
    let is_in_body = kinds.rfind(|&kind| kind != TaskKind::Plumbing) == Some(TaskKind::Block);
    let is_in_branch =
        progress.open[outer].task.kind == TaskKind::If && !progress.is_in_test(outer, inner);
    is_in_call || is_in_body || is_in_branch
}

/// What to write in place of the `parts` and variables of the form at `span`. Lowering may have made
/// several `tasks` of that one text.
fn values_in<L: Appearance>(
    m: &Machine<L>,
    parts: &[(Span, Value)],
    span: Span,
    tasks: &[Open],
) -> Vec<(Span, String)> {
    let parts = parts.iter().copied().filter(|&(span, value)| !keeps_its_text(m, span, value));
    let own = tasks.iter().filter(|it| it.task.span == span && it.task.kind != TaskKind::Block);
    let variables = own.flat_map(|it| m.known_variables(it.task));
    parts.chain(variables).map(|(span, value)| (span, expression(m, value, 1))).collect()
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

/// A value as an expression, of which the whole line may hold so many `copies`.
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
