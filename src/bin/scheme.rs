//! The `scheme` command.

use anyhow::anyhow;
use clap::ValueEnum;
use evalapply::terminal::{self, Command, Layout, OrderFlag, ScopeFlag, Style};
use evalapply_scheme::{Dialect, Options, Scheme};
use evalapply_shared::{Machine, Rules};

#[derive(clap::Args)]
struct SchemeCommand {
    /// Whose rules to follow
    #[arg(long, value_name = "NAME", default_value = "standard", help_heading = "Scheme")]
    dialect: DialectName,

    /// Let symbols ignore letter case, as in MIT Scheme
    #[arg(long, help_heading = "Scheme")]
    fold_case: bool,

    #[command(flatten)]
    scope: ScopeFlag,

    #[command(flatten)]
    order: OrderFlag,
}

#[derive(Clone, Copy, ValueEnum)]
enum DialectName {
    Standard,
    Lispy,
}

impl SchemeCommand {
    fn dialect(&self) -> Dialect {
        match self.dialect {
            DialectName::Standard => Dialect::Standard,
            DialectName::Lispy => Dialect::Lispy,
        }
    }
}

impl Command for SchemeCommand {
    type Language = Scheme;

    const NAME: &str = "scheme";
    const ABOUT: &str = "Scheme: R7RS-small, and what SICP's readers use beyond it";
    const HAS_DIALECTS: bool = true;
    const STYLE: Style = Style {
        keywords: "and begin case case-lambda cond cons-stream define define-record-type \
            define-syntax define-values delay do else guard if lambda let let* let*-values \
            let-syntax let-values letrec letrec* or parameterize quasiquote quote set! \
            syntax-rules unless when",
        quotes: &["\""],
        long_comment: Some(("#|", "|#")),
        character_prefix: Some("#\\"),
        name_punctuation: "!$%&*+-./:<=>?@^_~",
        layout: Layout::Nested,
    };

    fn language(&self) -> Scheme {
        Scheme::new(Options { dialect: self.dialect(), fold_case: self.fold_case })
            .with_rules(Rules { scope: self.scope.chosen(), order: self.order.chosen() })
    }

    fn set_dialect(&mut self, m: &mut Machine<Scheme>, name: &str) -> anyhow::Result<()> {
        self.dialect = DialectName::from_str(name, true)
            .map_err(|_| anyhow!("there is no dialect {name}\nhelp: choose standard or lispy"))?;
        Scheme::set_dialect(m, self.dialect());
        Ok(())
    }
}

fn main() {
    terminal::main::<SchemeCommand>()
}
