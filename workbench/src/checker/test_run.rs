//! One program's turn at a quiz: a fresh machine loads it, and then runs each example.

use evalapply_shared::{Halt, Machine, MemoryHost, Origin, Result, Stream};

use super::language::Examined;
use super::names::Names;
use super::stop::{MOST_OUTPUT, Stop, shortened};
use super::{Example, Failure, Language, Outcome, Problem, Program, Quiz, Trouble, Verdict};

/// In bytes: what a program may write to files.
const FILE_ROOM: usize = 16 << 20;
/// A file with more failures than this in its top-level code does not load.
const MOST_LOAD_ERRORS: usize = 100;

struct TestRun<'a, L: Examined> {
    quiz: &'a Quiz,
    program: &'a Program,
    machine: Machine<L>,
    host: MemoryHost,
    /// Whether the real clock has stopped an example.
    is_overdue: bool,
}

pub(super) fn run<L: Examined>(quiz: &Quiz, program: &Program) -> Outcome {
    let (mut test_run, load_errors) = match TestRun::<L>::start(quiz, program) {
        Ok(started) => started,
        Err(problem) => return Outcome::refused(problem),
    };
    let answers = answers(quiz, program);
    let examples = answers.as_deref().unwrap_or(quiz.examples());
    let mut verdicts: Vec<Verdict> = Vec::new();
    for (example, names) in examples.iter().zip(&quiz.names) {
        let verdict = match verdicts.last().and_then(Verdict::trouble) {
            // The real clock is a backstop, so once is enough.
            _ if test_run.is_overdue => failure(Trouble::Time, "not tried: the time had run out"),
            // What filled the memory may still be there.
            Some(Trouble::Memory) => {
                test_run = test_run.again(examples, &verdicts);
                test_run.judge(example, names)
            }
            _ => test_run.judge(example, names),
        };
        verdicts.push(verdict);
    }
    Outcome { refusal: None, load_errors, verdicts }
}

/// In Calc, the examples with the program's expressions in place of their own.
fn answers(quiz: &Quiz, program: &Program) -> Option<Vec<Example>> {
    if quiz.language != Language::Calc {
        return None;
    }
    let pieces = quiz.language.outline(&program.text).unwrap_or_default();
    let mut given = pieces.into_iter().skip(quiz.first_answer);
    let mut answers = quiz.examples().to_vec();
    for answer in &mut answers {
        answer.source = given.next().map_or("", |piece| &program.text[piece.bytes]).to_owned();
    }
    Some(answers)
}

impl<'a, L: Examined> TestRun<'a, L> {
    /// Gives the errors of loading too.
    fn start(
        quiz: &'a Quiz,
        program: &'a Program,
    ) -> std::result::Result<(Self, Vec<Problem>), Problem> {
        let host = world(quiz, program);
        let mut machine =
            Machine::start(L::with_switches(quiz.switches), Box::new(host.clone()))
                .map_err(|_| Problem::new(Trouble::Crash, "the interpreter cannot start"))?;
        machine.set_limits(evalapply_shared::Limits {
            memory: quiz.limits.memory,
            steps: Some(quiz.limits.steps),
            time: Some(quiz.limits.time),
            ..evalapply_shared::Limits::with_depth::<L>(quiz.limits.depth)
        });
        let mut test_run = TestRun { quiz, program, machine, host, is_overdue: false };
        let mut load_errors = Vec::new();
        let (_, stop) = test_run.attempt(|m| load(m, quiz, program, &mut load_errors));
        test_run.host.add_input(&quiz.input);
        match stop {
            None => Ok((test_run, load_errors)),
            Some(Stop { problem, .. }) => Err(problem),
        }
    }

    /// A new machine, which has run again those examples that kept within the limits.
    fn again(self, examples: &[Example], verdicts: &[Verdict]) -> Self {
        let Ok((mut test_run, _)) = TestRun::start(self.quiz, self.program) else {
            return self;
        };
        for ((example, names), verdict) in examples.iter().zip(&self.quiz.names).zip(verdicts) {
            if !verdict.trouble().is_some_and(Trouble::is_limit) {
                test_run.judge(example, names);
            }
        }
        test_run
    }

    fn judge(&mut self, example: &Example, Names { trusted, asked, .. }: &Names) -> Verdict {
        if example.source.is_empty() {
            return failure(Trouble::Undefined, "there is no expression for this answer");
        }
        if example.fallback_for.iter().any(|name| L::is_defined(&mut self.machine, name)) {
            return Verdict::Pass;
        }
        if !asked.is_empty() && !asked.iter().any(|name| L::is_defined(&mut self.machine, name)) {
            let summary = format!("the program does not define {}", asked.join(" or "));
            return failure(Trouble::Undefined, &summary);
        }
        let (output, stop) = self.attempt(|m| L::run_example(m, example, trusted));
        let is_met = |error| example.is_met_by(&output, error, modules(self.quiz, self.program)[0]);
        let passes = match &stop {
            None => is_met(None),
            Some(Stop { problem, error: Some(error) }) => {
                // Leaving a procedure out is no way to meet `; expect Error`.
                let is_left_out =
                    problem.trouble == Trouble::Undefined && example.expects_any_error();
                is_met(Some(error)) && !is_left_out
            }
            Some(Stop { problem, .. }) => {
                problem.trouble == Trouble::Exit && example.expects_exit()
            }
        };
        if passes {
            return Verdict::Pass;
        }
        let output = shortened(output.trim_end_matches('\n'));
        Verdict::Fail(Failure { output, problem: stop.map(|stop| stop.problem) })
    }

    /// Does `work` on a fresh budget. Gives what it printed, and what stopped it.
    fn attempt(
        &mut self,
        work: impl FnOnce(&mut Machine<L>) -> Result<()>,
    ) -> (String, Option<Stop>) {
        let (m, program) = (&mut self.machine, self.program);
        let clock = self.quiz.clock;
        let deadline = clock().saturating_add(self.quiz.limits.time);
        self.host.stop_when(move || clock() > deadline);
        m.renew_budget();
        let stop = m.scoped(|m| {
            let Err(error) = work(m) else { return Ok(None) };
            self.is_overdue |= error.halt() == Some(Halt::Interrupt);
            Ok(Some(Stop::by(m, error, program)))
        });
        m.renew_budget();
        let unsaved = L::settle(m).err().map(|error| Stop::by(m, error, program));
        self.host.take(Stream::Errors);
        (self.host.take(Stream::Output), stop.ok().flatten().or(unsaved))
    }
}

/// Only the program's own files are there. Those that the examples would load it by are empty,
/// since it has been loaded already.
fn world(quiz: &Quiz, program: &Program) -> MemoryHost {
    let host = MemoryHost::bounded(MOST_OUTPUT, FILE_ROOM);
    for (path, contents) in &program.files {
        host.files.add(path, contents.clone());
    }
    host.files.add(&program.name, program.text.clone());
    if quiz.language == Language::Scheme {
        aliases(quiz, program).for_each(|alias| host.files.add(alias, ""));
    }
    host
}

/// What the examples import that can only mean the program, whatever its file is called.
fn aliases<'a>(quiz: &'a Quiz, program: &Program) -> impl Iterator<Item = &'a str> {
    quiz.imports.iter().map(String::as_str).filter(|name| !program.has_file(name))
}

/// The names that the program may be imported by. It knows itself by the first.
fn modules<'a>(quiz: &'a Quiz, program: &'a Program) -> Vec<&'a str> {
    let own = program.name.rsplit_once('.').map_or(&*program.name, |(stem, _)| stem);
    let given = quiz.module.as_deref().filter(|name| !program.has_file(name));
    given.into_iter().chain([own]).chain(aliases(quiz, program)).collect()
}

fn load<L: Examined>(
    m: &mut Machine<L>,
    quiz: &Quiz,
    program: &Program,
    load_errors: &mut Vec<Problem>,
) -> Result<()> {
    L::set_arguments(m, std::slice::from_ref(&program.name))?;
    let source = m.add_source(&program.name, &program.text, Origin::File)?;
    L::load(m, source, &modules(quiz, program), &mut |m, error| {
        if error.halt().is_some() || quiz.is_strict || load_errors.len() == MOST_LOAD_ERRORS {
            return Err(error);
        }
        let Stop { problem, .. } = Stop::by(m, error.clone(), program);
        if problem.trouble == Trouble::Exit || problem.trouble.is_limit() {
            return Err(error);
        }
        load_errors.push(problem);
        Ok(())
    })
}

fn failure(trouble: Trouble, summary: &str) -> Verdict {
    Verdict::Fail(Failure { output: String::new(), problem: Some(Problem::new(trouble, summary)) })
}
