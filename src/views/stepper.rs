//! `--step`: moves through a recording at the user's word, letting the machine add to it as needed.
//!
//! Going back only moves a cursor, so nothing is printed or read twice.

use evalapply_shared::spelling::closest;

use super::picture::{Id, Picture, Slot, Thing};
use super::recording::{CODE_MARK, Kind, Moment, Place, Recording};
use super::{Screen, diagram};

const PROMPT: &str = "step> ";
/// Of deep pending work, only so many of the innermost forms are listed.
const WORK_SHOWN: usize = 20;

/// Each command's names, argument and purpose.
const COMMANDS: [(&[&str], &str, &str); 12] = [
    (&["into", "i", "step", "s"], "[N]", "take one step, or N"),
    (&["over", "next", "n"], "", "finish this expression or call without stopping inside it"),
    (&["out", "o", "finish"], "", "finish the call that is running"),
    (&["line", "l"], "", "go on to the next line"),
    (&["back", "b"], "[N]", "go back one step, or N"),
    (&["continue", "c"], "[LINE|NAME]", "go on to that line, to a call of NAME, or to the end"),
    (&["print", "p"], "NAME", "show a variable's value"),
    (&["env", "e"], "", "show the environment"),
    (&["work", "w", "where", "pending"], "", "show the pending work, innermost first"),
    (&["run", "r"], "", "stop stepping, and let the program finish"),
    (&["quit", "q"], "", "stop the program"),
    (&["help", "h", "?"], "", "list these commands; Enter alone repeats the last move"),
];

#[derive(Default)]
pub(super) struct Stepper {
    cursor: usize,
    goal: Goal,
    last_move: String,
    /// How many steps came before the recording's first.
    forgotten: usize,
}

/// What ends a move forward.
#[derive(Default)]
enum Goal {
    #[default]
    Next,
    Step(usize),
    /// A step with no more than this many tasks around it.
    Nesting(u32),
    AnyLine,
    Line(usize),
    Call(String),
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wish {
    MoreSteps,
    Run,
    Quit,
}

impl Stepper {
    /// Takes commands until one needs a step that has not been recorded yet.
    pub fn converse(&mut self, recording: &Recording, screen: &dyn Screen) -> Wish {
        while let Some(moment) = recording.moments.get(self.cursor) {
            if self.is_goal(recording, moment) || screen.catch_interrupt() {
                self.show(recording, screen);
                if let Some(wish) = self.take_commands(recording, screen) {
                    return wish;
                }
            }
            self.cursor += 1;
        }
        Wish::MoreSteps
    }

    /// The recording is starting afresh, because it was full.
    pub fn forget_the_past(&mut self) {
        self.forgotten += std::mem::take(&mut self.cursor);
    }

    fn is_goal(&mut self, recording: &Recording, moment: &Moment) -> bool {
        let call = moment.call.map(|call| &recording.calls[call as usize]);
        let is_at_start = call.is_some_and(|call| call.start as usize == self.cursor);
        match &self.goal {
            _ if matches!(moment.kind, Kind::End | Kind::Failure) => true,
            Goal::Next => true,
            Goal::Step(step) => self.forgotten + self.cursor >= *step,
            // A tail call has taken over the work that was to be finished.
            &Goal::Nesting(nesting) if is_at_start && call.is_some_and(|it| it.is_tail_call) => {
                self.goal = Goal::Nesting(nesting.min(moment.nesting));
                false
            }
            Goal::Nesting(nesting) => moment.nesting <= *nesting,
            Goal::AnyLine => moment.is_line_step,
            Goal::Line(line) => {
                moment.is_line_step
                    && moment.place.is_some_and(|place| line_of(recording, place) == *line)
            }
            Goal::Call(name) => is_at_start && call.is_some_and(|call| call.name == *name),
            Goal::End => false,
        }
    }

    /// `None` once there is a goal to move forward to.
    fn take_commands(&mut self, recording: &Recording, screen: &dyn Screen) -> Option<Wish> {
        loop {
            let line = match screen.ask(PROMPT) {
                Ok(Some(line)) => line,
                Ok(None) => return Some(Wish::Run),
                Err(_) => return Some(Wish::Quit),
            };
            let line = match line.trim().trim_start_matches(':') {
                "" if self.last_move.is_empty() => "into".to_owned(),
                "" => self.last_move.clone(),
                line => line.to_owned(),
            };
            let (word, argument) = line.split_once(' ').unwrap_or((&line, ""));
            let (moment, argument) = (&recording.moments[self.cursor], argument.trim());
            let answer = match command(word) {
                Ok("run") => return Some(Wish::Run),
                Ok("quit") => return Some(Wish::Quit),
                Ok("help") => Ok(help()),
                Ok("env") => Ok(diagram::text(&recording.picture_at(moment))),
                Ok("work") => Ok(pending_work(recording, moment)),
                Ok("print") => print(&recording.picture_at(moment), argument),
                Ok("back") => {
                    self.last_move.clone_from(&line);
                    count(argument).and_then(|count| self.back(count)).map(|()| {
                        self.show(recording, screen);
                        String::new()
                    })
                }
                Ok(name) => match self.goal_of(name, argument, recording, moment) {
                    Ok(goal) => {
                        (self.goal, self.last_move) = (goal, line);
                        return None;
                    }
                    Err(complaint) => Err(complaint),
                },
                Err(complaint) => Err(complaint),
            };
            say(screen, &answer.unwrap_or_else(|complaint| complaint + "\n"));
        }
    }

    fn goal_of(
        &self,
        name: &str,
        argument: &str,
        recording: &Recording,
        moment: &Moment,
    ) -> Result<Goal, String> {
        Ok(match (name, argument) {
            ("into", _) => {
                Goal::Step((self.forgotten + self.cursor).saturating_add(count(argument)?))
            }
            ("over", _) if matches!(moment.kind, Kind::Eval | Kind::Enter) => {
                Goal::Nesting(moment.nesting)
            }
            ("over", _) => Goal::Next,
            ("out", _) => {
                let call = |index: Option<u32>| Some(&recording.calls[index? as usize]);
                let running = match call(moment.call) {
                    Some(ending) if moment.kind == Kind::Leave => call(ending.caller),
                    running => running,
                };
                Goal::Nesting(running.map_or(0, |call| call.nesting))
            }
            ("line", _) => Goal::AnyLine,
            (_, "") => Goal::End,
            _ => argument.parse().map_or_else(|_| Goal::Call(argument.to_owned()), Goal::Line),
        })
    }

    fn back(&mut self, count: usize) -> Result<(), String> {
        match (self.cursor, self.forgotten) {
            (0, 0) => return Err("this is the first step".to_owned()),
            (0, _) => return Err("the steps before this one are no longer kept".to_owned()),
            _ => self.cursor = self.cursor.saturating_sub(count),
        }
        Ok(())
    }

    fn show(&self, recording: &Recording, screen: &dyn Screen) {
        let (moment, number) = (&recording.moments[self.cursor], self.forgotten + self.cursor + 1);
        let mut text = format!("Step {number}");
        if let Some(place) = moment.place {
            let source = &recording.sources[place.source as usize];
            let excerpt = screen.underline(&source.text, place.start as usize..place.end as usize);
            text += &format!(
                ", {}:{}, in {}\n{excerpt}",
                source.name,
                line_of(recording, place),
                moment.frame
            );
        }
        say(screen, &format!("{text}\n{}\n", moment.sentence.replace(CODE_MARK, "`")));
        if number == 1 && self.last_move.is_empty() {
            say(screen, "Press Enter for the next step, or type help.\n");
        }
    }
}

/// If no one is listening any more, the next question will find that out.
fn say(screen: &dyn Screen, text: &str) {
    let _ = screen.remark(text);
}

/// The full name of the command that `word` stands for.
fn command(word: &str) -> Result<&'static str, String> {
    let found = COMMANDS.iter().find(|(names, ..)| names.contains(&word));
    found.map(|(names, ..)| names[0]).ok_or_else(|| {
        match closest(word, COMMANDS.iter().map(|(names, ..)| names[0])) {
            Some(meant) => format!("there is no command {word}\nhelp: did you mean {meant}?"),
            None => format!("there is no command {word}\nhelp: help lists the commands"),
        }
    })
}

fn count(argument: &str) -> Result<usize, String> {
    let count = if argument.is_empty() { Some(1) } else { argument.parse().ok() };
    count.filter(|&count| count > 0).ok_or_else(|| format!("{argument} is not a number of steps"))
}

fn help() -> String {
    let line = |(names, argument, purpose): &(&[&str], &str, &str)| {
        let short = names.iter().min_by_key(|name| name.len()).unwrap_or(&"");
        format!("{short}  {:22}{purpose}\n", format!("{} {argument}", names[0]))
    };
    COMMANDS.iter().map(line).collect()
}

fn line_of(recording: &Recording, place: Place) -> usize {
    let before = &recording.sources[place.source as usize].text.as_bytes()[..place.start as usize];
    before.iter().filter(|&&byte| byte == b'\n').count() + 1
}

fn pending_work(recording: &Recording, moment: &Moment) -> String {
    let mut pending = recording.work_at(moment);
    let lines = pending
        .by_ref()
        .take(WORK_SHOWN)
        .map(|work| format!("{:>6}  {}\n", work.frame.to_string(), work.text));
    let lines: String = lines.collect();
    match pending.count() {
        0 if lines.is_empty() => "nothing is waiting\n".to_owned(),
        0 => lines,
        more => format!("{lines}        and {more} more\n"),
    }
}

/// Looks a name up as the running code would. `a.b` names a part of an object.
fn print(picture: &Picture, path: &str) -> Result<String, String> {
    let parts_of = |id: Id| match picture.things.get(&id) {
        Some(Thing::Frame(frame)) => &frame.bindings[..],
        Some(Thing::Record { fields, .. }) => fields,
        _ => &[],
    };
    let part = |id, name: &str| Some(&parts_of(id).iter().find(|part| part.0 == name)?.1);
    let parent = |id: &Id| match picture.things.get(id) {
        Some(Thing::Frame(frame)) => frame.parent,
        _ => None,
    };
    let variable =
        |name| std::iter::successors(Some(picture.current), parent).find_map(|id| part(id, name));
    let slot = variable(path).or_else(|| {
        let mut names = path.split('.');
        let first = variable(names.next()?)?;
        names.try_fold(first, |slot, name| match slot {
            Slot::Arrow(id) => part(*id, name),
            _ => None,
        })
    });
    match slot {
        Some(slot) => Ok(diagram::value(picture, slot).trim_end().to_owned() + "\n"),
        None if path.is_empty() => Err("usage: print NAME".to_owned()),
        None => Err(format!(
            "{path} is not a variable that has a value in {}\nhelp: print takes a name, and runs no code; env shows the names",
            picture.current
        )),
    }
}
