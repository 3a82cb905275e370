//! What the page chooses when it starts an interpreter. It stands for a command line.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use evalapply_shared::{Engine, Limits, Order, Rules, Scope, Stage};
use evalapply_views::Views;
use evalapply_workbench::session::Settings;
use evalapply_workbench::{Interactive, Language, Switches, dialect_named};
use serde::Deserialize;

/// A tablet may close a page that takes much more.
const MEMORY: usize = 512 << 20;
/// So many calls fit in that memory, so an endless recursion is still a `RecursionError`.
const DEPTH: usize = 2_000_000;

/// Texts by their paths.
pub type Texts = BTreeMap<String, String>;

#[derive(Deserialize, Default)]
#[serde(default, rename_all = "camelCase")]
pub struct Setup {
    language: String,
    dialect: Option<String>,
    fold_case: bool,
    scope: String,
    order: String,
    engine: String,
    /// A stage to print, or a view to run under.
    show: String,
    echo: bool,
    max_memory: Option<usize>,
    max_steps: Option<u64>,
    max_depth: Option<usize>,
    /// The program's file.
    pub main: String,
    pub files: Texts,
    pub input: String,
    pub seed: u32,
    /// Whether sleeping only moves the program's clock on.
    pub skips_sleep: bool,
}

impl Setup {
    pub fn language(&self) -> Result<Language> {
        Language::named(&self.language).context("there is no such language")
    }

    pub fn switches(&self) -> Result<Switches> {
        let dialect = self.dialect.as_deref().map(dialect_named).transpose()?.unwrap_or_default();
        let scope = if self.scope == "dynamic" { Scope::Dynamic } else { Scope::Lexical };
        let order = if self.order == "lazy" { Order::Lazy } else { Order::Applicative };
        Ok(Switches { dialect, fold_case: self.fold_case, rules: Rules { scope, order } })
    }

    pub fn settings<L: Interactive>(&self) -> Result<Settings> {
        let engine = match &*self.engine {
            "plain" => Engine::Plain,
            "compiled" => Engine::Compiled,
            _ => Engine::Auto,
        };
        let mut limits = Limits::with_depth::<L>(self.max_depth);
        limits.depth = limits.depth.min(DEPTH);
        (limits.memory, limits.steps) = (self.max_memory.unwrap_or(MEMORY), self.max_steps);
        let views = Views {
            trace: self.show == "trace",
            calls: self.show == "calls",
            substitution: self.show == "substitution",
            recording: self.show == "recording",
            ..Views::default()
        };
        Ok(Settings {
            switches: self.switches()?,
            engine,
            limits,
            has_flags: self.max_memory.is_some(),
            views,
            stepping: Views { recording: true, ..Views::default() },
            stage: Stage::named(&self.show),
            echoes: self.echo,
            has_prompt: true,
            arguments: vec![self.main.clone()],
        })
    }
}
