//! Prints core forms, for `--show core`, in one notation whatever language they came from.

use crate::nesting::deeper;
use crate::{Expr, Form, Language, Machine, Name, Operator, Result, Signature, Variable};

const WIDTH: usize = 80;
/// Deeper forms are not indented further, which keeps the output proportional to the program.
const MAX_INDENT: usize = 120;

impl<L: Language> Machine<L> {
    pub(crate) fn show_core(&mut self, expr: &Expr<L>) -> Result<String> {
        let mut text = String::new();
        self.write_form(expr, 0, &mut text)?;
        Ok(text)
    }

    /// Writes a form on one line if it fits, and else with each part on a line of its own.
    fn write_form(&mut self, expr: &Expr<L>, indent: usize, text: &mut String) -> Result<()> {
        if let Form::Sequence(parts) = &expr.form
            && let [only] = &parts[..]
        {
            return deeper(|| self.write_form(only, indent, text));
        }
        let head = self.head(&expr.form)?;
        if matches!(expr.form, Form::Constant(_) | Form::Variable(_)) {
            text.push_str(&head);
            return Ok(());
        }
        let (parts, inner) = (expr.parts(), (indent + 2).min(MAX_INDENT));
        let mut flat = format!("({head}");
        let start = text.len();
        text.push_str(&flat);
        for part in parts {
            text.push('\n');
            text.extend(std::iter::repeat_n(' ', inner));
            let part_start = text.len();
            deeper(|| self.write_form(part, inner, text))?;
            if flat.len() <= WIDTH {
                flat.push(' ');
                flat.extend(text[part_start..].chars().take(WIDTH));
            }
        }
        if indent + flat.len() < WIDTH && !flat.contains('\n') {
            text.replace_range(start.., &flat);
        }
        text.push(')');
        Ok(())
    }

    /// All of a form but its parts.
    fn head(&mut self, form: &Form<L>) -> Result<String> {
        Ok(match form {
            Form::Constant(value) if value.bound().is_none() => "<unbound>".to_owned(),
            Form::Constant(value) => L::show(self, *value)?,
            Form::Variable(variable) => self.variable_text(*variable),
            Form::Define(variable, _) => format!("define {}", self.variable_text(*variable)),
            Form::Assign(variable, _) => format!("assign {}", self.variable_text(*variable)),
            Form::Lambda(lambda) => {
                let keyword = if lambda.is_generator { "generator" } else { "lambda" };
                let parameters = lambda.parameters.iter().map(|&name| self.name_text(name));
                let parameters: Vec<String> = parameters.collect();
                format!("{keyword} ({})", lambda.signature.show(&parameters))
            }
            Form::Let(block) => {
                let names = block.bindings.iter().map(|(name, _)| name).chain(&block.locals);
                let names: Vec<String> = names.map(|&name| self.name_text(name)).collect();
                format!("let ({})", names.join(" "))
            }
            Form::Send(selector, _) => format!("send {}", selector.name(&self.symbols)),
            Form::Operation(operator, _) => operator.name(&self.symbols),
            Form::For { item, .. } => format!("for {}", self.variable_text(*item)),
            Form::Try { caught, .. } => format!("try {}", self.name_text(*caught)),
            Form::If(..) => "if".to_owned(),
            Form::And(..) => "and".to_owned(),
            Form::Or(..) => "or".to_owned(),
            Form::Sequence(_) => "sequence".to_owned(),
            Form::Call(_) => "call".to_owned(),
            Form::While { .. } => "while".to_owned(),
            Form::Break => "break".to_owned(),
            Form::Continue => "continue".to_owned(),
            Form::Return(_) => "return".to_owned(),
            Form::Finally { .. } => "finally".to_owned(),
            Form::Raise(_) => "raise".to_owned(),
            Form::Yield(_) => "yield".to_owned(),
            Form::YieldFrom(_) => "yield-from".to_owned(),
            Form::Rule(rule, _) => self.rule_text(*rule),
        })
    }

    fn variable_text(&self, variable: Variable) -> String {
        match variable {
            Variable::Named(name) => self.name_text(name),
            Variable::Global(cell) => self.symbols[self.cell_name(cell)].to_owned(),
        }
    }

    fn name_text(&self, name: Name) -> String {
        match name.mark {
            0 => self.symbols[name.symbol].to_owned(),
            mark => format!("{}.{mark}", &self.symbols[name.symbol]),
        }
    }
}
