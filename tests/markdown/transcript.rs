//! Replays a transcript. There `$ ` starts a command, a prompt marks typed input, and every other
//! line is output.

use anyhow::Result;

use crate::scratch::Scratch;

const PROMPTS: [&str; 3] = ["calc> ", "lis.py> ", ">>> "];

/// One input, which may take several lines.
#[derive(Default)]
struct Input {
    shown: String,
    typed: String,
}

/// Gives the transcript with the same commands and inputs, and what they print now.
pub fn replay(transcript: &str, scratch: &mut Scratch) -> Result<String> {
    let mut fresh = String::new();
    let mut lines = transcript.lines().peekable();
    while let Some(first) = lines.next() {
        let command = &first["$ ".len()..];
        let rest: Vec<&str> =
            std::iter::from_fn(|| lines.next_if(|line| !line.starts_with("$ "))).collect();
        if let Some(file) = command.strip_prefix("cat ") {
            scratch.supply(file, &tidy(&rest.join("\n")))?;
        }
        fresh += &format!("{first}\n");
        fresh += &tidy(&match inputs(&rest) {
            inputs if inputs.is_empty() || !reads_input(command) => scratch.run(command, "")?,
            inputs => converse(command, &inputs, scratch)?,
        });
        if rest.last().is_some_and(|line| line.is_empty()) {
            fresh.push('\n');
        }
    }
    Ok(fresh)
}

/// What the others print may have prompts in it, as a doctest does.
fn reads_input(command: &str) -> bool {
    !["cat ", "classroom "].iter().any(|name| command.starts_with(name))
}

fn inputs(lines: &[&str]) -> Vec<Input> {
    let mut inputs: Vec<Input> = Vec::new();
    let mut may_go_on = false;
    for line in lines {
        let first = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
        let further = line.trim_start().strip_prefix("...").filter(|_| may_go_on);
        let typed = first.or(further.map(|text| text.strip_prefix(' ').unwrap_or(text)));
        may_go_on = typed.is_some();
        if first.is_some() {
            inputs.push(Input::default());
        }
        if let (Some(typed), Some(input)) = (typed, inputs.last_mut()) {
            input.shown += &format!("{line}\n");
            input.typed += &format!("{typed}\n");
        }
    }
    inputs
}

/// A command shows no prompts through a pipe. To tell which input each line answers, this runs it
/// again with fewer inputs, and sees how far the two runs agree.
fn converse(command: &str, inputs: &[Input], scratch: &mut Scratch) -> Result<String> {
    let mut run = |count: usize| {
        let typed: String = inputs[..count].iter().map(|input| input.typed.as_str()).collect();
        scratch.run(command, &typed)
    };
    let shorter = (0..inputs.len()).map(&mut run).collect::<Result<Vec<String>>>()?;
    let whole = run(inputs.len())?;
    let (mut conversation, mut done) = (String::new(), 0);
    for (input, before) in inputs.iter().zip(&shorter) {
        let pairs = whole.split_inclusive('\n').zip(before.split_inclusive('\n'));
        let agreed = pairs.map_while(|(a, b)| (a == b).then_some(a.len())).sum::<usize>().max(done);
        conversation += &whole[done..agreed];
        conversation += &input.shown;
        done = agreed;
    }
    Ok(conversation + &whole[done..])
}

/// Editors strip the spaces at the ends of lines, so those do not count.
fn tidy(output: &str) -> String {
    output.trim_end().lines().map(|line| format!("{}\n", line.trim_end())).collect()
}
