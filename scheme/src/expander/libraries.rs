//! `define-library` and `import`.
//!
//! A library is a global frame of its own. To import a name is to link the importer's cell to the
//! library's, so that code which is expanded afterwards uses the library's variable itself.

use evalapply_shared::{Cell, Error, FrameId, Kind, Result, SourceId, Symbol, Tracer, Value};
use rustc_hash::FxHashMap;

use super::{Env, Expander, Later, Use};
use crate::reader::{self, Syntax};
use crate::runtime::source_files::find_source;
use crate::runtime::{library, printer};

/// The libraries whose names are all among the built-ins, as their paths are spelt.
const BUILT_IN: &str = "scheme/base scheme/case-lambda scheme/char scheme/complex scheme/cxr \
    scheme/eval scheme/file scheme/inexact scheme/lazy scheme/load scheme/process-context \
    scheme/r5rs scheme/read scheme/repl scheme/time scheme/write scheme/list mit/legacy/runtime \
    srfi/0 srfi/1 srfi/6 srfi/8 srfi/9 srfi/11 srfi/16 srfi/23 srfi/30 srfi/39 \
    srfi/62 srfi/69 srfi/87";

/// Names, and the cell that each stands for.
type Exports = Vec<(Symbol, Cell)>;

#[derive(Default)]
pub(crate) struct Libraries {
    /// By path: `(my utils)` is `my/utils`.
    defined: FxHashMap<String, Exports>,
    links: FxHashMap<Cell, Cell>,
    /// The paths of those whose files are being read, to catch one that imports itself.
    loading: Vec<String>,
}

impl Libraries {
    pub fn trace(&self, tracer: &mut Tracer) {
        let exported = self.defined.values().flatten().map(|(_, cell)| cell);
        for cell in exported.chain(self.links.keys()).chain(self.links.values()) {
            tracer.mark(Value::Frame(cell.frame()));
        }
    }

    pub fn follow(&self, cell: Cell) -> Cell {
        self.links.get(&cell).copied().unwrap_or(cell)
    }

    pub fn link(&mut self, cell: Cell, to: Cell) {
        self.links.insert(cell, to);
    }

    pub(super) fn unlink(&mut self, cell: Cell) {
        self.links.remove(&cell);
    }
}

pub(super) fn import(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    if !form.env.is_top_level() {
        return Err(form.error("must stand at the top level"));
    }
    x.import(&form.operands, form.env.globals).and(Ok(Vec::new()))
}

pub(super) fn define_library(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let [name, declarations @ ..] = &form.operands[..] else {
        return Err(form.error("needs a name"));
    };
    let (path, globals, mut specs) = (x.library_path(*name)?, x.m.new_globals(), Vec::new());
    x.declarations(form, declarations, globals, &mut specs)?;
    let exports =
        specs.into_iter().map(|spec| x.export(form, spec, globals)).collect::<Result<_>>()?;
    x.m.language.libraries.defined.insert(path, exports);
    Ok(Vec::new())
}

impl Expander<'_> {
    /// Carries out a library's declarations, and gathers what they export in `specs`.
    fn declarations(
        &mut self,
        form: &Use,
        all: &[Syntax],
        globals: FrameId,
        specs: &mut Vec<Syntax>,
    ) -> Result<()> {
        for &declaration in all {
            let parts = self.list(declaration).unwrap_or_default();
            let head = parts.first().map_or("", |&head| self.spelling(head)).to_owned();
            let operands = parts.get(1..).unwrap_or_default();
            let (mut body, mut more) = (Vec::new(), Vec::new());
            match &*head {
                "export" => specs.extend(operands),
                "import" => self.import(operands, globals)?,
                "begin" => body = operands.to_vec(),
                "include" | "include-ci" => body = self.included(operands, head == "include-ci")?,
                "include-library-declarations" => more = self.included(operands, false)?,
                "cond-expand" => more = self.chosen_clause(operands)?,
                _ => return Err(form.error_at(declaration.span, "has no such declaration")),
            }
            self.run_all(&body, globals)?;
            self.nested(declaration.span, |x| x.declarations(form, &more, globals, specs))?;
        }
        Ok(())
    }

    fn run_all(&mut self, forms: &[Syntax], globals: FrameId) -> Result<()> {
        for &form in forms {
            self.run(globals, |x| x.sequence(&[form], Env::global(globals), form.span))?;
        }
        Ok(())
    }

    fn export(&mut self, form: &Use, spec: Syntax, globals: FrameId) -> Result<(Symbol, Cell)> {
        let (inner, outer) = match self.list(spec).as_deref() {
            Some(&[head, inner, outer]) if self.spelling(head) == "rename" => (inner, outer),
            _ => (spec, spec),
        };
        let cell = self.global(globals, self.identifier(inner)?)?;
        if self.m.cell_value(cell).is_none() && !is_auxiliary(self.spelling(inner)) {
            return Err(form.error_at(inner.span, "exports a name that it does not define"));
        }
        Ok((self.identifier(outer)?, cell))
    }

    pub(super) fn import(&mut self, sets: &[Syntax], globals: FrameId) -> Result<()> {
        for &set in sets {
            // Every frame sees the built-ins already, so only a new name for one needs a link.
            if self.library_path(set).is_ok_and(|path| is_built_in(&path)) {
                continue;
            }
            for (name, cell) in self.import_set(set)? {
                if cell.frame() != self.m.builtins || self.m.cell_name(cell) != name {
                    let own = self.m.cell(globals, name);
                    self.m.language.libraries.link(own, cell);
                }
            }
        }
        Ok(())
    }

    fn import_set(&mut self, set: Syntax) -> Result<Exports> {
        let parts = self.list(set).unwrap_or_default();
        let [head, inner @ Syntax { datum: Value::Pair(_), .. }, operands @ ..] = &parts[..] else {
            return self.nested(set.span, |x| x.exports_of(set));
        };
        let mut exports = self.nested(set.span, |x| x.import_set(*inner))?;
        let positions = |x: &Self, names: &[Syntax]| -> Result<Vec<usize>> {
            names.iter().map(|&name| x.position_in(&exports, name)).collect()
        };
        match (self.spelling(*head), operands) {
            (which @ ("only" | "except"), names) => {
                let listed = positions(self, names)?;
                let is_kept = |position| listed.contains(&position) == (which == "only");
                exports =
                    (0..exports.len()).filter(|&at| is_kept(at)).map(|at| exports[at]).collect();
            }
            ("prefix", &[prefix]) => {
                let prefix = self.m.symbols.spelling(self.identifier(prefix)?);
                for (name, _) in &mut exports {
                    *name = self.m.symbols.intern(&format!("{prefix}{}", &self.m.symbols[*name]));
                }
            }
            ("rename", renamings) => {
                let before = exports.clone();
                for &renaming in renamings {
                    let parts = self.list(renaming).unwrap_or_default();
                    let [old, new] = parts[..] else { return Err(malformed_set(set)) };
                    exports[self.position_in(&before, old)?].0 = self.identifier(new)?;
                }
            }
            _ => return Err(malformed_set(set)),
        }
        Ok(exports)
    }

    fn position_in(&self, exports: &Exports, name: Syntax) -> Result<usize> {
        let symbol = self.identifier(name)?;
        exports.iter().position(|&(exported, _)| exported == symbol).ok_or_else(|| {
            let message = format!("the library does not export {}", self.spelling(name));
            Kind::SYNTAX.error(message).at(name.span)
        })
    }

    fn exports_of(&mut self, name: Syntax) -> Result<Exports> {
        let path = self.library_path(name)?;
        if is_built_in(&path) {
            return Ok(self.built_in_exports());
        }
        if !self.m.language.libraries.defined.contains_key(&path)
            && let Some(source) = self.library_file(&path, name)?
        {
            self.load_library(&path, source)?;
        }
        self.m.language.libraries.defined.get(&path).cloned().ok_or_else(|| {
            let message = format!("there is no library {}", printer::brief(self.m, name.datum));
            Kind::NAME.error(message).help(format!("define it earlier, or in the file {path}.sld"))
        })
    }

    fn built_in_exports(&mut self) -> Exports {
        let auxiliary = AUXILIARY.map(|word| self.m.symbols.intern(word));
        let names = library::public_names(self.m).into_iter().chain(auxiliary);
        names.map(|name| (name, self.m.cell(self.m.builtins, name))).collect()
    }

    fn load_library(&mut self, path: &str, source: SourceId) -> Result<()> {
        if self.m.language.libraries.loading.iter().any(|loading| loading == path) {
            return Err(Kind::SYNTAX.error(format!("the library in {path} imports itself")));
        }
        let forms =
            reader::read_all(self.m, source, self.m.language.options.fold_case, &mut self.spans)?;
        let globals = self.m.new_globals();
        self.m.language.libraries.loading.push(path.to_owned());
        let result = self.run_all(&forms, globals);
        self.m.language.libraries.loading.pop();
        result
    }

    fn library_file(&mut self, path: &str, name: Syntax) -> Result<Option<SourceId>> {
        find_source(self.m, path, &[".sld", ".scm"], name.span)
    }

    pub(super) fn has_library(&mut self, name: Syntax) -> Result<bool> {
        let path = self.library_path(name)?;
        Ok(is_built_in(&path)
            || self.m.language.libraries.defined.contains_key(&path)
            || self.library_file(&path, name)?.is_some())
    }

    fn library_path(&self, name: Syntax) -> Result<String> {
        let word = |part: Syntax| match part.datum {
            Value::Int(number @ 0..) => Some(number.to_string()),
            _ => self.is_identifier(part).then(|| self.spelling(part).to_owned()),
        };
        let words = self.list(name).and_then(|parts| parts.into_iter().map(word).collect());
        let words: Option<Vec<String>> = words.filter(|words: &Vec<String>| !words.is_empty());
        words.map(|words| words.join("/")).ok_or_else(|| {
            Kind::SYNTAX
                .error("the name of a library is a list of words, as in (scheme base)")
                .at(name.span)
        })
    }
}

/// The words that mean something only within another form, and so have no value.
const AUXILIARY: [&str; 4] = ["else", "=>", "...", "_"];

fn is_auxiliary(name: &str) -> bool {
    AUXILIARY.contains(&name)
}

fn is_built_in(path: &str) -> bool {
    BUILT_IN.split_whitespace().any(|known| known == path)
}

fn malformed_set(set: Syntax) -> Error {
    let help = "write (only set name ...), (except set name ...), (prefix set p) \
        or (rename set (old new) ...)";
    Kind::SYNTAX.error("malformed import set").at(set.span).help(help)
}
