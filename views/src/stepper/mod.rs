//! `--step`: moves through a recording at the user's word, letting the machine add to it as needed.
//!
//! Going back only moves a cursor, so nothing is printed or read twice.

mod command;
mod inspection;

use command::Command;

use super::recording::{CODE_MARK, Kind, Moment, Recording};
use super::{Screen, diagram};

const PROMPT: &str = "step> ";

#[derive(Default)]
pub(super) struct Stepper {
    /// The moment that the user is looking at.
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

/// What the user wants of the machine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wish {
    MoreSteps,
    Run,
    Quit,
}

/// What comes of one command.
enum Reply {
    Say(String),
    MovedBack,
    MoveOn(Goal),
    Leave(Wish),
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
                    && moment.place.is_some_and(|place| recording.line_of(place) == *line)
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
            match self.obey(&line, recording) {
                Ok(Reply::Say(text)) => say(screen, &text),
                Ok(Reply::MovedBack) => self.show(recording, screen),
                Ok(Reply::MoveOn(goal)) => {
                    (self.goal, self.last_move) = (goal, line);
                    return None;
                }
                Ok(Reply::Leave(wish)) => return Some(wish),
                Err(complaint) => say(screen, &(complaint + "\n")),
            }
        }
    }

    fn obey(&mut self, line: &str, recording: &Recording) -> Result<Reply, String> {
        let (word, argument) = line.split_once(' ').unwrap_or((line, ""));
        let (moment, argument) = (&recording.moments[self.cursor], argument.trim());
        Ok(match command::named(word)? {
            Command::Into => {
                let here = self.forgotten + self.cursor;
                Reply::MoveOn(Goal::Step(here.saturating_add(command::count(argument)?)))
            }
            Command::Over => Reply::MoveOn(Goal::over(moment)),
            Command::Out => Reply::MoveOn(Goal::out_of_call(recording, moment)),
            Command::Line => Reply::MoveOn(Goal::AnyLine),
            Command::Continue => Reply::MoveOn(Goal::named(argument)),
            Command::Back => {
                line.clone_into(&mut self.last_move);
                self.back(command::count(argument)?)?;
                Reply::MovedBack
            }
            Command::Print => {
                Reply::Say(inspection::print(&recording.picture_at(moment), argument)?)
            }
            Command::Env => Reply::Say(diagram::text(&recording.picture_at(moment))),
            Command::Work => Reply::Say(inspection::pending_work(recording, moment)),
            Command::Help => Reply::Say(command::help()),
            Command::Run => Reply::Leave(Wish::Run),
            Command::Quit => Reply::Leave(Wish::Quit),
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
                recording.line_of(place),
                moment.frame
            );
        }
        say(screen, &format!("{text}\n{}\n", moment.sentence.replace(CODE_MARK, "`")));
        if number == 1 && self.last_move.is_empty() {
            say(screen, "Press Enter for the next step, or type help.\n");
        }
    }
}

impl Goal {
    fn over(moment: &Moment) -> Goal {
        match moment.kind {
            Kind::Eval | Kind::Enter => Goal::Nesting(moment.nesting),
            _ => Goal::Next,
        }
    }

    /// At the step in which a call ends, it is the caller that is still to be finished.
    fn out_of_call(recording: &Recording, moment: &Moment) -> Goal {
        let call = |index: Option<u32>| Some(&recording.calls[index? as usize]);
        let running = match call(moment.call) {
            Some(ending) if moment.kind == Kind::Leave => call(ending.caller),
            running => running,
        };
        Goal::Nesting(running.map_or(0, |call| call.nesting))
    }

    /// The `[LINE|NAME]` of `continue`.
    fn named(argument: &str) -> Goal {
        match argument.parse() {
            Ok(line) => Goal::Line(line),
            Err(_) if argument.is_empty() => Goal::End,
            Err(_) => Goal::Call(argument.to_owned()),
        }
    }
}

/// If no one is listening any more, the next question will find that out.
fn say(screen: &dyn Screen, text: &str) {
    let _ = screen.remark(text);
}
