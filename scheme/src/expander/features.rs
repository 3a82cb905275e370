//! The forms that pick which source to expand: `cond-expand` and `include`.

use evalapply_shared::{Kind, Result};

use super::{Expander, Later, Use};
use crate::reader::{self, Syntax};
use crate::runtime::expect::Expect;
use crate::runtime::source_files::open_source;

pub(crate) const FEATURES: &[&str] =
    &["r7rs", "evalapply", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios"];

pub(super) fn cond_expand(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let forms = x.chosen_clause(&form.operands)?;
    x.scan(&forms, form.env)
}

pub(super) fn include(x: &mut Expander, form: &Use, folds_case: bool) -> Result<Vec<Later>> {
    let forms = x.included(&form.operands, folds_case)?;
    x.scan(&forms, form.env)
}

impl Expander<'_> {
    /// The forms of the first clause whose requirement is met.
    pub(super) fn chosen_clause(&mut self, clauses: &[Syntax]) -> Result<Vec<Syntax>> {
        for &clause in clauses {
            let mut parts = self.list(clause).unwrap_or_default();
            if parts.is_empty() {
                let message = "each clause of cond-expand starts with a requirement";
                return Err(Kind::SYNTAX.error(message).at(clause.span));
            }
            if self.is_met(parts.remove(0))? {
                return Ok(parts);
            }
        }
        Ok(Vec::new())
    }

    fn is_met(&mut self, requirement: Syntax) -> Result<bool> {
        let parts = self.list(requirement).unwrap_or_default();
        let Some((&head, operands)) = parts.split_first() else {
            self.identifier(requirement)?;
            let feature = self.spelling(requirement);
            return Ok(feature == "else" || FEATURES.contains(&feature));
        };
        if let ("library", &[name]) = (self.spelling(head), operands) {
            return self.has_library(name);
        }
        let answers =
            operands.iter().map(|&operand| self.nested(operand.span, |x| x.is_met(operand)));
        let answers = answers.collect::<Result<Vec<bool>>>()?;
        match (self.spelling(head), &answers[..]) {
            ("and", _) => Ok(!answers.contains(&false)),
            ("or", _) => Ok(answers.contains(&true)),
            ("not", &[answer]) => Ok(!answer),
            _ => {
                let message = "a requirement is a feature, or uses and, or, not or library";
                Err(Kind::SYNTAX.error(message).at(requirement.span))
            }
        }
    }

    /// The forms of the files that `names` name.
    pub(super) fn included(&mut self, names: &[Syntax], folds_case: bool) -> Result<Vec<Syntax>> {
        let mut forms = Vec::new();
        for name in names {
            let not_a_name =
                |_| Kind::SYNTAX.error("the name of a file must be a string").at(name.span);
            let path = self.m.text(name.datum).map_err(not_a_name)?;
            let source = open_source(self.m, &path, name.span)?;
            let folds_case = folds_case || self.m.language.options.fold_case;
            forms.extend(reader::read_all(self.m, source, folds_case, &mut self.spans)?);
        }
        Ok(forms)
    }
}
