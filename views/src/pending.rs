//! Pending work as text: a form with the values that it has so far, and a hole for the next.

use evalapply_shared::{Appearance, Machine, Span, TaskKind, cast};

use super::progress::Progress;
use super::recording::HOLE;
use super::text;

/// The most columns for one value, and for all that follows the hole.
const PART_WIDTH: usize = 24;
/// Of a long form, only so many bytes are looked at.
const FORM_BYTES: usize = 1000;

/// What the form at `outer` has left to do once the task at `inner` is over, if anything.
pub(super) fn describe<L: Appearance>(
    m: &Machine<L>,
    progress: &Progress,
    outer: usize,
    inner: usize,
) -> Option<String> {
    let (form, part) = (progress.open[outer], progress.open[inner]);
    let only_passes_on = match (form.task.kind, part.task.kind) {
        (_, TaskKind::Block | TaskKind::Force) => true,
        (TaskKind::Combination, TaskKind::Call) => !form.is_in_built_in,
        (TaskKind::If, _) => !progress.is_in_test(outer, inner),
        _ => false,
    };
    if only_passes_on {
        return None;
    }
    // A procedure is better known by the name that was written for it.
    let values = progress.parts(outer).iter().filter(|(_, it)| text::name_of(m, *it).is_none());
    let values =
        values.map(|&(span, it)| (span, text::clip(text::value(m, it).chars(), PART_WIDTH)));
    let hole = part.is_shown_form().then(|| (part.task.span, HOLE.to_string()));
    let whole = form.task.span;
    let end =
        whole.start + cast::narrow::<u32>(m.sources.text(whole).floor_char_boundary(FORM_BYTES));
    let text = text::splice(m, Span { end, ..whole }, hole.into_iter().chain(values).collect());
    Some(match text.split_once(HOLE) {
        Some((before, after)) => {
            let before = text::short(before, text::WIDTH);
            format!("{before}{HOLE}{}", text::short(after, PART_WIDTH))
        }
        None => text::clip(text.chars(), text::WIDTH),
    })
}

/// The statement that will run after the form at `position`, if that is one of a body's several.
pub(super) fn following<L: Appearance>(
    m: &Machine<L>,
    progress: &Progress,
    position: usize,
) -> Option<Span> {
    let [.., body, form] = &progress.open[..=position] else { return None };
    let next = m
        .next_form(form.task)
        .filter(|_| body.task.kind == TaskKind::Plumbing && form.is_shown_form())?;
    let is_written_after = next.source == form.task.span.source
        && form.task.span.end <= next.start
        && next.start < next.end;
    is_written_after.then_some(next)
}
