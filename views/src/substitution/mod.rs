//! `--show substitution`: the machine's state, written as the expression that it stands for.
//!
//! Nothing is rewritten here. Just before each application or choice, `term` spells out the tasks
//! that are open.

mod term;

use evalapply_shared::{Appearance, Event, Machine, Task, TaskKind, Value};
use term::term;

use super::progress::Progress;
use super::text;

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
        let is_defined =
            top.nesting == 1 && !self.last_line.is_empty() && is_in_statement(progress);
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
                Some(value)
            }
            // The name of some global data is about to give way to its value.
            Event::Eval(task) if top.is_shown && names_global_data(m, task) => None,
            _ => return None,
        };
        self.print(term(m, progress, innermost)?)
    }

    /// Nothing if the line is the last again. An empty line parts one expression from the next.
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

fn is_in_statement(progress: &Progress) -> bool {
    let outermost = progress.open.iter().find(|open| open.is_shown);
    outermost.is_some_and(|open| open.task.kind == TaskKind::Statement)
}

fn names_global_data<L: Appearance>(m: &Machine<L>, task: Task) -> bool {
    let TaskKind::Variable(name) = task.kind else { return false };
    m.known_variables(task).is_empty()
        && m.global(m.globals, name).is_some_and(|it| text::name_of(m, it).is_none())
}
