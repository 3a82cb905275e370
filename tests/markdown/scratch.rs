//! The folder in which one page's commands run, so that they change nothing in the repository.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;

use crate::{NOTES, ROOT, built, read_text};

pub struct Scratch {
    top: TempDir,
    /// The folder of the repository that `top` stands for.
    original: PathBuf,
    working: PathBuf,
    copied: HashSet<PathBuf>,
}

impl Scratch {
    /// The manual's reader is at the root of the repository.
    pub fn for_manual() -> Result<Scratch> {
        let top = tempfile::tempdir()?;
        let working = top.path().to_owned();
        Ok(Scratch { top, original: ROOT.into(), working, copied: HashSet::new() })
    }

    /// The notes' reader is in a new course folder.
    pub fn for_notes() -> Result<Scratch> {
        let mut scratch = Scratch { original: Path::new(ROOT).join(NOTES), ..Self::for_manual()? };
        scratch.run("classroom init .", "")?;
        Ok(scratch)
    }

    /// Gives all that the command prints, on either stream, in order.
    pub fn run(&mut self, line: &str, input: &str) -> Result<String> {
        let words = shlex::split(line).context("a quote is never closed")?;
        let (name, arguments) = words.split_first().context("the command is empty")?;
        arguments.iter().try_for_each(|argument| self.bring(argument))?;
        let program = match (name.as_str(), arguments) {
            _ if let Some(program) = built::path_of(name) => program,
            ("cat", [file]) => return read_text(&self.working.join(file)),
            ("cd", [folder]) => {
                self.working.push(folder);
                return Ok(String::new());
            }
            _ => bail!("cannot run `{line}`: put `<!-- not run: REASON -->` before the block"),
        };
        self.capture(Command::new(program), arguments, input)
    }

    /// Makes a file that a page shows but the repository lacks.
    pub fn supply(&mut self, file: &str, contents: &str) -> Result<()> {
        self.bring(file)?;
        let path = self.working.join(file);
        if !path.exists() {
            fs::create_dir_all(path.parent().unwrap())?;
            fs::write(path, contents)?;
        }
        Ok(())
    }

    /// What the page's commands drew in place of one of the repository's pictures.
    pub fn drawing(&self, picture: &Path) -> Result<String> {
        read_text(&self.top.path().join(picture.strip_prefix(&self.original)?))
            .context("no transcript or `<!-- made by: COMMAND -->` on this page draws the picture")
    }

    fn capture(&self, mut command: Command, arguments: &[String], input: &str) -> Result<String> {
        let (mut reader, writer) = io::pipe()?;
        command.args(arguments).current_dir(&self.working);
        command.env("EVALAPPLY_STATE", "").env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
        let mut child = command.spawn()?;
        // It holds the pipe open.
        drop(command);
        // The command may end without reading its input.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let mut output = String::new();
        reader.read_to_string(&mut output)?;
        child.wait()?;
        // A refresh must not write a refusal of the command line into a page.
        ensure!(!output.contains("For more information, try '--help'"), "{output}");
        Ok(output.replace("\r\n", "\n"))
    }

    /// If `argument` is a path into the repository, copies the folder or file that it starts with.
    fn bring(&mut self, argument: &str) -> Result<()> {
        let Some(Component::Normal(first)) = Path::new(argument).components().next() else {
            return Ok(());
        };
        let original = self.original.join(first);
        if original.exists() && first != "target" && self.copied.insert(original.clone()) {
            copy_all_but_drawings(&original, &self.top.path().join(first))?;
        }
        Ok(())
    }
}

/// An old drawing must not pass for a new one.
fn copy_all_but_drawings(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_dir() {
        fs::create_dir_all(to)?;
        fs::read_dir(from)?.try_for_each(|entry| {
            let name = entry?.file_name();
            copy_all_but_drawings(&from.join(&name), &to.join(&name))
        })
    } else if from.extension().is_some_and(|extension| extension == "svg") {
        if to.exists() { fs::remove_file(to) } else { Ok(()) }
    } else {
        fs::copy(from, to).map(drop)
    }
}
