//! The three languages, and what a prompt needs to know of each.

use anyhow::{anyhow, bail};
use evalapply_scheme::Options;
use evalapply_shared::{Appearance, FrontEnd, Machine, Result, Rules};
use evalapply_views::style::{Layout, Style};

use crate::{Calc, Dialect, Scheme, Schython};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Calc,
    Scheme,
    Schython,
}

/// Evaluates `$work` with `$L` standing for the type of `$language`.
#[macro_export]
macro_rules! in_language {
    ($language:expr, |$L:ident| $work:expr) => {
        match $language {
            $crate::Language::Calc => {
                type $L = $crate::Calc;
                $work
            }
            $crate::Language::Scheme => {
                type $L = $crate::Scheme;
                $work
            }
            $crate::Language::Schython => {
                type $L = $crate::Schython;
                $work
            }
        }
    };
}

impl Language {
    pub const ALL: [Language; 3] = [Language::Calc, Language::Scheme, Language::Schython];

    /// The command that runs it.
    pub fn command(self) -> &'static str {
        match self {
            Language::Calc => "calc",
            Language::Scheme => "scheme",
            Language::Schython => "schython",
        }
    }

    /// How its files end. The first is the usual one.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Language::Calc => &["calc"],
            Language::Scheme => &["scm", "ss", "rkt", "sld", "sch", "scheme"],
            Language::Schython => &["py"],
        }
    }

    /// By its command. `python` means Schython too.
    pub fn named(name: &str) -> Option<Language> {
        let name = if name.eq_ignore_ascii_case("python") { "schython" } else { name };
        Language::ALL.into_iter().find(|language| language.command().eq_ignore_ascii_case(name))
    }

    pub fn of_file(name: &str) -> Option<Language> {
        let (_, ending) = name.rsplit_once('.')?;
        Language::ALL.into_iter().find(|language| {
            language.extensions().iter().any(|known| known.eq_ignore_ascii_case(ending))
        })
    }
}

/// The choices that change what a program means. A language ignores those that it does not have.
#[derive(Clone, Copy, Debug, Default)]
pub struct Switches {
    pub dialect: Dialect,
    pub fold_case: bool,
    pub rules: Rules,
}

pub fn dialect_named(name: &str) -> anyhow::Result<Dialect> {
    match &*name.to_lowercase() {
        "standard" => Ok(Dialect::Standard),
        "lispy" => Ok(Dialect::Lispy),
        _ => Err(anyhow!("there is no dialect {name}\nhelp: choose standard or lispy")),
    }
}

/// A language that can have a prompt.
pub trait Interactive: FrontEnd + Appearance {
    const LANGUAGE: Language;
    const STYLE: Style;
    const HAS_DIALECTS: bool = false;
    /// Whether its programs are expressions, which the substitution model can rewrite.
    const HAS_SUBSTITUTION: bool = true;

    fn with_switches(switches: Switches) -> Self;

    /// For `:dialect NAME`.
    fn switch_dialect(_m: &mut Machine<Self>, _name: &str) -> anyhow::Result<Dialect> {
        bail!("{} has no dialects", Self::NAME)
    }

    /// For completion: the names that may follow `path` and a dot.
    fn attribute_names(_m: &mut Machine<Self>, _path: &str) -> Result<Vec<String>> {
        Ok(Vec::new())
    }
}

impl Interactive for Calc {
    const LANGUAGE: Language = Language::Calc;
    const STYLE: Style = Style {
        keywords: "add sub mul div",
        quotes: &[],
        comment: Calc::COMMENT,
        long_comment: None,
        character_prefix: None,
        name_punctuation: "_",
        layout: Layout::Aligned,
    };

    fn with_switches(_: Switches) -> Calc {
        Calc
    }
}

impl Interactive for Scheme {
    const LANGUAGE: Language = Language::Scheme;
    const STYLE: Style = Style {
        keywords: "and begin case case-lambda cond cons-stream define define-record-type \
            define-syntax define-values delay do else guard if lambda let let* let*-values \
            let-syntax let-values letrec letrec* or parameterize quasiquote quote set! \
            syntax-rules unless when",
        quotes: &["\""],
        comment: Scheme::COMMENT,
        long_comment: Some(("#|", "|#")),
        character_prefix: Some("#\\"),
        name_punctuation: "!$%&*+-./:<=>?@^_~",
        layout: Layout::Nested,
    };
    const HAS_DIALECTS: bool = true;

    fn with_switches(Switches { dialect, fold_case, rules }: Switches) -> Scheme {
        Scheme::new(Options { dialect, fold_case }).with_rules(rules)
    }

    fn switch_dialect(m: &mut Machine<Scheme>, name: &str) -> anyhow::Result<Dialect> {
        dialect_named(name).inspect(|&dialect| Scheme::set_dialect(m, dialect))
    }
}

impl Interactive for Schython {
    const LANGUAGE: Language = Language::Schython;
    const STYLE: Style = Style {
        keywords: "False None True and as assert break class continue def del elif else except \
            finally for from global if import in is lambda nonlocal not or pass raise return try \
            while with yield",
        quotes: &["\"\"\"", "'''", "\"", "'"],
        comment: Schython::COMMENT,
        long_comment: None,
        character_prefix: None,
        name_punctuation: "_",
        layout: Layout::Blocks { enders: "break continue pass raise return" },
    };
    const HAS_SUBSTITUTION: bool = false;

    fn with_switches(switches: Switches) -> Schython {
        Schython::with_scope(switches.rules.scope)
    }

    fn attribute_names(m: &mut Machine<Schython>, path: &str) -> Result<Vec<String>> {
        Schython::attributes(m, path)
    }
}
