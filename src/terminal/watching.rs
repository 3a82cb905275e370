//! The views, as the command line offers them: their flags and their files.

use std::path::{Path, PathBuf};

use anyhow::Context;
use clap::Args;
use evalapply_views::{Picture, Screen, Views, diagram};
use evalapply_workbench::Interactive;
use evalapply_workbench::session::Session;

use super::console::Console;

#[derive(Args)]
#[command(next_help_heading = "Watching")]
pub(super) struct Watching {
    /// Print the eval/apply cycle as a tree, on standard error
    #[arg(long, conflicts_with = "test")]
    trace: bool,

    /// Print your own calls and their results, on standard error
    #[arg(long, conflicts_with_all = ["test", "trace"])]
    calls: bool,

    /// Go through the run a step at a time, forwards and backwards
    #[arg(long, conflicts_with_all = ["test", "visualize"])]
    step: bool,

    /// Draw the environment at the end of the run: OUT is .txt, .svg, .dot, or - to print it
    #[arg(long, value_name = "OUT", value_parser = diagram_file, conflicts_with = "test")]
    diagram: Option<DiagramFile>,

    /// Save the whole run as one web page, which needs no network
    #[arg(long, value_name = "OUT.html", value_parser = page_file, conflicts_with = "test")]
    visualize: Option<PathBuf>,
}

#[derive(Clone)]
struct DiagramFile {
    /// `None` for standard output.
    path: Option<PathBuf>,
    draw: fn(&Picture) -> String,
}

impl Watching {
    pub fn views(&self) -> Views {
        let &Watching { trace, calls, step, .. } = self;
        let (diagram, recording) = (self.diagram.is_some(), self.visualize.is_some());
        Views { trace, calls, step, diagram, recording, substitution: false }
    }

    /// Writes the diagram and the page, if they were asked for.
    pub fn save<L: Interactive>(
        &self,
        session: &Session<L>,
        console: &Console,
    ) -> anyhow::Result<()> {
        let Session { machine, watch: Some(watch), .. } = session else {
            return Ok(());
        };
        // A failure to print is reported when the output is flushed again, at the very end.
        let _ = console.flush();
        let write = |path: &Path, text: String| {
            std::fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
        };
        if let Some(DiagramFile { path, draw }) = &self.diagram {
            let text = console.waiting(|| draw(&watch.picture(machine)));
            match path {
                Some(path) => write(path, text)?,
                None => drop(Screen::print(console, &text)),
            }
        }
        if let Some(path) = &self.visualize {
            write(path, session.page().unwrap_or_default())?;
        }
        Ok(())
    }
}

fn diagram_file(name: &str) -> Result<DiagramFile, String> {
    let draw = match &*extension(name) {
        _ if name == "-" => return Ok(DiagramFile { path: None, draw: diagram::text }),
        "txt" => diagram::text,
        "svg" => diagram::svg,
        "dot" | "gv" => diagram::dot,
        _ => return Err("give a name that ends in .txt, .svg or .dot, or - to print it".to_owned()),
    };
    Ok(DiagramFile { path: Some(new_file(name)?), draw })
}

/// Insisting on the extension also saves a program from being overwritten when OUT is left out.
fn page_file(name: &str) -> Result<PathBuf, String> {
    match &*extension(name) {
        "html" | "htm" => new_file(name),
        _ => Err("give the page a name that ends in .html, and then the program".to_owned()),
    }
}

fn extension(name: &str) -> String {
    Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Finds out before a long run, and not after it, that its file has nowhere to go.
fn new_file(name: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(name);
    match path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        Some(folder) => Err(format!("there is no folder {}", folder.display())),
        None => Ok(path),
    }
}
