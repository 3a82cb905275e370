//! Replays the sessions in `tests/transcripts`. There `$ ` starts a command, a prompt marks typed
//! input, and other lines are output. Of an error, only its `Kind: message` line is written down.

use std::fs;

use crate::Folder;

const PROMPTS: [&str; 5] = ["calc> ", "lis.py> ", ">>> ", "    ...", "..."];

struct Session {
    command: String,
    lines: Vec<String>,
}

fn sessions() -> Vec<Session> {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/transcripts")).unwrap();
    let mut sessions = Vec::new();
    for file in folder {
        for line in fs::read_to_string(file.unwrap().path()).unwrap().lines() {
            match line.strip_prefix("$ ") {
                Some(command) => {
                    sessions.push(Session { command: command.to_owned(), lines: Vec::new() })
                }
                None => sessions.last_mut().unwrap().lines.push(line.to_owned()),
            }
        }
    }
    assert!(!sessions.is_empty());
    sessions
}

/// What was typed on a line that starts with a prompt.
fn typed(line: &str) -> Option<&str> {
    let prompt = PROMPTS.iter().find(|&prompt| line.starts_with(prompt))?;
    Some(line.get(prompt.trim_end().len() + 1..).unwrap_or_default())
}

fn is_error(line: &str) -> bool {
    line.split_once(": ").is_some_and(|(kind, _)| kind.ends_with("Error") && !kind.contains(' '))
}

/// Whether a line is the place, the underlined source or the help of an error.
fn is_detail(line: &str) -> bool {
    let is_source =
        line.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ').starts_with('|');
    is_source || line.starts_with("<input ") || line.starts_with("help: ")
}

#[test]
fn every_transcript_is_reproduced_through_pipes() {
    for Session { command, lines } in sessions() {
        let lines = || lines.iter().map(String::as_str);
        let input: String = lines().filter_map(typed).map(|line| format!("{line}\n")).collect();
        let outcome = Folder::new().pipe(&input, &command.split(' ').collect::<Vec<_>>());
        let (errors, output): (Vec<&str>, Vec<&str>) =
            lines().filter(|line| typed(line).is_none()).partition(|line| is_error(line));
        let reported: Vec<&str> = outcome.errors.lines().filter(|line| !is_detail(line)).collect();
        assert_eq!(reported, errors, "{command}");
        assert_eq!(outcome.output.lines().collect::<Vec<_>>(), output, "{command}");
        let failed = !errors.is_empty() && !input.ends_with("exit()\n");
        assert_eq!(outcome.status, i32::from(failed), "{command}");
    }
}

#[cfg(unix)]
#[test]
fn every_transcript_is_reproduced_at_a_terminal() {
    use crate::screen::{CTRL_D, Terminal};

    /// Waits until all that follows the banner is `lines`, and then `prompt`.
    fn catch_up(terminal: &mut Terminal, lines: &[String], prompt: &str) {
        let expected: Vec<&str> =
            lines.iter().map(String::as_str).chain([prompt.trim_end()]).collect();
        terminal.wait(&expected.join("\n"), |terminal| {
            let text = terminal.text();
            let shown = text.lines().skip(1).filter(|line| !is_detail(line));
            shown.map(str::trim_end).eq(expected.iter().copied())
        });
    }

    for Session { command, lines } in sessions() {
        let folder = Folder::new();
        let mut terminal = Terminal::start(folder.command(&command.split(' ').collect::<Vec<_>>()));
        let prompt_of =
            |line: &str| PROMPTS.into_iter().find(|prompt| line.starts_with(prompt)).unwrap();
        for (index, line) in lines.iter().enumerate() {
            if let Some(text) = typed(line) {
                catch_up(&mut terminal, &lines[..index], prompt_of(line));
                terminal.enter(text);
            }
        }
        if !lines.last().unwrap().ends_with("exit()") {
            catch_up(&mut terminal, &lines, prompt_of(&lines[0]));
            terminal.press(CTRL_D);
        }
        assert_eq!(terminal.status(), 0, "{command}");
    }
}
