//! A program in outline: its top-level pieces, and the words that each is made of.
//!
//! That is all that a grader needs to know of a syntax, to tell what an example is about and
//! whether a program keeps to a rule such as "no `while`".

use std::ops::Range;

/// One top-level form or statement.
#[derive(Clone, Debug)]
pub struct Piece {
    pub bytes: Range<usize>,
    pub kind: PieceKind,
    /// The global names that it may give values to.
    pub defines: Vec<String>,
    pub words: Vec<Word>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PieceKind {
    /// Defines a procedure, a macro or a class.
    Procedure,
    /// Gives values to variables.
    Assignment,
    /// Brings in these files or modules.
    Import(Vec<String>),
    Other,
}

/// A name, a keyword or an operator. Comments have none.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    /// In bytes, from the start of the source.
    pub offset: usize,
    /// It stands in a quotation or a string, so it is code only if the program evaluates that.
    pub is_quoted: bool,
}

impl Piece {
    /// Its words that are not quoted.
    pub fn code(&self) -> impl Iterator<Item = &str> {
        self.words.iter().filter(|word| !word.is_quoted).map(|word| &*word.text)
    }
}
